using System.CommandLine;
using DisplayTap.Cli.Flags;
using DisplayTap.Conformance.Running;
using DisplayTap.Conformance.Targets;
using DisplayTap.Devices;
using DisplayTap.Spec;

namespace DisplayTap.Cli.Conform;

/// <summary>The flags that say what `conform` tests.</summary>
internal sealed class TargetFlags
{
    private static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(10);

    private readonly Option<string?> frames = Flag.Text("--frames", "DIR", "Grade the frames that your rig made of exported cases");
    private readonly Option<string?> timeout =
        Flag.Text("--timeout", "TIME", "How long an adapter or a display may take to answer [default: 10s]");
    private readonly SerialFlags serial;
    private readonly Option<string?> reset =
        Flag.Text("--reset", "COMMAND", "With --port: switches the display off and on before each case");

    public TargetFlags(System.CommandLine.Command verb)
    {
        foreach (var option in new Option[] { Reference, Adapter, Port, Export, frames, timeout, reset, Unattended, Progress, AllowFlash })
            verb.Add(option);
        serial = new(verb);
    }

    public Option<bool> Reference { get; } = Flag.Switch("--reference", "Test our own model; with no -p, for every profile");

    public Option<string?> Adapter { get; } = Flag.Text("--adapter", "COMMAND", "Test firmware built for this machine, over JSON lines");

    public Option<string?> Port { get; } = Flag.Text("--port", "PORT", "Test a real display, with an operator to judge its screen");

    public Option<string?> Export { get; } = Flag.Text("--export", "DIR", "Write the inputs and expected frames for a rig of your own");

    public Option<bool> Unattended { get; } = Flag.Switch("--unattended", "With --port: ask nothing, and check only replies");

    public Option<string?> Progress { get; } = Flag.Text("--progress", "FILE", "With --port: keep the verdicts here, and go on from them");

    public Option<bool> AllowFlash { get; } =
        Flag.Switch("--allow-flash", "With --port or --export: take in the cases that write flash memory");

    public static bool IsGiven(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>Refuses flags that would otherwise be ignored.</summary>
    public static void Need(ParseResult parsed, Option[] options, params Option[] anyOf)
    {
        if (!anyOf.Any(option => IsGiven(parsed, option)) && options.FirstOrDefault(option => IsGiven(parsed, option)) is { } idle)
            throw new InputException($"{idle.Name} needs {Words.Or(anyOf.Select(option => option.Name))}");
    }

    public void Validate(ParseResult parsed)
    {
        Option[] targets = [Reference, Adapter, Port, Export, frames];
        if (targets.Count(option => IsGiven(parsed, option)) != 1)
            throw new InputException($"give exactly one of {Words.Or(targets.Select(option => option.Name))}");
        Need(parsed, [.. serial.All, reset, Unattended, Progress], Port);
        Need(parsed, [AllowFlash], Port, Export);
    }

    public ITarget Open(ParseResult parsed, Profile profile, DeviceOptions options, IOperator? person)
    {
        var patience = parsed.GetValue(timeout) is { } text ? Numbers.ParseTime(text) : DefaultTimeout;
        if (patience <= TimeSpan.Zero || patience > TimeSpan.FromDays(1))
            throw new InputException("--timeout must be above zero, and a day at most");
        if (parsed.GetValue(Adapter) is { } command)
            return new AdapterTarget(command, profile, () => new AdapterProcess(command, patience));
        if (parsed.GetValue(frames) is { } folder)
            return new FramesTarget(folder, profile);
        if (parsed.GetValue(Port) is not { } port)
            return new ReferenceTarget();

        // The model is the judge of what a good setting is.
        profile.PowerOn(options);
        return new PortTarget(port, serial.Settings(parsed, profile), patience)
        {
            Operator = person,
            ResetCommand = parsed.GetValue(reset),
            Settings = options.Settings,
            AllowFlash = parsed.GetValue(AllowFlash),
        };
    }
}

using System.CommandLine;
using System.CommandLine.Parsing;
using DisplayTap.Capture.Live;
using DisplayTap.Capture.Ports;
using DisplayTap.Capture.Recording;
using DisplayTap.Cli.Flags;
using DisplayTap.Cli.Live;
using DisplayTap.Cli.Plumbing;
using DisplayTap.Cli.Web;
using DisplayTap.Conformance.Gate;
using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Line;

namespace DisplayTap.Cli.Verbs;

internal sealed class EmulateVerb : Verb
{
    private static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(60);

    private readonly Argument<string[]> command = new("COMMAND")
    {
        Description = $"After --, the driver to run. {Driver.Placeholder} and ${Driver.Variable} give it the port",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string?> port, events, timeout, record;
    private readonly SerialFlags serialFlags;
    private readonly Option<bool> realSpeed, overwrite;
    private readonly DeviceFlags device;
    private readonly GateFlags gate;
    private readonly HtmlFlag html;
    private readonly WebFlags web;

    public EmulateVerb(Terminal terminal)
        : base(terminal, "emulate", "Be the display on a port; run a driver against it and exit 1 if that fails the gate",
            "emulate -p pole-epson --port pty:/tmp/display",
            "emulate -p pole-epson --golden golden/sale -- python3 till.py {port}",
            "emulate -p ilb32024 --events touches.script --real-speed -- ./kiosk --device {port}")
    {
        Add(command);
        Validators.Add(result => RefuseUnknownFlag(result.GetResult(command), result));
        device = new(this);
        port = Takes(Flag.Text("--port", "PORT", $"Where to be: {Port.Forms} [default: a new pty; on Windows, a free TCP port]"));
        events = Takes(Flag.Text("--events", "SCRIPT", "Touches, inputs and vendor requests to play, from the driver's first byte on"));
        timeout = Takes(Flag.Text("--timeout", "TIME", "Kill the driver and fail after this long [default: 60s]; with none, stop"));
        realSpeed = Takes(Flag.Switch("--real-speed", "Move bytes at the line's speed, and fail if they overrun the display's buffer"));
        serialFlags = new(this);
        record = Takes(Flag.Text("--record", "FILE", "Record the line as pcapng"));
        overwrite = Takes(Flag.Switch("--overwrite", "Let --record replace a file that exists"));
        gate = new(this);
        html = new(this);
        web = new(this, device);
    }

    protected override int Run(ParseResult parsed)
    {
        var (profile, options) = (device.RequireProfile(parsed), device.Options(parsed));
        var driver = parsed.GetValue(command) ?? [];
        var limit = parsed.GetValue(timeout) is { } time ? Numbers.ParseTime(time) : driver.Length > 0 ? DefaultTimeout : (TimeSpan?)null;
        var script = parsed.GetValue(events) is { } path ? EventScript.Read(path, profile, options) : [];
        var name = parsed.GetValue(port) ?? Port.Unique;
        var settings = serialFlags.Settings(parsed, profile);
        var paced = parsed.GetValue(realSpeed) && !Port.IsDevice(name);
        if (paced && profile.FactoryBaud is null && !serialFlags.SpeedIsGiven(parsed))
            throw new InputException($"{profile} has no serial line, so --real-speed needs a speed: give --baud");

        var rules = RulesOf(parsed, hasSpeed: paced || Port.IsDevice(name));
        var judge = new Judge(rules);
        var analyzer = new Analyzer(profile, options);
        var subject = driver.Length > 0 ? string.Join(' ', driver) : "emulate";
        var trial = new Trial(subject, rules.Golden, rules);
        trial.Follow(analyzer, options);
        using var page = html.Begin(parsed);

        using (var stop = new StopSignal())
        using (var opened = paced ? new PacedPort(Port.Open(name, settings), WireTime.Of(1, settings)) : Port.Open(name, settings))
        {
            var line = new LiveLine();
            using var view = web.Start(parsed, line, Terminal, opened.Address, rules);
            page?.Follow(line, Shadow.Of(profile, options), subject, rules);
            var serial = paced || Port.IsDevice(name) ? settings : null;
            var header = new RecordingHeader(line.Start) { Baud = serial?.Baud, Frame = serial?.Frame, HearsDisplay = true };
            var recording = parsed.GetValue(record) is { } file
                ? new LiveRecording(file, parsed.GetValue(overwrite), header, line, Terminal.Say)
                : null;
            line.Publish(new LineInfo(null) { Baud = header.Baud, Frame = header.Frame, HearsDisplay = true });
            try
            {
                new Emulation(line, opened, analyzer, trial, Terminal)
                {
                    Script = script,
                    Limit = limit,
                    IsWatched = driver.Length == 0 && gate.PrintsText(parsed),
                }.Run(driver, stop.Requested);
            }
            finally
            {
                if (recording is not null)
                    Terminal.Say(recording.Close());
            }
        }
        device.SaveState(parsed, analyzer);
        var run = judge.Conclude([trial]);
        var exitCode = gate.Report(parsed, run, Terminal);
        html.Write(parsed, run, page);
        return exitCode;
    }

    // The parser takes a flag that it does not know as the start of the command.
    private void RefuseUnknownFlag(ArgumentResult? words, CommandResult result)
    {
        if (words?.Tokens is [{ Value: ['-', ..] first }, ..])
            result.AddError($"{Name} has no flag {first}{Words.Suggestion(first, Options.Select(option => option.Name))}");
    }

    /// <summary>On a port with no speed an overrun is only chance. With --real-speed it is an error: no handshake holds the host.</summary>
    private GateOptions RulesOf(ParseResult parsed, bool hasSpeed)
    {
        var options = gate.Options(parsed, device.Project(parsed));
        var regrades = options.Regrades.ToDictionary();
        if (!hasSpeed)
            regrades[Rules.BufferOverrun.Id] = null;
        else if (parsed.GetValue(realSpeed))
            regrades.TryAdd(Rules.BufferOverrun.Id, Severity.Error);
        return options with { Regrades = regrades };
    }
}

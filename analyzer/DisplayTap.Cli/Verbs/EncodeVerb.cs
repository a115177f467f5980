using System.CommandLine;
using DisplayTap.Capture;
using DisplayTap.Capture.Ports;
using DisplayTap.Cli.Flags;
using DisplayTap.Cli.Live;
using DisplayTap.Cli.Plumbing;
using DisplayTap.Conformance.Targets;
using DisplayTap.Decoding;
using DisplayTap.Line;
using DisplayTap.Reports.Records;

namespace DisplayTap.Cli.Verbs;

internal sealed class EncodeVerb : Verb
{
    private const int LargestPicture = 64 * 1024 * 1024;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly Argument<string> script;
    private readonly DeviceFlags device;
    private readonly Option<string?> output, port;
    private readonly SerialFlags serialFlags;

    public EncodeVerb(Terminal terminal)
        : base(terminal, "encode", "Turn a script into a display's bytes",
            "encode sale.script -p pole-epson -o sale.bin",
            "encode sale.script -p pole-epson --port /dev/ttyUSB0",
            "encode menu.png -p ilb32024 -o card/000.bin")
    {
        script =
            Takes(new Argument<string>("SCRIPT") { Description = "A command on each line, or - for standard input; or a PNG or JPEG" });
        device = new(this, canSaveState: false);
        output = Takes(Flag.Output("Write to this file"));
        port = Takes(Flag.Text("--port", "PORT", $"Send to a display, keeping the script's pauses. A PORT is {Port.Forms}"));
        serialFlags = new(this);
    }

    protected override int Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(script);
        var isPicture = Path.GetExtension(path).ToUpperInvariant() is ".PNG" or ".JPG" or ".JPEG";
        if (parsed.GetValue(port) is not null && (isPicture || parsed.GetValue(output) is not null))
            throw new InputException("--port sends a script to a display, so it goes with neither -o nor a picture");
        if (isPicture)
            return ConvertPicture(parsed, path);
        var (profile, options) = (device.RequireProfile(parsed), device.Options(parsed));
        using var transmission = new Transmission();
        new Source(path, new() { Input = CaptureFlags.Script }, profile, options, Terminal).Read(transmission);
        if (transmission.LeftOut > 0)
            Terminal.Warn(
                $"bytes cannot carry the script's {Words.Count(transmission.LeftOut, "event")}; other verbs read the script itself");
        if (parsed.GetValue(port) is { } name)
            Send(transmission, name, serialFlags.Settings(parsed, profile), new(profile, options));
        else
            WriteResult(parsed.GetValue(output), binary: true, transmission.WriteTo);
        return ExitCode.Done;
    }

    private void Send(Transmission transmission, string name, PortSettings settings, Analyzer model)
    {
        var listing = RecordWriter.Create("text", model.Profile, Terminal.Out, Terminal.Style);
        model.Add(record =>
        {
            if (record.Direction == Direction.Display)
                listing.OnRecord(record);
        });
        using var display = new HardwareLine(name, settings, Patience);
        transmission.SendTo(display, model);
        Terminal.Say($"sent {Words.Count(model.HostBytes, "byte")} to {name}");
    }

    private int ConvertPicture(ParseResult parsed, string path)
    {
        var profile = device.RequireProfile(parsed);
        var convert = profile.ConvertPicture
            ?? throw new InputException($"{profile} loads no picture files: send {path} from a script; see: displaytap spec {profile}");
        var picture = DiskFiles.Here.Read(path, LargestPicture) ?? throw new InputException($"cannot read {path}: there is no such file");
        byte[] file;
        try
        {
            file = convert(picture);
        }
        catch (InputException problem)
        {
            throw new InputException($"{path}: {problem.Message}", problem);
        }
        WriteResult(parsed.GetValue(output), binary: true, stream => stream.Write(file));
        return ExitCode.Done;
    }
}

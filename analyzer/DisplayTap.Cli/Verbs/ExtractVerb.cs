using System.CommandLine;
using DisplayTap.Capture.Recording;
using DisplayTap.Cli.Flags;
using DisplayTap.Cli.Plumbing;
using DisplayTap.Line;

namespace DisplayTap.Cli.Verbs;

internal sealed class ExtractVerb : CaptureVerb
{
    private readonly Argument<string> capture;
    private readonly Option<string?> direction, format, output;

    public ExtractVerb(Terminal terminal)
        : base(terminal, "extract", "Take the bytes out of a capture",
            "extract usb.pcapng -o host.bin",
            "extract logic.sr --direction display | xxd",
            "extract till.log --format pcapng -o annotated.pcapng")
    {
        capture = Takes(Flag.Capture());
        direction = Takes(Flag.Choice("--direction", "Whose bytes [default: host, and both for pcapng]", "host", "display"));
        format = Takes(Flag.Choice("--format", "Plain bytes, or a commented packet for each command [default: raw]", "raw", "pcapng"));
        output = Takes(Flag.Output("Write to this file"));
    }

    protected override int Run(ParseResult parsed)
    {
        Terminal.StopWhenOutputCloses();
        var source = SourceOf(parsed, parsed.GetRequiredValue(capture));
        var wanted = parsed.GetValue(direction) == "display" ? Direction.Display : Direction.Host;
        OutputName.WarnIfMisleading(Terminal, parsed.GetValue(output), parsed.GetValue(format), "raw bytes");
        WriteResult(parsed.GetValue(output), binary: true, stream =>
        {
            if (parsed.GetValue(format) == "pcapng")
                WritePackets(parsed, source, stream, parsed.GetValue(direction) is null ? null : wanted);
            else
                source.Read(new ByteSink(stream, wanted), wanted);
        });
        return ExitCode.Done;
    }

    private void WritePackets(ParseResult parsed, Source source, Stream stream, Direction? only)
    {
        var packets = new AnnotatedPackets(new PcapngWriter(stream, new(DateTimeOffset.UnixEpoch)), only);
        var analyzer = source.Analyze(analyzer => analyzer.Add(packets));
        packets.Finish();
        Device.SaveState(parsed, analyzer);
    }
}

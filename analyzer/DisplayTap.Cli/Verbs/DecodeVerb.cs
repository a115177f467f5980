using System.CommandLine;
using DisplayTap.Cli.Flags;
using DisplayTap.Cli.Plumbing;
using DisplayTap.Reports.Pictures;
using DisplayTap.Reports.Records;

namespace DisplayTap.Cli.Verbs;

internal sealed class DecodeVerb : CaptureVerb
{
    private readonly Argument<string> capture;
    private readonly Option<string?> format;
    private readonly Option<bool> screen;

    public DecodeVerb(Terminal terminal)
        : base(terminal, "decode", "Explain every byte of a capture",
            "decode till.pcapng -p pole-epson --screen",
            "decode driver.log -p gp1209 --format jsonl")
    {
        capture = Takes(Flag.Capture());
        format = Takes(Flag.Choice("--format", "How to write the records [default: text]", RecordWriter.Formats));
        screen = Takes(Flag.Switch("--screen", "Show the final screen after a text listing"));
    }

    protected override int Run(ParseResult parsed)
    {
        var chosen = parsed.GetValue(format) ?? "text";
        if (parsed.GetValue(screen) && chosen != "text")
            throw new InputException("--screen goes with --format text; for a screen as JSON, use: render --format json");
        Terminal.StopWhenOutputCloses();
        var source = SourceOf(parsed, parsed.GetRequiredValue(capture)) with { Streams = true };
        var analyzer =
            source.Analyze(analyzer => analyzer.Add(RecordWriter.Create(chosen, analyzer.Profile, Terminal.Out, Terminal.Style)));
        if (parsed.GetValue(screen))
        {
            Terminal.Text.WriteLine();
            TerminalScreen.Write(Terminal.Text, analyzer.Device.RenderSettled(), Terminal.Style.Colour);
        }
        Device.SaveState(parsed, analyzer);
        return ExitCode.Done;
    }
}

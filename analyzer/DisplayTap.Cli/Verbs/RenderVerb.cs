using System.CommandLine;
using DisplayTap.Cli.Flags;
using DisplayTap.Cli.Plumbing;
using DisplayTap.Decoding;
using DisplayTap.Raster;
using DisplayTap.Reports.Pictures;
using DisplayTap.Reports.Screens;

namespace DisplayTap.Cli.Verbs;

internal sealed class RenderVerb : CaptureVerb
{
    private const int DefaultFrames = 1000;

    private static readonly string[] Formats = ["text", "json", "png", "apng", "ppm"];

    private readonly Argument<string> capture;
    private readonly Option<string?> format, output, at, frames, view;
    private readonly Option<bool> plain;
    private readonly Option<int?> maxFrames;

    public RenderVerb(Terminal terminal)
        : base(terminal, "render", "Show what the display must show",
            "render till.pcapng -p pole-epson",
            "render demo.bin -p gu3100 --at 1.5s -o screen.png",
            "render demo.bin -p gp1209 --format apng -o demo.png")
    {
        capture = Takes(Flag.Capture());
        format = Takes(Flag.Choice("--format", "What to write [default: by the ending of -o, else text]", Formats));
        output = Takes(Flag.Output("Write to this file"));
        at = Takes(Flag.Text("--at", "TIME", "The screen at this time, such as 250ms or 1.5s; a film ends there"));
        frames = Takes(Flag.Text("--frames", "DIR", "Write each screen that the capture shows into this folder"));
        view = Takes(Flag.Text("--view", "VIEW", "Show hidden memory or a page instead; `spec PROFILE` lists the views"));
        plain = Takes(Flag.Switch("--plain", "Give a PNG one pixel for each dot, instead of the look of the real display"));
        maxFrames = Takes(Flag.Number("--max-frames", $"The most screens in an APNG or a folder [default: {DefaultFrames}]"));
    }

    protected override int Run(ParseResult parsed)
    {
        var source = SourceOf(parsed, parsed.GetRequiredValue(capture));
        var path = parsed.GetValue(output);
        var chosen = parsed.GetValue(format)
            ?? Array.Find(Formats, name => path?.EndsWith($".{name}", StringComparison.OrdinalIgnoreCase) == true);
        if (parsed.GetValue(frames) is { } folder)
        {
            if (path is not null || chosen is not (null or "png" or "ppm"))
                throw new InputException("--frames writes PNG or PPM files into its folder, so it goes with no other --format and no -o");
            var writer = new FrameFolder(folder, chosen ?? "png", Terminal.Text);
            RunFilm(parsed, source, (frame, time, duration) =>
                writer.Add(time, duration, stream => WritePicture(parsed, stream, chosen, frame)));
            writer.Finish();
        }
        else if (chosen == "apng")
        {
            WriteResult(path, binary: true, stream => Apng.Write(stream, Handover.Of<(Pixmap, TimeSpan)>(yield =>
                RunFilm(parsed, source, (frame, _, duration) => yield((Paint(parsed, frame), duration))))));
        }
        else
        {
            OutputName.WarnIfMisleading(Terminal, path, chosen, "text");
            WriteResult(path, binary: chosen is "png" or "ppm", stream => WriteScreen(parsed, source, stream, chosen ?? "text"));
        }
        return ExitCode.Done;
    }

    private void WriteScreen(ParseResult parsed, Source source, Stream stream, string chosen)
    {
        using var replies = new Spool();
        Moment? moment = null;
        var analyzer =
            source.Analyze(analyzer => analyzer.Add(moment = new(analyzer.Device, Time(parsed), View(parsed, analyzer), replies)));
        var frame = moment!.Take();
        if (chosen == "json")
        {
            ScreenJson.Write(stream, analyzer.Profile.Name, frame, replies.Rewind());
        }
        else if (chosen == "text")
        {
            using var text = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
            TerminalScreen.Write(text, frame, stream == Terminal.Out && Terminal.Style.Colour);
        }
        else
        {
            WritePicture(parsed, stream, chosen, frame);
        }
        Device.SaveState(parsed, analyzer);
    }

    private void RunFilm(ParseResult parsed, Source source, Action<Frame, TimeSpan, TimeSpan> show)
    {
        var most = parsed.GetValue(maxFrames) ?? DefaultFrames;
        Film? film = null;
        var analyzer =
            source.Analyze(analyzer => analyzer.Add(film = new(analyzer.Device, View(parsed, analyzer), Time(parsed), most, show)));
        film!.Finish();
        if (film.Truncated)
            Terminal.Warn($"only the first {most} screens were written: raise --max-frames, or end sooner with --at");
        Device.SaveState(parsed, analyzer);
    }

    private void WritePicture(ParseResult parsed, Stream stream, string? chosen, Frame frame)
    {
        if (chosen == "ppm")
            Ppm.Write(stream, frame.Dots);
        else
            Png.Write(stream, Paint(parsed, frame));
    }

    private Pixmap Paint(ParseResult parsed, Frame frame) => parsed.GetValue(plain) ? frame.Dots : Glass.Paint(frame);

    private TimeSpan? Time(ParseResult parsed) => parsed.GetValue(at) is { } text ? Numbers.ParseTime(text) : null;

    private string? View(ParseResult parsed, Analyzer analyzer)
    {
        var (name, known) = (parsed.GetValue(view), analyzer.Profile.Views);
        return name is null || known.Contains(name)
            ? name
            : throw new InputException(
                $"{analyzer.Profile} has no view {Printable.Quote(name)}: {(known.Count == 0 ? "it has none" : $"use {Words.Or(known)}")}");
    }
}

using System.Drawing;
using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Raster;

namespace DisplayTap.Devices.DspA01;

/// <summary>A text element in use: its settings, and the text that it has been given, broken into lines (6.3.2).</summary>
internal sealed class TextBlock(Element element, Scroll scroll, Flash flash) : IMark
{
    // Lines are used again, so that text allocates nothing.
    private readonly Stack<TextLine> spare = [];
    private List<TextLine> lines = [];
    private TextStyle style = element.Style;
    private TextLine? open;
    private TextMark? frozen;

    // What the last update showed, once text has come after it.
    private List<TextLine> shownLines = [];
    private TextMark? shownMark;

    // The pitches of all the lines but the open one.
    private int used;
    private bool afterReturn;
    private bool full;

    private enum Fit
    {
        Whole,
        Cut,
        Dropped,
    }

    public Rectangle Area => element.Area;

    public ref TextStyle Style => ref style;

    public bool Scrolls => scroll != Scroll.None;

    /// <summary>No text has come since the last update.</summary>
    public bool IsShown { get; private set; }

    /// <summary>How many ASCII characters can replace the text as one whole line. None can in a list, or in the optional font.</summary>
    public int RoomInOneLine()
    {
        var size = new CharacterCodes(style, flash).Narrow((byte)' ').Size;
        var left = Area.Width - style.Margin - size.Width;
        return Scrolls || style.OptionalFont || left < 0 || size.Height > Area.Height ? 0 : 1 + (left / (size.Width + style.RightSpace));
    }

    /// <summary>Takes text that is known to get no finding.</summary>
    public void Write(ReadOnlySpan<byte> text, long origin) => Write(text, new Source(origin, default));

    /// <summary>Takes the data of a TXW.</summary>
    public void Write(Record record)
    {
        var field = record.Field("text");
        Write(record.BytesOf(field), new Source(record.OffsetOf(field.Index), new(record, "text")));
    }

    /// <summary>Takes the text that the template gives the element.</summary>
    public void WriteContent(long templateOrigin, Reporter reporter = default) =>
        Write(element.Content, new Source(templateOrigin, reporter with { InTemplate = true, Places = element.Places }));

    /// <summary>The screen has been updated: the next text replaces this, or scrolls it (6.5.1).</summary>
    public void MarkShown()
    {
        Close();
        (IsShown, afterReturn) = (true, false);
    }

    public void Draw(Pixmap dots, CellLayer cells) => Freeze().Draw(dots, cells);

    public IMark Freeze() => frozen ??= MarkOf(open is null ? lines : lines.Append(open));

    public IMark FreezeShown() => IsShown ? Freeze() : shownMark ??= MarkOf(shownLines);

    private TextMark MarkOf(IEnumerable<TextLine> some) =>
        new(Area, [.. some.Select(line => new TextLine().CopyFrom(line))], scroll, element.Style.LineSpacing);

    private void SetShownAside()
    {
        foreach (var line in shownLines)
            spare.Push(line);
        shownLines.Clear();
        (lines, shownLines, shownMark) = (shownLines, lines, frozen);
        if (!Scrolls)
        {
            (used, full) = (0, false);
            return;
        }
        foreach (var line in shownLines)
            lines.Add(TakeLine().CopyFrom(line));
    }

    private void Write(ReadOnlySpan<byte> text, in Source source)
    {
        if (IsShown)
            SetShownAside();
        (IsShown, frozen) = (false, null);
        var codes = new CharacterCodes(style, flash);
        var reported = false;
        for (var i = 0; i < text.Length; i++)
        {
            var (code, start) = (text[i], i);
            var fit = Fit.Whole;
            if (code == '\r' || (code == '\n' && !afterReturn))
                Feed();
            else if (codes.IsLead(code) && ++i < text.Length && CharacterCodes.IsTrail(text[i]))
                fit = Add(codes.Wide(code, text[i]), source.OriginOf(start));
            else if (codes.IsLead(code))
                source.Ignore(start, code, "starts a Shift-JIS character, and no valid second byte follows");
            else if (codes.IsCharacter(code))
                fit = Add(codes.Narrow(code), source.OriginOf(start));
            else if (code != '\n')
                source.Ignore(start, code, "is no character here");
            afterReturn = code == '\r';
            if (fit != Fit.Whole && !reported)
            {
                ReportMisfit(fit, start, source.Reporter);
                reported = true;
            }
            if (fit == Fit.Whole && code is >= 0x20 and < 0x7F && !style.OptionalFont && source.Reporter.Places is null)
                i += open!.Continue(text[(i + 1)..], codes.Map, Area.Width);
        }
    }

    private void ReportMisfit(Fit fit, int index, Reporter reporter)
    {
        var (problem, effect) = fit == Fit.Cut
            ? ("a character crosses the edge", "cut it off")
            : ("the text runs past the bottom", "drop the lines that do not fit");
        reporter.Add(DspRules.DoesNotFit, index, $"{problem} of {element}, which is {Area.Width}×{Area.Height} dots",
            $"the display is assumed to {effect}");
    }

    private Fit Add(in Glyph glyph, long origin)
    {
        if (open?.End + glyph.Size.Width > Area.Width)
            Close();
        if (full)
            return Fit.Dropped;
        open ??= NewLine();
        var cut = open.End + glyph.Size.Width > Area.Width || glyph.Size.Height > Area.Height;
        open.Add(glyph, style, origin);
        if (!Scrolls && used > 0 && used + open.Tallest > Area.Height)
            return Fit.Dropped;
        return cut ? Fit.Cut : Fit.Whole;
    }

    private void Feed()
    {
        if (!full)
            open ??= NewLine();
        Close();
    }

    private TextLine TakeLine() => spare.TryPop(out var line) ? line : new();

    private TextLine NewLine()
    {
        var line = TakeLine();
        line.Begin(style);
        return line;
    }

    private void Close()
    {
        if (open is { Pitch: > 0 })
        {
            lines.Add(open);
            used += open.Pitch;
        }
        open = null;
        full = !Scrolls && used >= Area.Height;
        while (Scrolls && lines.Count > 1 && used > Area.Height)
        {
            used -= lines[0].Pitch;
            spare.Push(lines[0]);
            lines.RemoveAt(0);
        }
    }

    /// <summary>Where text came from: a command, or a template in which entities and indents have moved its bytes.</summary>
    private readonly record struct Source(long Origin, Reporter Reporter)
    {
        public long OriginOf(int index) => Math.Max(-1, Origin + (Reporter.Places?[index] ?? index));

        public void Ignore(int index, byte code, string why) =>
            (Reporter with { Clause = "6.1" }).Add(Rules.UndefinedControl, index, $"{code:X2}h {why}", "the display passes over it");
    }
}

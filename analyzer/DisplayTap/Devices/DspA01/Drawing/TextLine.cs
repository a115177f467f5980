using System.Drawing;
using System.Runtime.InteropServices;
using DisplayTap.Raster;
using DisplayTap.Text;

namespace DisplayTap.Devices.DspA01;

/// <summary>A line of characters. Its spacing, alignment and margin are those in force when it began (6.8.7).</summary>
internal sealed class TextLine
{
    private readonly List<Run> runs = [];
    private readonly List<char> characters = [];
    private int spacing;
    private Alignment alignment;

    /// <summary>Where the next character would start, from the left of the element.</summary>
    public int End { get; private set; }

    public int Tallest { get; private set; }

    /// <summary>How far the line feed moves (chapter 1).</summary>
    public int Pitch => Math.Max(spacing, Tallest);

    /// <summary>Empties the line, for use again.</summary>
    public void Begin(in TextStyle style)
    {
        runs.Clear();
        characters.Clear();
        (spacing, alignment, End, Tallest) = (style.LineSpacing, style.Alignment, style.Margin, 0);
    }

    public void Add(in Glyph glyph, in TextStyle style, long origin)
    {
        var advance = glyph.Size.Width + style.RightSpace;
        runs.Add(new(glyph, characters.Count, End, advance, style.Colour, style.Bold, style.Underline, origin));
        characters.Add(glyph.Char);
        End += advance;
        Tallest = Math.Max(Tallest, glyph.Size.Height);
    }

    /// <summary>Adds the ASCII codes that follow a one-byte ROM character, in its style, while they fit. Gives their number.</summary>
    public int Continue(ReadOnlySpan<byte> codes, CharacterMap map, int width)
    {
        ref var last = ref CollectionsMarshal.AsSpan(runs)[^1];
        var (count, lastStart) = (0, width - last.Glyph.Size.Width);
        for (; count < codes.Length && codes[count] is >= 0x20 and < 0x7F && End <= lastStart; End += last.Advance)
            characters.Add(map.ToChar(codes[count++]));
        return count;
    }

    public TextLine CopyFrom(TextLine other)
    {
        runs.Clear();
        characters.Clear();
        runs.AddRange(other.runs);
        characters.AddRange(other.characters);
        (spacing, alignment, End, Tallest) = (other.spacing, other.alignment, other.End, other.Tallest);
        return this;
    }

    public void Draw(Pixmap dots, CellLayer cells, Rectangle area, int top)
    {
        var left = area.X + TextStyle.Offset(alignment, area.Width - End);
        foreach (var placed in Characters())
        {
            var height = placed.Glyph.Size.Height;
            var box = new Rectangle(left + placed.X, top + Tallest - height, placed.Advance, height);
            placed.Glyph.Draw(dots, box.Location, area, placed.Colour, placed.Bold);

            // Chapter 1: the underline needs a row of its own between the lines.
            var underlined = placed.Underline && spacing > Tallest;
            if (underlined)
                dots.Fill(Rectangle.Intersect(new(box.X, box.Bottom, box.Width, 1), area), placed.Colour);
            var style = (placed.Glyph.Face is null ? CellStyle.UserDefined : CellStyle.None)
                | (placed.Bold ? CellStyle.Bold : CellStyle.None) | (underlined ? CellStyle.Underline : CellStyle.None);
            box.Intersect(area);
            cells.Put(new(placed.Glyph.Char, box.X, box.Y, box.Width, box.Height, style, placed.Origin));
        }
    }

    /// <summary>Each character as a run of its own.</summary>
    private IEnumerable<Run> Characters()
    {
        for (var i = 0; i < runs.Count; i++)
        {
            var (run, end) = (runs[i], i + 1 < runs.Count ? runs[i + 1].First : characters.Count);
            for (var n = 0; run.First + n < end; n++)
            {
                var glyph = run.Glyph with { Char = characters[run.First + n] };
                yield return run with { Glyph = glyph, X = run.X + (n * run.Advance), Origin = run.Origin < 0 ? -1 : run.Origin + n };
            }
        }
    }

    /// <summary>Characters of one style from successive bytes. All else describes the first, which has this index in the line.</summary>
    private readonly record struct Run(Glyph Glyph, int First, int X, int Advance, uint Colour, bool Bold, bool Underline, long Origin);
}

/// <summary>The lines of a text element, oldest first, as they stand on the screen.</summary>
/// <param name="lineHeight">The element's own, which fixes the rows of a list that scrolls up.</param>
internal sealed class TextMark(Rectangle area, TextLine[] lines, Scroll scroll, int lineHeight) : IMark
{
    public Rectangle Area => area;

    public void Draw(Pixmap dots, CellLayer cells)
    {
        // 6.3.2, example 2: an area of 118 dots has three rows of 34, and text enters at the third.
        var room = scroll == Scroll.None || lineHeight == 0 ? area.Height : area.Height / lineHeight * lineHeight;
        var used = 0;
        for (var i = 0; i < lines.Length; i++)
        {
            var line = scroll == Scroll.None ? lines[i] : lines[^(i + 1)];
            if (i > 0 && used + (scroll == Scroll.None ? line.Tallest : line.Pitch) > room)
                return;
            line.Draw(dots, cells, area, area.Y + (scroll == Scroll.Up ? Math.Max(0, room - used - line.Pitch) : used));
            used += line.Pitch;
        }
    }
}

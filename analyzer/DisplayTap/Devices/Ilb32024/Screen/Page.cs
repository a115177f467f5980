using System.Drawing;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using DisplayTap.Raster;
using DisplayTap.Text;

namespace DisplayTap.Devices.Ilb32024;

/// <summary>One screen of video memory or of the card: a byte for each dot, which text and graphics share (7).</summary>
internal sealed class Page
{
    public const int Width = 320;
    public const int Height = 240;
    public const int Size = Width * Height;

    private const ulong EachByte = 0x0101_0101_0101_0101;

    public static readonly Rectangle Bounds = new(0, 0, Width, Height);

    private static readonly Panel Glass = new(PanelKind.Lcd);

    private readonly CellLayer cells = new(Width, Height);
    private readonly byte[] dots;
    private readonly TextBacklog backlog;

    // The style of all the text in the backlog.
    private (FontFace? Face, byte Colour, CellStyle Style) pen;

    public Page(byte[]? dots = null) => (this.dots, backlog) = (dots ?? new byte[Size], new(DrawRun));

    /// <summary>Rises when a dot changes or a cell is touched. Graphics that repeat what is already there leave it alone.</summary>
    public long Revision { get; private set; }

    public ReadOnlySpan<byte> Dots
    {
        get
        {
            backlog.Flush();
            return dots;
        }
    }

    public Frame Render()
    {
        backlog.Flush();
        var picture = new Pixmap(Width, Height);
        for (var i = 0; i < dots.Length; i++)
            picture.Pixels[i] = Palette.ToRgb(dots[i]);
        return new(Glass, picture, cells.ToList());
    }

    /// <summary>Paints an area that lies on the page, and forgets the characters that it hides.</summary>
    public void Fill(Rectangle area, byte colour)
    {
        var changed = area == Bounds && !backlog.IsEmpty;
        if (changed)
            backlog.Drop();
        backlog.Flush();
        var count = cells.Count;
        cells.EraseCovered(area);
        changed |= cells.Count != count;
        for (var y = area.Top; y < area.Bottom; y++)
        {
            var row = Row(area.X, y, area.Width);
            changed = changed || row.ContainsAnyExcept(colour);
            row.Fill(colour);
        }
        Revision += changed ? 1 : 0;
    }

    /// <summary>Paints the 1 bits of a square pattern that lies on the page: rows from the top, with bit 7 on the left.</summary>
    public void DrawPattern(Point at, int side, ReadOnlySpan<byte> pattern, byte colour)
    {
        backlog.Flush();
        var changed = false;
        for (var bit = 0; bit < side * side; bit++)
        {
            if ((pattern[bit / 8] & (0x80 >> (bit % 8))) == 0)
                continue;
            ref var dot = ref dots[((at.Y + (bit / side)) * Width) + at.X + (bit % side)];
            changed |= dot != colour;
            dot = colour;
        }
        Revision += changed ? 1 : 0;
    }

    /// <summary>Draws a character that lies on the page. Unless it overwrites, the rest of its box turns black (8-1-10).</summary>
    public void DrawCharacter(Cell cell, MonoBitmap glyph, byte colour, bool overwrite)
    {
        if (overwrite && cell.Style != CellStyle.Reverse && glyph.IsBlank)
            return;
        backlog.Flush();
        Paint(cell, glyph, colour, overwrite);
        Revision++;
    }

    /// <summary>Takes ASCII that lies on the page and does not overwrite. It is drawn when the page is next needed.</summary>
    public void DrawLater(Rectangle box, ReadOnlySpan<byte> codes, long origin, FontFace face, byte colour, CellStyle style)
    {
        if (pen.Face != face || pen.Colour != colour || pen.Style != style)
        {
            backlog.Flush();
            pen = (face, colour, style);
        }
        backlog.Add(box, codes, origin);
        Revision++;
    }

    /// <summary>Copies a block, which lies on both pages, as if it were read whole before any of it is written.</summary>
    public void Copy(Page source, Rectangle from, Point to)
    {
        source.backlog.Flush();
        backlog.Flush();
        var changed = cells.Count > 0;
        for (var i = 0; i < from.Height; i++)
        {
            var y = to.Y > from.Y ? from.Height - 1 - i : i;
            var read = source.Row(from.X, from.Y + y, from.Width);
            var written = Row(to.X, to.Y + y, from.Width);
            changed = changed || !read.SequenceEqual(written);
            read.CopyTo(written);
        }
        cells.Blit(source.cells, from, to.X, to.Y);
        Revision += changed || cells.Count > 0 ? 1 : 0;
    }

    /// <summary>Copies a block within the page a dot at a time, so that dots which were already written are read again.</summary>
    public void Smear(Rectangle from, Point to, bool backwards)
    {
        backlog.Flush();
        for (var i = 0; i < from.Height; i++)
        {
            var y = backwards ? from.Height - 1 - i : i;
            var read = Row(from.X, from.Y + y, from.Width);
            var written = Row(to.X, to.Y + y, from.Width);
            for (var j = 0; j < read.Length; j++)
            {
                var x = backwards ? read.Length - 1 - j : j;
                written[x] = read[x];
            }
        }
        cells.Erase(new(to, from.Size));
        Revision++;
    }

    private void DrawRun(Point at, ReadOnlySpan<byte> codes, long origin)
    {
        var face = pen.Face!;
        for (var i = 0; i < codes.Length; i++)
        {
            var cell = new Cell((char)codes[i], at.X + (i * face.Width), at.Y, face.Width, face.Height, pen.Style, origin + i);
            Paint(cell, face[cell.Char], pen.Colour, overwrite: false);
        }
    }

    private void Paint(Cell cell, MonoBitmap glyph, byte colour, bool overwrite)
    {
        // Every face is a multiple of eight dots wide, and eight dots of a row are one word.
        var invert = Vector128.Create(cell.Style == CellStyle.Reverse ? uint.MaxValue : 0);
        var (ink, black) = (colour * EachByte, Palette.Black * EachByte);
        for (var x = 0; x < glyph.Width; x += 8)
        {
            var left = (Vector128.Create<uint>(glyph.Columns.AsSpan(x)) ^ invert).AsInt32();
            var right = (Vector128.Create<uint>(glyph.Columns.AsSpan(x + 4)) ^ invert).AsInt32();
            for (var y = 0; y < glyph.Height; y++, left <<= 1, right <<= 1)
            {
                var lit = Vector128.Narrow(Vector128.Narrow(left >> 31, right >> 31), default).AsUInt64().ToScalar();
                var row = Row(cell.X + x, cell.Y + y, 8);
                MemoryMarshal.Write(row, (ink & lit) | ((overwrite ? MemoryMarshal.Read<ulong>(row) : black) & ~lit));
            }
        }
        cells.Put(cell);
    }

    private Span<byte> Row(int x, int y, int width) => dots.AsSpan((y * Width) + x, width);
}

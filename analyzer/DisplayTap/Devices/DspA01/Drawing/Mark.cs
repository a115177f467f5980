using System.Drawing;
using DisplayTap.Raster;

namespace DisplayTap.Devices.DspA01;

/// <summary>Something mapped on a layer. Layers hold marks, not dots, so nothing is drawn until somebody looks.</summary>
internal interface IMark
{
    /// <summary>The part of the screen that it belongs to.</summary>
    Rectangle Area { get; }

    /// <summary>Whether it hides all that is under its area.</summary>
    bool IsOpaque => false;

    void Draw(Pixmap dots, CellLayer cells);

    /// <summary>The mark as it is now, safe from later commands.</summary>
    IMark Freeze() => this;

    /// <summary>The same for the mark as the last update showed it.</summary>
    IMark FreezeShown() => this;
}

internal sealed record PictureMark(Picture Picture, Rectangle Area) : IMark
{
    public bool IsOpaque => Picture.IsOpaque;

    public void Draw(Pixmap dots, CellLayer cells)
    {
        Picture.DrawOn(dots, Area);
        if (IsOpaque)
            cells.EraseCovered(Area);
    }
}

/// <summary>A QR code or a barcode at its place in its element's area.</summary>
internal sealed record SymbolMark(ISymbol Symbol, Point At, Rectangle Area) : IMark
{
    public void Draw(Pixmap dots, CellLayer cells)
    {
        var box = Rectangle.Intersect(new(At, Symbol.Size), Area);
        dots.Fill(box, Pixmap.White);
        cells.EraseCovered(box);
        Symbol.Draw(dots, cells, At, Area);
    }
}

/// <summary>Many marks drawn into one, which keeps a layer's memory bounded.</summary>
internal sealed class MergedMark : IMark
{
    private const uint Clear = 0xFF00_0000;

    private readonly Pixmap merged = new(Screen.Width, Screen.Height);
    private readonly CellLayer characters = new(Screen.Width, Screen.Height);

    public MergedMark(IEnumerable<IMark> marks)
    {
        merged.Fill(Clear);
        foreach (var mark in marks)
            mark.Draw(merged, characters);
    }

    public Rectangle Area => Screen.Bounds;

    public void Draw(Pixmap dots, CellLayer cells)
    {
        for (var i = 0; i < merged.Pixels.Length; i++)
        {
            if (merged.Pixels[i] != Clear)
                dots.Pixels[i] = merged.Pixels[i];
        }
        characters.ToList().ForEach(cells.Put);
    }
}

using DisplayTap.Raster;

namespace DisplayTap.Devices.Ilb32024;

/// <summary>The eight pages of video memory, and the choices that all drawing shares (8-1).</summary>
internal sealed class Canvas
{
    public const int PageCount = 8;

    private readonly Page?[] pages = new Page?[PageCount];

    // Keeps the visible revision rising when another page, with a count of its own, is shown.
    private long revisionBase;

    public int ShownNumber { get; private set; }

    public int DrawnNumber { get; set; }

    public byte Colour { get; set; } = Palette.White;

    public bool Reverse { get; set; }

    public bool Overwrite { get; set; }

    public Page Drawn => this[DrawnNumber];

    public CellStyle Style => Reverse ? CellStyle.Reverse : CellStyle.None;

    /// <summary>Rises when the visible screen changes, and not for drawing on a hidden page.</summary>
    public long Revision => revisionBase + this[ShownNumber].Revision;

    public Page this[int number] => pages[number] ??= new();

    public void Show(int number)
    {
        if (number == ShownNumber)
            return;
        revisionBase = Revision + 1 - this[number].Revision;
        ShownNumber = number;
    }

    public void DrawCharacter(Cell cell, MonoBitmap glyph) => Drawn.DrawCharacter(cell with { Style = Style }, glyph, Colour, Overwrite);
}

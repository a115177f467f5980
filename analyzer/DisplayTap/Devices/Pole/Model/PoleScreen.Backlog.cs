using System.Drawing;
using DisplayTap.Raster;

namespace DisplayTap.Devices.Pole.Model;

// Text that stays in its row, and a clear, need not reach the slots until somebody needs those.
internal sealed partial class PoleScreen
{
    private Slot[] placed = new Slot[Size];
    private TextBacklog backlog;

    // The slots are to be blanked before the backlog is placed.
    private bool cleared;

    private Slot[] Current
    {
        get
        {
            CatchUp();
            return placed;
        }
    }

    /// <summary>Writes characters at the cursor. <paramref name="origin"/> is the offset of the first.</summary>
    public void Write(ReadOnlySpan<byte> codes, long origin, CellStyle marks = CellStyle.None)
    {
        var (x, y) = (X, Y);
        var end = x + codes.Length;
        var staysInRow = end < Columns || (end == Columns && Mode == ScrollMode.Overwrite);
        if (!staysInRow || usesWindows || edgeFilled || UsesDownloadedGlyphs || marks != CellStyle.None)
        {
            PutEach(codes, origin, marks);
            return;
        }
        EndMotion(y);
        backlog.Add(new(x, y, codes.Length, 1), codes, origin);
        (X, Y) = end < Columns ? (end, y) : (0, (y + 1) % Rows);
    }

    public void Clear()
    {
        backlog.Drop();
        (cleared, marquee, clockFace, StringMode) = (true, null, null, false);
        MoveTo(0, 0);
    }

    /// <summary>Brings the slots up to date. It must be called before a change to what a code stands for.</summary>
    private void CatchUp()
    {
        if (cleared)
            placed.AsSpan().Fill(Slot.Blank);
        cleared = false;
        backlog.Flush();
    }

    private void Place(Point at, ReadOnlySpan<byte> codes, long origin)
    {
        // A full backlog flushes itself.
        if (cleared)
            CatchUp();
        var (map, style) = (Map, Reverse ? CellStyle.Reverse : CellStyle.None);
        for (var i = 0; i < codes.Length; i++)
            placed[(at.Y * Columns) + at.X + i] = new(map.ToChar(codes[i]), origin + i, style);
    }
}

using System.Drawing;
using DisplayTap.Raster;

namespace DisplayTap.Devices.GraphicVfd;

// Text that meets no edge and no trouble only moves the cursor on, so drawing it can wait until somebody needs the memory.
internal sealed partial class Screen
{
    // All of it lies in the current window's area.
    private readonly TextBacklog backlog;

    // That area has been cleared, and nothing has been drawn in it since.
    private bool isBlank;

    // The size of a character, once the settings have been found to allow a backlog.
    private Size plainPitch;

    /// <summary>Takes a run of text as <see cref="Type"/> would, or returns false if that must take it a byte at a time.</summary>
    public bool TryTypeLater(ReadOnlySpan<byte> codes, long origin)
    {
        if (plainPitch.Width == 0)
        {
            if (lead != 0 || !Style.IsPlain || Window.Mode == WriteMode.HorizontalScroll)
                return false;
            plainPitch = Pitch;
        }
        var pane = Window;
        var box = new Rectangle(pane.Cursor.X, pane.Cursor.Y, codes.Length * plainPitch.Width, plainPitch.Height);
        if (codes.Length > TextBacklog.LongestRun || box.Right > pane.Area.Right || box.Bottom > pane.Area.Bottom)
            return false;
        backlog.Add(box, codes, origin);
        pane.MoveTo(box.Right, box.Y);
        return true;
    }

    /// <summary>Brings the memory up to date. It must be called before any setting or window changes.</summary>
    public void DrawBacklog()
    {
        backlog.Flush();
        (isBlank, plainPitch) = (false, default);
    }

    private void EraseWindow()
    {
        backlog.Drop();
        if (!isBlank)
            memory.Clear(Window.Area);
        isBlank = true;
    }

    private void DrawRun(Point at, ReadOnlySpan<byte> codes, long origin)
    {
        isBlank = false;
        foreach (var code in codes)
        {
            var character = Style.ToChar(code);
            painter.Draw(maker.Typeface.Find(code, character, this), character, at, memory.Dots.Bounds, origin++);
            at.X += Pitch.Width;
        }
    }
}

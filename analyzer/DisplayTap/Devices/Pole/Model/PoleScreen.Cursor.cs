using System.Drawing;

namespace DisplayTap.Devices.Pole.Model;

// The cursor, and what the scroll modes and windows make of an edge. The manual only names the modes: see PoleAssumptions.
internal sealed partial class PoleScreen
{
    private ScrollMode[] modes = new ScrollMode[Rows];
    private Rectangle[] windows = new Rectangle[4];
    private Rectangle scrollWindow;

    // Most hosts never set a window, and are spared the search for one at each character.
    private bool usesWindows;

    // In horizontal scroll mode, the last column has just been written, so the next character must make room first.
    private bool edgeFilled;

    public int X { get; private set; }

    public int Y { get; private set; }

    public bool CursorShown { get; set; }

    /// <summary>The mode that <see cref="Initialize"/> selects.</summary>
    public ScrollMode StartMode { get; set; }

    public ScrollMode Mode => modes[Y];

    /// <summary>Where text wraps and scrolls: the window that holds the cursor, or else the whole screen.</summary>
    public Rectangle Area
    {
        get
        {
            if (!usesWindows)
                return Whole;
            foreach (var window in windows)
            {
                if (window.Contains(X, Y))
                    return window;
            }
            return Mode == ScrollMode.Horizontal && scrollWindow.Contains(X, Y) ? scrollWindow : Whole;
        }
    }

    public ScrollMode ModeOf(int row) => modes[row];

    public void SetMode(ScrollMode mode)
    {
        for (var row = 0; row < Rows; row++)
            SetMode(row, mode);
    }

    public void SetMode(int row, ScrollMode mode)
    {
        modes[row] = mode;
        edgeFilled &= Mode == ScrollMode.Horizontal;
    }

    /// <summary>Sets one of EPSON's windows. An empty area cancels it.</summary>
    public void SetWindow(int index, Rectangle area) => (windows[index], usesWindows, edgeFilled) = (area, true, false);

    /// <summary>Sets CD5220's window, which counts in horizontal scroll mode only. An empty area cancels it.</summary>
    public void SetScrollWindow(Rectangle area) => (scrollWindow, usesWindows, edgeFilled) = (area, true, false);

    public void MoveTo(int x, int y) => (X, Y, edgeFilled) = (x, y, false);

    /// <summary>Moves to a position counted from 0 through both rows.</summary>
    public void MoveTo(int position) => MoveTo(position % Columns, position / Columns);

    public void MoveToRowStart() => MoveTo(Area.Left, Y);

    public void MoveToRowEnd() => MoveTo(Area.Right - 1, Y);

    /// <summary>Moves to a row: to its start, or after its text if it scrolls horizontally.</summary>
    public void SelectRow(int row)
    {
        var length = modes[row] == ScrollMode.Horizontal ? Columns : 0;
        while (length > 0 && Current[(row * Columns) + length - 1] == Slot.Blank)
            length--;
        MoveTo(Math.Min(length, Columns - 1), row);
        edgeFilled = length == Columns;
    }

    public void MoveLeft() => MoveAcross(-1);

    public void MoveRight() => MoveAcross(1);

    public void MoveUp() => MoveDown(-1, X, Area);

    public void MoveDown() => MoveDown(1, X, Area);

    private void Put(Slot slot)
    {
        if (edgeFilled)
            MoveRight();
        EndMotion(Y);
        Current[(Y * Columns) + X] = slot;
        if (Mode == ScrollMode.Horizontal && X == Area.Right - 1)
            edgeFilled = true;
        else
            MoveRight();
    }

    private void MoveAcross(int step)
    {
        var area = Area;
        if (area.Contains(X + step, Y))
            MoveTo(X + step, Y);
        else if (Mode == ScrollMode.Horizontal)
            ScrollAcross(step, area);
        else
            MoveDown(step, step > 0 ? area.Left : area.Right - 1, area);
    }

    private void MoveDown(int step, int x, Rectangle area)
    {
        var farRow = step > 0 ? area.Top : area.Bottom - 1;
        if (area.Contains(x, Y + step))
        {
            MoveTo(x, Y + step);
        }
        else if (Mode == ScrollMode.Overwrite)
        {
            MoveTo(x, farRow);
        }
        else if (Mode == ScrollMode.Vertical)
        {
            EndMotion(farRow);
            Part(Y, area).CopyTo(Part(farRow, area));
            Erase((Y * Columns) + area.Left, area.Width);
            MoveTo(x, Y);
        }
    }

    // The cursor is at the edge that the row moves away from, and that position comes free.
    private void ScrollAcross(int step, Rectangle area)
    {
        var row = Part(Y, area);
        if (step > 0)
            row[1..].CopyTo(row);
        else
            row[..^1].CopyTo(row[1..]);
        Erase((Y * Columns) + X, 1);
        edgeFilled = false;
    }

    private Span<Slot> Part(int row, Rectangle area) => Current.AsSpan((row * Columns) + area.Left, area.Width);
}

using System.Drawing;
using DisplayTap.Raster;
using DisplayTap.Text;

namespace DisplayTap.Devices.GraphicVfd;

/// <summary>Display memory, and all that decides where and how things are drawn in it. It knows nothing of time.</summary>
internal sealed partial class Screen
{
    public const int UserWindows = 4;

    private readonly Maker maker;
    private readonly Pane?[] panes;
    private readonly DisplayMemory memory;
    private readonly GlyphPainter painter;

    public Screen(Maker maker, FontSet fonts, Flash flash)
        : this(maker, fonts, flash, new(maker), new(), new(), new Pane?[1 + UserWindows]) =>
        panes[0] = new(VisibleArea);

    private Screen(Maker maker, FontSet fonts, Flash flash, DisplayMemory memory, TextStyle style, GlyphSets downloads, Pane?[] panes)
    {
        (this.maker, this.panes, this.memory) = (maker, panes, memory);
        (Fonts, Flash, Style, Downloads) = (fonts, flash, style, downloads);
        (painter, backlog) = (new(memory, style), new(DrawRun));
    }

    public FontSet Fonts { get; }

    public Flash Flash { get; }

    public DisplayMemory Memory
    {
        get
        {
            DrawBacklog();
            return memory;
        }
    }

    public TextStyle Style { get; }

    public GlyphSets Downloads { get; }

    /// <summary>0 for the base window.</summary>
    public int WindowNumber { get; private set; }

    public Pane Window => panes[WindowNumber]!;

    /// <summary>The base window spans all of memory, and not just the area that its cursor is in.</summary>
    public bool WholeMemory { get; private set; }

    /// <summary>The window whose <see cref="Pane.ShowsCursor"/> is in force.</summary>
    public Pane MarkOwner => maker.MarksCursorByWindow ? Window : panes[0]!;

    public Rectangle VisibleArea => new(default, maker.Visible);

    /// <summary>What positions count from: a user window, or all of memory.</summary>
    public Rectangle Canvas => WindowNumber == 0 ? memory.Dots.Bounds : Window.Area;

    public Screen Clone() =>
        new(maker, Fonts, Flash, Memory.Clone(), Style with { }, Downloads.Clone(),
            [.. panes.Select(pane => pane is null ? null : pane with { })])
        {
            WindowNumber = WindowNumber,
            WholeMemory = WholeMemory,
            lead = lead,
        };

    /// <summary>False when the window is not defined.</summary>
    public bool Select(int number)
    {
        if (panes[number] is null)
            return false;
        WindowNumber = number;
        return true;
    }

    public void DefineWindow(int number, Rectangle area) => panes[number] = new(Geometry.Clip(area, memory.Dots.Bounds));

    public void CancelWindow(int number)
    {
        panes[number] = null;
        if (WindowNumber == number)
            WindowNumber = 0;
    }

    public void SetWholeMemory(bool whole)
    {
        if (whole == WholeMemory)
            return;
        WholeMemory = whole;
        FitBaseWindow();
    }

    public void SetMode(WriteMode mode)
    {
        if (mode != Window.Mode)
            (Window.Mode, Window.HeldWidth) = (mode, 0);
        if (mode == WriteMode.VerticalScroll)
            CheckForImage();
    }

    /// <summary>False when the position is outside the current user window.</summary>
    public bool MoveCursor(int x, int row)
    {
        if (WindowNumber == 0)
        {
            MoveInBaseWindow(x, row);
            return true;
        }
        var canvas = Canvas;
        var target = new Point(canvas.X + x, canvas.Y + (8 * row));
        if (!canvas.Contains(target))
            return false;
        Window.MoveTo(target.X, target.Y);
        return true;
    }

    /// <summary>Takes a position that lies in memory.</summary>
    public void MoveInBaseWindow(int x, int row)
    {
        var pane = panes[0]!;
        pane.MoveTo(x, 8 * row);
        if (x < pane.Area.Left || x >= pane.Area.Right)
            FitBaseWindow();
    }

    public void Home() => Window.MoveTo(Window.Area.Left, Window.Area.Top);

    public void Return() => Window.MoveTo(Window.Area.Left, Window.Cursor.Y);

    public void Clear()
    {
        EraseWindow();
        Window.HoldsImage = false;
        Home();
    }

    /// <summary>Draws an image at the cursor, and gives the area that it fell in.</summary>
    public Rectangle DrawImage(MonoBitmap image)
    {
        var at = Window.Cursor;
        var box = Geometry.Clip(at.X, at.Y, image.Width, image.Height, Window.Area);
        Memory.Dots.Blit(image, at.X, at.Y, box, Style.Mix, Style.Reverse);
        if (Style.Mix == MixMode.Copy)
            Memory.Cells.Erase(box);
        Window.HoldsImage = true;
        if (at.X >= Window.Area.Right)
            Troubles |= Trouble.ImagePastEdge;
        return box;
    }

    /// <summary>Whether the box with these corners touches the area that drawing is held to.</summary>
    public bool Reaches(Point from, Point to) =>
        !Geometry.Between(Canvas.X + from.X, Canvas.Y + from.Y, Canvas.X + to.X, Canvas.Y + to.Y, Window.Area).IsEmpty;

    public void DrawLine(Point from, Point to, bool lit) =>
        Memory.Dots.DrawLine(Canvas.X + from.X, Canvas.Y + from.Y, Canvas.X + to.X, Canvas.Y + to.Y, lit, clip: Window.Area);

    public void DrawBox(Point from, Point to, bool filled, bool lit)
    {
        from.Offset(Canvas.Location);
        to.Offset(Canvas.Location);
        Memory.Dots.DrawBox(from.X, from.Y, to.X, to.Y, filled, lit, clip: Window.Area);
        if (filled)
            Memory.Cells.EraseCovered(Geometry.Between(from.X, from.Y, to.X, to.Y, Window.Area));
    }

    // Noritake 3.5, Futaba 4-4.
    private void FitBaseWindow()
    {
        var (pane, edge, end) = (panes[0]!, maker.Visible.Width, maker.MemoryWidth);
        var (left, right) = WholeMemory ? (0, end) : pane.Cursor.X < edge ? (0, edge) : (edge, end);
        if (pane.Area.Left == left && pane.Area.Right == right)
            return;
        DrawBacklog();
        pane.Area = new(left, 0, right - left, maker.Visible.Height);
    }
}

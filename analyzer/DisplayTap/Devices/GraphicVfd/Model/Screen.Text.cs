using System.Drawing;

namespace DisplayTap.Devices.GraphicVfd;

/// <summary>What writing met that the host should hear of.</summary>
[Flags]
internal enum Trouble
{
    None = 0,
    TooLarge = 1,
    NoRoom = 2,
    BrokenPair = 4,
    UndefinedGlyph = 8,
    ScrolledImage = 16,
    ImagePastEdge = 32,
}

// The MD1, MD2 and MD3 tables: Noritake 3.7.2.1 to 3.7.2.4, and Futaba 5-1-1 to 5-1-4.
internal sealed partial class Screen
{
    public const byte Tab = 0x09;

    private byte lead;

    /// <summary>The first byte of a two-byte character that waits for its second, or 0.</summary>
    public byte Lead => lead;

    /// <summary>Gathers until the caller clears it.</summary>
    public Trouble Troubles { get; set; }

    /// <summary>The row that the last <see cref="Type"/> scrolled left, and by how many dots.</summary>
    public (Rectangle Row, int Distance) Scrolled { get; private set; }

    private Size Pitch => painter.SizeOf(maker.Typeface.Pitch(Style));

    /// <summary>Takes a byte of text, or HT. True if it completed a character.</summary>
    public bool Type(byte next, long origin)
    {
        DrawBacklog();
        Scrolled = default;
        if (next == Tab)
        {
            Advance(Pitch);
            return false;
        }
        var first = lead;
        var code = Style.Next(next, ref lead);
        if (first != 0 && code <= 0xFF)
            Troubles |= Trouble.BrokenPair;
        if (code != 0)
            Write(code, code > 0xFF ? origin - 1 : origin);
        return code != 0;
    }

    public void DropLead() => lead = 0;

    public void Backspace()
    {
        var (pane, size) = (Window, Pitch);
        if (pane.Cursor.X - size.Width >= pane.Area.Left)
            pane.MoveTo(pane.Cursor.X - size.Width, pane.Cursor.Y);
        else if (pane.Mode != WriteMode.HorizontalScroll && pane.Cursor.Y - size.Height >= pane.Area.Top)
            pane.MoveTo(pane.RightEnd(size), pane.Cursor.Y - size.Height);
    }

    public void LineFeed()
    {
        var (pane, size) = (Window, Pitch);
        if (pane.Mode == WriteMode.HorizontalScroll)
            return;
        if (pane.HasRoomBelow(size))
            pane.MoveTo(pane.Cursor.X, pane.Cursor.Y + size.Height);
        else if (pane.Mode == WriteMode.VerticalScroll)
            ScrollUp(size.Height);
        else
            pane.MoveTo(maker.LineFeedWrapsToLeft ? pane.Area.Left : pane.Cursor.X, pane.Area.Top);
    }

    private void Write(int code, long origin)
    {
        var character = Style.ToChar(code);
        var glyph = maker.Typeface.Find(code, character, this);
        var (pane, size) = (Window, painter.SizeOf(glyph.Box));
        if (maker.NeedsVerticalRoom && !FindVerticalRoom(size))
            return;
        if (glyph is { UserDefined: true, Dots.Height: 0 })
            Troubles |= Trouble.UndefinedGlyph;

        var holds = maker.HasScrollOnState && pane.Mode == WriteMode.HorizontalScroll;
        if (holds)
        {
            ScrollOn(size);
        }
        else if (!pane.HasRoomRight(size))
        {
            if (pane.Mode != WriteMode.HorizontalScroll)
                painter.DrawSpace(Rectangle.Intersect(new(pane.Cursor, size), pane.Area));
            Advance(size);
        }
        painter.Draw(glyph, character, pane.Cursor, pane.Area, origin);
        if (holds)
            StepOrHold(size);
        else
            Advance(size);
    }

    // The Noritake's rows for "no room for a character at the present position". False when nothing is to be written.
    private bool FindVerticalRoom(Size size)
    {
        var pane = Window;
        if (size.Width > pane.Area.Width || size.Height > pane.Area.Height)
        {
            Troubles |= Trouble.TooLarge;
            return false;
        }
        if (pane.HasRoomHere(size))
            return true;
        switch (pane.Mode)
        {
            case WriteMode.Overwrite:
                Home();
                return true;
            case WriteMode.VerticalScroll:
                ScrollUp(pane.Cursor.Y + size.Height - pane.Area.Bottom);
                pane.MoveTo(pane.HasRoomRight(size) ? pane.Cursor.X : pane.Area.Left, pane.Area.Bottom - size.Height);
                return true;
            default:
                Troubles |= Trouble.NoRoom;
                return false;
        }
    }

    // HT, for a character of this size.
    private void Advance(Size size)
    {
        var pane = Window;
        if (maker.HasScrollOnState && pane.Mode == WriteMode.HorizontalScroll)
        {
            ScrollOn(size);
            StepOrHold(size);
        }
        else if (pane.HasRoomRight(size))
        {
            pane.MoveTo(pane.Cursor.X + size.Width, pane.Cursor.Y);
        }
        else if (pane.Mode == WriteMode.HorizontalScroll)
        {
            ScrollRow(pane.Cursor.X - pane.RightEnd(size), size);
            pane.MoveTo(pane.RightEnd(size), pane.Cursor.Y);
        }
        else if (pane.HasRoomBelow(size))
        {
            pane.MoveTo(pane.Area.Left, pane.Cursor.Y + size.Height);
        }
        else if (pane.Mode == WriteMode.VerticalScroll)
        {
            var lastRow = Math.Max(pane.Area.Top, pane.Area.Bottom - size.Height);
            ScrollUp(pane.Cursor.Y + size.Height - lastRow);
            pane.MoveTo(pane.Area.Left, lastRow);
        }
        else
        {
            Home();
        }
    }

    // Frees a place for a character after the one that is held at the cursor, if any: the row gives way by what is lacking.
    private void ScrollOn(Size size)
    {
        var pane = Window;
        var free = pane.Cursor.X + pane.HeldWidth;
        var x = Math.Min(free, pane.RightEnd(size));
        ScrollRow(free - x, size);
        pane.MoveTo(x, pane.Cursor.Y);
    }

    private void StepOrHold(Size size)
    {
        var pane = Window;
        if (pane.Cursor.X < pane.RightEnd(size))
            pane.MoveTo(pane.Cursor.X + size.Width, pane.Cursor.Y);
        else
            pane.HeldWidth = size.Width;
    }

    private void ScrollRow(int distance, Size size)
    {
        if (distance == 0)
            return;
        var row = Rectangle.Intersect(Window.Area with { Y = Window.Cursor.Y, Height = size.Height }, Window.Area);
        Memory.ScrollLeft(row, distance);
        Scrolled = (row, Scrolled.Distance + distance);
    }

    private void ScrollUp(int distance)
    {
        Memory.ScrollUp(Window.Area, distance);
        CheckForImage();
        Window.HoldsImage = false;
    }

    private void CheckForImage()
    {
        if (maker.VerticalScrollGarblesImages && Window.HoldsImage)
            Troubles |= Trouble.ScrolledImage;
    }
}

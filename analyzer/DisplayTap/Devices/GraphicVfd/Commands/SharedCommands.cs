using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Raster;
using DisplayTap.Spec;

namespace DisplayTap.Devices.GraphicVfd;

/// <summary>The commands that both makers have, for the cursor, windows, images and actions.</summary>
internal static class SharedCommands
{
    public const string InitializeName = "initialize";

    public static Command[] For(Maker maker) =>
        [.. Cursor(maker), .. SharedTextCommands.For(maker), .. General(maker), .. Actions(maker), .. Windows(maker)];

    public static Number Ticks(string name, string label, int min = 0) =>
        Number.Byte(name, label, min) with { Explain = ticks => $"{label} {14 * ticks} ms", Remark = "in units of 14 ms" };

    public static Number Brightness(Maker maker) =>
        new("n", "brightness", 1, maker.Levels) { Explain = level => $"brightness {maker.Percent(level)}%" };

    public static Number ImageRows(Maker maker) =>
        Number.Word("y", "height", 1, maker.Rows) with { Explain = rows => $"{8 * rows} dots high" };

    public static Number ImageKind { get; } = Number.Byte("g", "image kind", 1, 1) with { Derived = _ => 1, Explain = _ => "" };

    public static void SelectWindow(Machine machine, Record record, int number)
    {
        if (!machine.Screen.Select(number))
            record.Refuse(Rules.NotAllowed, record.Length - 1, $"user window {number} is not defined", BadValue.Ignored.Describe());
    }

    private static Command<Machine>[] Cursor(Maker maker) =>
    [
        new("backspace", "BS", "08", maker.Cite("3.7.2.2", "5-1-2"), "Move the cursor one character left.")
        {
            Assumptions = [Readings.RightEnd],
            Traits = Traits.MovesCursor,
            Effect = (machine, _) => machine.Screen.Backspace(),
        },
        new("tab", "HT", "09", maker.Cite("3.7.2.3", "5-1-3"), "Move the cursor one character right.")
        {
            Assumptions = maker.HasScrollOnState ? [Readings.LateWrap] : [Readings.LateWrap, Readings.TabClears],
            Effect = (machine, record) => machine.Type(record),
        },
        new("line-feed", "LF", "0A", maker.Cite("3.7.2.4", "5-1-4"), "Move the cursor one line down.")
        {
            Traits = Traits.MovesCursor,
            Effect = (machine, _) => machine.Screen.LineFeed(),
        },
        new("home", "HOM", "0B", maker.Cite("3.7.2.5", "5-1-5"), "Move the cursor to the window's top left.")
        {
            Traits = Traits.MovesCursor,
            Effect = (machine, _) => machine.Screen.Home(),
            Routine = (machine, _, _) => machine.Screen.Home(),
        },
        new("carriage-return", "CR", "0D", maker.Cite("3.7.2.6", "5-1-6"), "Move the cursor to the left end of its line.")
        {
            Traits = Traits.MovesCursor,
            Effect = (machine, _) => machine.Screen.Return(),
        },
        new("clear", "CLR", "0C", maker.Cite("3.7.2.7", "5-1-8"), "Clear the current window, and move the cursor to its top left.")
        {
            Traits = Traits.Clears,
            Effect = (machine, _) => machine.Screen.Clear(),
            Routine = (machine, _, _) => machine.Screen.Clear(),
        },
        new("move-cursor", "US $", "1F 24", maker.Cite("3.7.4.3", "5-1-7"), "Move the cursor to a column of dots and a row of 8 dots.")
        {
            Parameters =
            [
                Number.Word("x", "column", 0, maker.MemoryWidth - 1) with { Role = Role.Column },
                new CursorRow(maker.Rows),
            ],
            OnBadValue = BadValue.Ignored,
            Assumptions = [Readings.WindowPositions],
            Traits = Traits.MovesCursor,
            Effect = MoveCursor,
            Routine = (machine, x, y) => machine.Screen.MoveInBaseWindow(x, y),
        },
        new("show-cursor", "US C", "1F 43", maker.Cite("3.7.4.4", "5-1-9"), "Mark the cursor with a blinking column of 8 dots, or hide it.")
        {
            Parameters = [Number.Switch("n", "cursor")],
            Assumptions = [Readings.CursorBlink],
            Effect = (machine, record) => machine.Screen.MarkOwner.ShowsCursor = record["n"] == 1,
        },
    ];

    private static Command<Machine>[] General(Maker maker) =>
    [
        new(InitializeName, "ESC @", "1B 40", maker.Cite("3.7.4.2", "5-1-10"), "Clear the screen, and return every setting to power-on.")
        {
            Traits = Traits.Clears,
            Assumptions = [Readings.Initialize],
            Effect = (machine, _) => machine.Initialize(),
        },
        new("set-brightness", "US X", "1F 58", maker.Cite("3.7.4.1", "5-1-22"), "Set the brightness of the whole screen.")
        {
            Parameters = [Brightness(maker)],
            Effect = (machine, record) => machine.Tube.Brightness = maker.Percent(record["n"]),
        },
        new("draw-image", "US ( f 11h", "1F 28 66 11", maker.Cite("3.7.4.26", "5-1-24-1"), "Draw a bit image at the cursor, which stays.")
        {
            Parameters =
            [
                Number.Word("x", "width", 1, maker.MemoryWidth),
                ImageRows(maker),
                ImageKind,
                new Blob("data", "dots", values => values["x"] * values["y"]),
            ],
            OnBadValue = BadValue.Cancel,
            Traits = Traits.Image,
            Assumptions = [Readings.ByteOrder],
            Effect = (machine, record) =>
                machine.Screen.DrawImage(MonoBitmap.FromColumnBytes(record.Data("data"), record["x"], 8 * record["y"])),
        },
    ];

    private static Command<Machine>[] Actions(Maker maker) =>
    [
        new("wait", "US ( a 01h", "1F 28 61 01", maker.Cite("3.7.4.16", "5-1-23-1"), "Take no command for some half seconds.")
        {
            Parameters = [Number.Byte("t", "time") with { Explain = halves => $"{halves / 2.0} s", Remark = "in units of 0.5 s" }],
            Effect = (machine, record) => machine.Clock.Hold(TimeSpan.FromMilliseconds(500 * record["t"])),
        },
        new("scroll-screen", "US ( a 10h", "1F 28 61 10", maker.Cite("3.7.4.18", "5-1-23-2"),
            "Shift display memory past the screen, repeatedly.")
        {
            Parameters =
            [
                Number.Word("w", "bytes a step", 0, maker.MemoryBytes - 1) with { Remark = $"{maker.Rows} bytes are one dot to the left" },
                Number.Word("c", "steps", 1),
                Ticks("s", "step time"),
            ],
            Assumptions = [Readings.ScrollRotates],
            Effect = (machine, record) => machine.Scroll(record["w"], record["c"], record["s"]),
        },
        new("blink", "US ( a 11h", "1F 28 61 11", maker.Cite("3.7.4.19", "5-1-23-3"), "Blink the screen, leaving display memory as it is.")
        {
            Parameters =
            [
                Number.Choice("p", "pattern", (0, "none"), (1, "blank"), (2, "reverse")),
                Ticks("t1", "normal for", 1),
                Ticks("t2", "changed for", 1),
                Number.Byte("c", "count") with { Choices = [(0, "endless")], Remark = "only an endless blink lets commands run" },
            ],
            Effect = (machine, record) => machine.Blink(record["p"], record["t1"], record["t2"], record["c"]),
        },
        new("set-power", "US ( a 40h", "1F 28 61 40", maker.Cite("3.7.4.23", "5-1-23-4"), "Turn the tube off or on; memory is kept.")
        {
            Parameters = [Number.Choice("p", "display", maker.PowerModes)],
            Effect = (machine, record) => machine.Tube.SetPower(record["p"], machine.Clock.Now),
        },
    ];

    private static Command<Machine>[] Windows(Maker maker) =>
    [
        new("select-window", "US ( w 01h", "1F 28 77 01", maker.Cite("3.7.4.34", "5-1-26-1"), "Make a window the current one.")
        {
            Parameters = [Number.Byte("a", "window", 0, Screen.UserWindows) with { Choices = [(0, "base")] }],
            Effect = (machine, record) => SelectWindow(machine, record, record["a"]),
        },
        new("define-window", "US ( w 02h", "1F 28 77 02", maker.Cite("3.7.4.35", "5-1-26-2"), "Define or cancel a user window.")
        {
            Parameters =
            [
                Number.Byte("a", "window", 1, Screen.UserWindows),
                Number.Choice("b", "action", (0, "cancel"), (1, "define")),
                IfDefining(Number.Word("x", "column", 0, maker.MemoryWidth - 1)),
                IfDefining(Number.Word("y", "row", 0, maker.Rows - 1)),
                IfDefining(Number.Word("width", "width", 1, maker.MemoryWidth)),
                IfDefining(Number.Word("height", "rows", 1, maker.Rows)),
            ],
            Assumptions = [Readings.NewWindow],
            Effect = DefineWindow,
        },
        new("set-screen-mode", "US ( w 10h", "1F 28 77 10", maker.Cite("3.7.4.5", "5-1-26-3"),
            "Hold the base window to the area that its cursor is in, or let it span all of memory.")
        {
            Parameters = [Number.Choice("a", "write to", (0, "one area"), (1, "all memory"))],
            Effect = (machine, record) => machine.Screen.SetWholeMemory(record["a"] == 1),
        },
    ];

    private static Number IfDefining(Number number) => number with { When = values => values["b"] == 1, Remark = "only when b is 1" };

    private static void MoveCursor(Machine machine, Record record)
    {
        if (machine.Screen.MoveCursor(record["x"], record["y"]))
            return;
        var area = machine.Screen.Canvas;
        var message = $"window {machine.Screen.WindowNumber} has only {area.Width} columns and {Words.Count(area.Height / 8, "row")}";
        record.Refuse(VfdRules.OutsideWindow, 2, message, "the cursor is assumed to stay");
    }

    private static void DefineWindow(Machine machine, Record record)
    {
        if (record["b"] == 0)
        {
            machine.Screen.CancelWindow(record["a"]);
            return;
        }
        System.Drawing.Rectangle area = new(record["x"], 8 * record["y"], record["width"], 8 * record["height"]);
        machine.Screen.DefineWindow(record["a"], area);
        if (!machine.Screen.Memory.Dots.Bounds.Contains(area))
            record.Report(VfdRules.BeyondMemory, record.Field("width").Index, "the window passes the edge of memory",
                "it is assumed to end there");
    }
}

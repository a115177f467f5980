using DisplayTap.Devices.Pole.Model;
using DisplayTap.Devices.Pole.Parameters;
using DisplayTap.Findings;
using DisplayTap.Spec;
using Entry = DisplayTap.Spec.Command<DisplayTap.Devices.Pole.Model.PoleScreen>;
using Record = DisplayTap.Decoding.Record;

namespace DisplayTap.Devices.Pole.Sets;

/// <summary>The commands that several sets have, each set under its own bytes and clause.</summary>
internal sealed partial class Shared(string clause)
{
    public static Number Column(string name) => Number.Byte(name, "column", 1, PoleScreen.Columns) with { Role = Role.Column };

    public static Number Row(string name) => Number.Byte(name, "row", 1, PoleScreen.Rows) with { Role = Role.Row };

    /// <summary>The offset of a field's first byte.</summary>
    public static long OriginOf(Record record, string field) => record.Offset + record.Field(field).Index;

    /// <summary>Refuses a command that the display's present mode bars.</summary>
    public static void Bar(Record record, string message, string fix) =>
        record.Refuse(Rules.NotAllowed, 0, message, "the display is assumed to ignore it", fix);

    public Entry Text() => new("text", "", "", clause, "Shows characters at the cursor, and moves it on.")
    {
        Parameters = [new TextRun()],
        Traits = Traits.Text,
        Effect = (screen, record) => screen.Write(record.Bytes, record.Offset),
        Assumptions = PoleAssumptions.Text,
    };

    public Entry MoveLeft(string mnemonic, string code, string suffix = "") =>
        Move("move-left" + suffix, mnemonic, code, "Moves the cursor left.", screen => screen.MoveLeft(), PoleAssumptions.Across);

    public Entry MoveRight(string mnemonic, string code, string suffix = "") =>
        Move("move-right" + suffix, mnemonic, code, "Moves the cursor right.", screen => screen.MoveRight(), PoleAssumptions.Across);

    public Entry MoveUp(string mnemonic, string code, string suffix = "") =>
        Move("move-up" + suffix, mnemonic, code, "Moves the cursor up.", screen => screen.MoveUp(), PoleAssumptions.UpAndDown);

    public Entry MoveDown(string mnemonic, string code, string suffix = "") =>
        Move("move-down" + suffix, mnemonic, code, "Moves the cursor down.", screen => screen.MoveDown(), PoleAssumptions.UpAndDown);

    public Entry Home(string mnemonic, string code, string suffix = "") =>
        Move("home" + suffix, mnemonic, code, "Moves the cursor to column 1 of row 1.", screen => screen.MoveTo(0));

    public Entry RowStart(string mnemonic, string code, string suffix = "") =>
        Move("move-to-row-start" + suffix, mnemonic, code, "Moves the cursor to the left end of its row.",
            screen => screen.MoveToRowStart());

    public Entry RowEnd(string mnemonic, string code) =>
        Move("move-to-row-end", mnemonic, code, "Moves the cursor to the right end of its row.", screen => screen.MoveToRowEnd());

    public Entry Bottom(string mnemonic, string code) =>
        Move("move-to-bottom", mnemonic, code, "Moves the cursor to the bottom position.", screen => screen.MoveTo(PoleScreen.Size - 1),
            new Assumption("The bottom position is column 20 of row 2.", "The manual does not place it; this is the far end from home."));

    public Entry MoveCursor(string mnemonic, string code) =>
        new("move-cursor", mnemonic, code, clause, "Moves the cursor to a column and row.")
        {
            Parameters = [Column("x"), Row("y")],
            Traits = Traits.MovesCursor,
            Effect = (screen, record) => screen.MoveTo(record["x"] - 1, record["y"] - 1),
            Routine = (screen, x, y) => screen.MoveTo(x - 1, y - 1),
        };

    public Entry MoveToPosition(string mnemonic) =>
        new("move-cursor", mnemonic, "10", clause, "Moves the cursor to one of the forty positions.")
        {
            Parameters = [Position("p", 0)],
            Traits = Traits.MovesCursor,
            Effect = (screen, record) => screen.MoveTo(record["p"]),
        };

    /// <summary>A position counted through both rows, where <paramref name="first"/> is column 1 of row 1.</summary>
    public static Number Position(string name, int first) => Number.Byte(name, "position", first, first + PoleScreen.Size - 1) with
    {
        Explain = value =>
            $"position {value} (column {((value - first) % PoleScreen.Columns) + 1}, row {((value - first) / PoleScreen.Columns) + 1})",
    };

    public Entry ShowCursor(string mnemonic, string code) => new("cursor-display", mnemonic, code, clause, "Shows or hides the cursor.")
    {
        Parameters = [Option.OnOff("cursor")],
        Effect = (screen, record) => screen.CursorShown = record["n"] == 1,
        Assumptions = [PoleAssumptions.Cursor],
    };

    public Entry CursorOn(string mnemonic) =>
        Plain("cursor-on", mnemonic, "13", "Shows the cursor.", screen => screen.CursorShown = true, PoleAssumptions.Cursor);

    public Entry CursorOff(string mnemonic) =>
        Plain("cursor-off", mnemonic, "14", "Hides the cursor.", screen => screen.CursorShown = false);

    public Entry OverwriteMode(string mnemonic, string code) =>
        Plain("overwrite-mode", mnemonic, code, "Selects overwrite mode.", screen => screen.SetMode(ScrollMode.Overwrite));

    public Entry VerticalMode(string mnemonic, string code) => Plain("vertical-scroll-mode", mnemonic, code,
        "Selects vertical scroll mode.", screen => screen.SetMode(ScrollMode.Vertical), PoleAssumptions.Vertical);

    public Entry HorizontalMode(string mnemonic, string code) => Plain("horizontal-scroll-mode", mnemonic, code,
        "Selects horizontal scroll mode.", screen => screen.SetMode(ScrollMode.Horizontal), PoleAssumptions.Horizontal);

    public Entry Clear(string mnemonic, string code, string summary = "Clears the screen.") => new("clear", mnemonic, code, clause, summary)
    {
        Traits = Traits.Clears,
        Effect = (screen, _) => screen.Clear(),
        Routine = (screen, _, _) => screen.Clear(),
        Assumptions = [new("Clearing the screen also homes the cursor.", "The manual does not say, and drivers rely on it.")],
    };

    public Entry ClearRow(string summary = "Clears the cursor's row.") =>
        Plain("clear-row", "CAN", "18", summary, screen => screen.ClearRow(screen.Y),
            new Assumption("Clearing the cursor's row also moves the cursor to its start.",
                "The manual does not say, but its ADM788 commands that clear a row do so (4.1.6)."));

    public Entry Initialize(string mnemonic, string code, string name = "initialize") =>
        new(name, mnemonic, code, clause, "Clears the screen, and puts the settings back as they were at power-on.")
        {
            Traits = Traits.Clears,
            Effect = (screen, _) => screen.Initialize(),
            Assumptions = [PoleAssumptions.Initialize],
        };

    /// <param name="end">The terminator of DSP800, whose drivers also send numbers as ASCII digits.</param>
    public Entry Brightness(string mnemonic, string code, Fixed? end = null)
    {
        var level =
            Number.Byte("n", "brightness", 1, 4) with { Explain = n => $"level {n} ({Percent(n)}%)", AcceptsDigit = end is not null };
        return new("brightness", mnemonic, code, clause, "Sets the brightness.")
        {
            Parameters = end is null ? [level] : [level, end],
            Effect = (screen, record) => screen.Brightness = Percent(record["n"]),
            Assumptions = [new("Levels 1 to 4 are 20, 40, 60 and 100%.", "These are the four levels of the same tube in LOGIC (4.1.10).")],
        };

        static int Percent(long level) => level == 4 ? 100 : 20 * (int)level;
    }

    public Command<PoleDevice> SelectPeripheral() =>
        new("select-peripheral", "ESC =", "1B 3D", clause, "Chooses who takes the bytes that follow.")
        {
            Parameters = [new Option("device", (1, "printer"), (2, "display"), (3, "both"))],
            Effect = (device, record) => device.Selected = (Peripherals)record["n"],
        };

    /// <summary>A command with no parameters.</summary>
    public Entry Plain(string name, string mnemonic, string code, string summary, Action<PoleScreen> effect,
        params Assumption[] assumptions) =>
        new(name, mnemonic, code, clause, summary) { Effect = (screen, _) => effect(screen), Assumptions = assumptions };

    private Entry Move(string name, string mnemonic, string code, string summary, Action<PoleScreen> move,
        params Assumption[] assumptions) => new(name, mnemonic, code, clause, summary)
        {
            Traits = Traits.MovesCursor,
            Effect = (screen, _) => move(screen),
            Routine = (screen, _, _) => move(screen),
            Assumptions = assumptions,
        };
}

using DisplayTap.Decoding;
using DisplayTap.Devices;
using DisplayTap.Line;
using DisplayTap.Spec;

namespace DisplayTap.Findings.Diagnosis;

/// <summary>
/// Shows each of the host's records to the diagnoses. Each looks for one kind of fault, and can look back but never ahead. The more
/// telling come first, since a fault is given one cause.
/// </summary>
internal sealed class Diagnostician : IInspector
{
    private const int Carried = 24;
    private const int LongestText = 1024;

    private readonly Clues clues;
    private readonly GarbledLine line;
    private readonly CookedTty tty;
    private readonly AnsiEscape ansi;
    private readonly PrinterCommand printer;
    private readonly ModemProbe modem;
    private readonly QuestionMarks marks;
    private readonly Utf8Text utf8;
    private readonly DigitsForNumber digits;
    private readonly ShortCommand shortCommand;
    private readonly WrongPosition position;
    private readonly SecondWriter writer;
    private readonly OtherCommandSet foreign;
    private readonly NewlineAfterWrap newline;
    private readonly NationalSetClash national;
    private readonly SpelledEscape spelled;
    private readonly byte[] passage = new byte[Carried + LongestText];

    // How many of the last bytes were bare text, which the next record's may continue.
    private int carried;

    // There is no fault in view, and no diagnosis is waiting for more bytes.
    private bool isCalm;

    public Diagnostician(Profile profile, Device device)
    {
        clues = new(profile, device);
        (line, tty, ansi, printer, modem) = (new(clues), new(clues), new(clues), new(clues), new(clues));
        (marks, utf8, digits, shortCommand, position) = (new(clues), new(clues), new(clues), new(clues), new(clues));
        (writer, foreign, newline, national, spelled) = (new(clues), new(clues), new(clues), new(clues), new(clues));
    }

    private Signs NotInText => Signs.Control | Signs.Odd | Signs.HighByte | Signs.Pair | (national.MayDiffer ? Signs.Replaceable : 0);

    private Signs NotInNumbers => (tty.IsRaw ? 0 : Signs.LineEnd) | (marks.SawHighByte ? 0 : Signs.HighByte);

    public void Observe(LineEvent lineEvent, long hostOffset) => line.Observe(lineEvent, hostOffset);

    public void Inspect(Record record)
    {
        if (record.Direction != Direction.Host || record.Length == 0)
            return;
        if (isCalm && !record.IsMarked && IsOrdinary(record))
            Pass(record);
        else
            InspectFully(record);
    }

    public bool Allows(Stretch stretch)
    {
        if (!isCalm || carried > 0 || newline.IsWaiting || line.IsWaiting)
            return false;
        (stretch.NotInText, stretch.NotInNumbers) = (NotInText, NotInNumbers);
        stretch.TrustedUntil = line.TrustedBytes;
        return true;
    }

    public void Skip(ReadOnlySpan<byte> bytes, Stretch stretch)
    {
        line.Skip(stretch);
        foreign.Skip(stretch);
        newline.Skip();
        clues.MovePast(bytes);
    }

    // The displays on a shared line say so in the detail of what is not theirs.
    private static bool IsForAnother(Record record) =>
        record.Command.Is(Traits.Foreign) || record.Detail?.StartsWith("for ", StringComparison.Ordinal) == true;

    /// <summary>Whether a sound record holds no sign of anything, as nearly all do.</summary>
    private bool IsOrdinary(Record record)
    {
        var command = record.Command;
        var bytes = record.Bytes;
        if (command.IsTextRun)
            return carried == 0 && Sieve.IsClear(bytes, NotInText);
        if (command.Is(Traits.Junk | Traits.Foreign | Traits.Framing | Traits.Image) || command.HoldsData || bytes is [0x0A or 0x0D])
            return false;

        // A CR that the command itself calls for says nothing.
        if (bytes[^1] == 0x0D && !CookedTty.EndsInCr(record))
            bytes = bytes[..^1];
        if (!Sieve.IsClear(bytes, NotInNumbers))
            return false;
        var (index, length) = command.HoldsText ? TextIn(record) : default;
        return Sieve.IsClear(bytes.Slice(index, length), NotInText);
    }

    /// <summary>Takes an ordinary record to only those diagnoses that keep track of sound traffic.</summary>
    private void Pass(Record record)
    {
        line.Examine(record);
        isCalm = !clues.IsGarbled;
        carried = isCalm && record.Command.IsTextRun ? Math.Min(Carried, record.Length) : 0;
        if (isCalm)
        {
            foreign.Remember(record);
            newline.Examine(record);
            national.Examine(record);
        }
        clues.End(record);
    }

    private void InspectFully(Record record)
    {
        if (IsForAnother(record) || (record.Command.Is(Traits.Framing) && !record.Refused))
            return;
        clues.Begin(record);
        line.Examine(record);
        if (clues.IsGarbled)
        {
            carried = 0;
        }
        else
        {
            ExamineText(record);
            Examine(record);
        }
        clues.End(record);
        isCalm = !(clues.IsFaulty || clues.IsExplained || tty.IsWaiting || ansi.IsWaiting || printer.IsWaiting || utf8.IsWaiting
            || shortCommand.IsWaiting || writer.IsWaiting || foreign.IsWaiting);
    }

    private void Examine(Record record)
    {
        var faulty = clues.IsFaulty;
        tty.Examine(record);
        ansi.Examine(record);
        if (faulty || printer.IsWaiting)
            printer.Examine(record);
        modem.Examine(record);
        marks.Examine(record);
        utf8.Examine(record);
        if (faulty)
            digits.Examine(record);
        if (faulty || shortCommand.IsWaiting)
            shortCommand.Examine(record);
        if (faulty)
            position.Examine(record);
        if (faulty || writer.IsWaiting)
            writer.Examine(record);
        foreign.Examine(record);
        newline.Examine(record);
        national.Examine(record);
    }

    // Junk may be text that the display will not take, as may a line that broke off before its text ended.
    private (int Index, int Length) TextIn(Record record)
    {
        foreach (var field in record.Fields)
        {
            if (field.Parameter.IsText)
                return (field.Index, field.Length);
        }
        if (!record.Refused && !record.Command.Is(Traits.Junk))
            return default;
        var isLine =
            record.Command.Parameters is [Characters, ..] || (clues.Profile.Family == "ilb32024" && !record.Command.Is(Traits.Image));
        var mayBeText = record.Command.Is(Traits.Junk) || (record.Refused && isLine);
        return (0, mayBeText && (record.Length > 1 || record.Bytes[0] >= 0x20) ? record.Length : 0);
    }

    private void ExamineText(Record record)
    {
        var (index, length) = TextIn(record);
        if (index > 0 || length == 0)
            carried = 0;
        if (length == 0)
            return;
        var kept = Math.Min(length, LongestText);
        var bytes = record.Bytes.Slice(index, kept);
        if (carried > 0)
        {
            clues.Before[^carried..].CopyTo(passage);
            bytes.CopyTo(passage.AsSpan(carried));
            bytes = passage.AsSpan(0, carried + kept);
        }
        var text = new Passage(bytes, carried, index);
        if (!Sieve.IsClear(bytes, Signs.Odd | Signs.Pair))
            spelled.Examine(record, text);
        utf8.Examine(record, text);
        marks.Examine(record, text);
        writer.Examine(record, text);
        foreign.Examine(record, text);
        national.Examine(record, text);
        carried = kept == record.Length ? Math.Min(Carried, text.Bytes.Length) : 0;
    }
}

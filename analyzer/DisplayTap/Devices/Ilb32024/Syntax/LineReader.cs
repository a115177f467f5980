using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Spec;

namespace DisplayTap.Devices.Ilb32024;

/// <summary>
/// Cuts the host's stream into lines. A command is whole at its CR, so an LF after it is a record of its own. A bad line is one record
/// with one finding; if it is too long for a record, or the host pauses inside it, the rest follows in records with none.
/// </summary>
internal sealed class LineReader(CommandTable table)
{
    /// <summary>The size of the receive buffer (4-4). The longest good line has 131 bytes.</summary>
    public const int Longest = 1024;

    public static readonly Command LineFeed = new("delimiter-lf", "LF", "0A", "8", "The LF that may follow the CR of any command.")
    {
        Prelude = "home",
    };

    private static readonly Command Remainder = new("rest-of-line", "", "", "8", "More of a bad line.") { Traits = Traits.Junk };

    private static readonly Command Empty = new("empty-line", "CR", "", "8", "A delimiter with no command.") { Traits = Traits.Junk };

    private Command? unfinished;
    private bool afterCr;

    public bool IsInsideLine => unfinished is not null;

    public bool Read(Record record)
    {
        if (unfinished is not null)
        {
            record.Command = Remainder;
            record.Refused = true;
            return Lines.Skip(record);
        }
        if (record.Rest[0] < 0x20)
        {
            ReadControl(record);
            return true;
        }

        var (command, matched, open) = table.Match(record.Rest);
        if (open)
            return false;
        if (command is null)
        {
            RejectUnknown(record, matched);
            return Lines.Skip(record);
        }
        record.Take(command.Code.Length);
        if (!command.ReadParameters(record))
        {
            if (!Lines.IsFull(record))
                return false;
            record.Refuse(Rules.TooLong, record.Length, $"the line has no CR in {Longest} bytes", Lines.Ignored);
        }
        return !record.Refused || Lines.Skip(record);
    }

    /// <summary>Moves past a record. Gives the command that a line began with, if this record ends the line.</summary>
    public Command? Follow(Record record)
    {
        var isControl = unfinished is null && record.Bytes[0] < 0x20;
        var line = unfinished ?? record.Command;
        afterCr = record.Bytes[^1] == Lines.Cr;
        unfinished = afterCr || isControl ? null : line;
        return afterCr && !isControl ? line : null;
    }

    /// <summary>Moves past good lines.</summary>
    public void Follow(ReadOnlySpan<byte> lines) => afterCr = lines.IsEmpty ? afterCr : lines[^1] == Lines.Cr;

    private void ReadControl(Record record)
    {
        switch (record.Rest[0])
        {
            case Lines.Lf:
                record.Take(1);
                record.Command = LineFeed;
                if (!afterCr)
                    record.Report(Rules.UndefinedControl, 0, "this LF follows no CR", "the display is assumed to ignore it");
                break;
            case Lines.Cr:
                record.Take(1);
                record.Command = Empty;
                record.Report(Rules.Assumed, 0, "the line is empty", "the display is assumed to ignore it");
                break;
            default:
                Junk.TakeControl(record, table.Clause);
                break;
        }
    }

    private void RejectUnknown(Record record, int matched)
    {
        var found = record.Rest[matched];
        var start = string.Join(" then ", record.Rest[..(matched + 1)].ToArray().Select(Lines.Show));
        var cause = char.IsAsciiLetterLower((char)found) ? ": commands are upper case" : "";
        record.Refused = true;
        record.Add(new(Rules.UnknownCommand, record.OffsetOf(matched), table.Clause, $"no command starts with {start}{cause}")
        {
            Effect = Lines.Ignored,
        });
    }
}

using System.Text;
using DisplayTap.Decoding;
using DisplayTap.Spec;

namespace DisplayTap.Findings.Diagnosis;

/// <summary>Finds a terminal's control sequences (ECMA-48): ESC [, any numbers, and a letter.</summary>
internal sealed class AnsiEscape(Clues clues)
{
    private const int Longest = 24;

    private long start = -1;

    /// <summary>An earlier record is waiting for the bytes that will explain it.</summary>
    public bool IsWaiting => start >= 0;

    public void Examine(Record record)
    {
        if (start >= 0)
            Follow(record);

        // CD5220 has some of these sequences as commands of its own.
        var mayHoldOne =
            clues.IsFaulty ? !record.Command.Is(Traits.Image) : record.Length > 3 && record.Command.Parameters is [{ IsText: true }, ..];
        if (start >= 0 || !mayHoldOne || clues.IsExplained || record.Command.IsTextRun || record.Command.Code is [0x1B, (byte)'[', ..])
            return;
        var at = record.Bytes.IndexOf("\e["u8);
        if (at < 0 && record.Bytes[^1] != 0x1B)
            return;
        start = clues.Position + (at < 0 ? record.Length - 1 : at);
        Follow(record);
    }

    private void Follow(Record record)
    {
        var bytes = clues.From(start, record);
        if (bytes is [0x1B])
            return;
        if (bytes is [0x1B, (byte)'[', .. var rest])
        {
            var final = rest.IndexOfAnyExceptInRange((byte)'0', (byte)'?');
            if (final < 0 && rest.Length < Longest)
                return;
            if (final is >= 0 and < Longest && char.IsAsciiLetter((char)rest[final]))
                Report(record, bytes[..(final + 3)]);
        }
        start = -1;
    }

    private void Report(Record record, ReadOnlySpan<byte> sequence)
    {
        var (purpose, own) = (char)sequence[^1] switch
        {
            'm' => ("sets colours", null),
            'J' => ("clears the screen", clues.Profile.Find("clear")),
            'K' => ("clears a line", clues.Profile.Find("clear-row")),
            'H' or 'f' => ("moves the cursor", clues.Profile.Find(sequence.Length == 3 ? "home" : "move-cursor")),
            _ => ("controls a terminal", (Command?)null),
        };
        var message = $"ESC {Encoding.ASCII.GetString(sequence[1..])} is an ANSI escape sequence that {purpose}, and this display lacks it"
            + OtherSets.AlsoIn(sequence, clues.Profile);
        var fix = own is null ? null : $"use {own.Mnemonic} ({Hex.Format(own.Code)})";
        clues.Report(record, Causes.AnsiEscape, start - clues.Position, message, fix);
    }
}

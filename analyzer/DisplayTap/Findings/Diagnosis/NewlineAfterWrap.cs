using System.Drawing;
using DisplayTap.Decoding;
using DisplayTap.Spec;

namespace DisplayTap.Findings.Diagnosis;

/// <summary>Finds an LF that comes after the text has already taken the cursor to the next row.</summary>
internal sealed class NewlineAfterWrap(Clues clues)
{
    private Point last;
    private bool wrapped;

    // The text ended exactly at the edge, so nothing stands on the new row.
    private bool rowIsEmpty;

    /// <summary>Text has wrapped, so a newline would be reported.</summary>
    public bool IsWaiting => wrapped;

    public void Skip() => last = clues.Device.TextCursor ?? last;

    public void Examine(Record record)
    {
        if (clues.Device.TextCursor is not { } cursor)
            return;
        if (record.Command.IsTextRun)
        {
            var wraps = !record.Refused && (cursor.Y != last.Y || cursor.X < last.X || cursor.X == 0);
            (wrapped, rowIsEmpty) = (wrapped || wraps, wraps && cursor.X == 0);
        }
        else if (record.Bytes is not [0x0D or 0x00])
        {
            // Text that ran over and is then ended is in order, unless the newline leaves the screen.
            if (wrapped && record.Bytes is [0x0A] && !clues.IsFaulty && (rowIsEmpty || cursor.Y < last.Y))
                Report(record, cursor);
            wrapped = false;
        }
        last = cursor;
    }

    private void Report(Record record, Point cursor)
    {
        var result = cursor.Y < last.Y ? "takes it back to the top, where the next text overwrites the first" : "moves on a second time";
        var fix = rowIsEmpty ? "send no newline after a row that is full" : "cut the text to the width of the row";
        clues.Report(record, Causes.NewlineAfterWrap, 0, $"the cursor had already wrapped at the end of the row, so this newline {result}",
            fix);
    }
}

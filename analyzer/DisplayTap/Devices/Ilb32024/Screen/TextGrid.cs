using System.Drawing;
using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Text;

namespace DisplayTap.Devices.Ilb32024;

/// <summary>One size of text, with its own coordinates and pointer (8-2).</summary>
internal sealed class TextGrid(Canvas canvas, FontFace face)
{
    private readonly Size size = new(face.Width, face.Height);

    public int Columns { get; } = Page.Width / face.Width;

    public int Rows { get; } = Page.Height / face.Height;

    /// <summary>One past the last column once a row is full: the pointer wraps only when another character comes.</summary>
    public int Column { get; private set; }

    public int Row { get; private set; }

    /// <summary>The character of the JIS code at this index of a record, or a blank with a warning.</summary>
    public static char KanjiAt(Record record, int index)
    {
        if (KanjiCodes.CharacterAt(record.Bytes[index..]) is { } character)
            return character;
        var code = record.Grammar.DecodeText(record.Bytes.Slice(index, KanjiCodes.Size));
        record.Report(IlbRules.NoGlyph, index, $"JIS levels 1 and 2 have no character {code}", "it is drawn as a blank");
        return KanjiCodes.Blank;
    }

    public void MoveTo(int column, int row) => (Column, Row) = (column, row);

    public void LineFeed() => Row = (Row + 1) % Rows;

    public void CarriageReturn() => Column = 0;

    public void WriteKanji(Record record)
    {
        var text = record.Field("text");
        for (var index = text.Index; index < text.Index + text.Length; index += KanjiCodes.Size)
            Put(record, index, KanjiAt(record, index));
    }

    public void WriteText(Record record)
    {
        ref readonly var text = ref record.Field("text");
        var codes = record.BytesOf(text);
        if (codes.ContainsAnyExceptInRange((byte)' ', (byte)'~') || !TryWriteLater(codes, record.OffsetOf(text.Index)))
            WriteEach(record, text);
    }

    /// <summary>Takes printable ASCII, if it fits the row and hides what is under it.</summary>
    public bool TryWriteLater(ReadOnlySpan<byte> codes, long origin)
    {
        if (codes.IsEmpty || Column + codes.Length > Columns || canvas.Overwrite)
            return false;
        var box = new Rectangle(Column * size.Width, Row * size.Height, codes.Length * size.Width, size.Height);
        canvas.Drawn.DrawLater(box, codes, origin, face, canvas.Colour, canvas.Style);
        Column += codes.Length;
        return true;
    }

    private void WriteEach(Record record, in Field text)
    {
        var reported = false;
        for (var index = text.Index; index < text.Index + text.Length; index++)
        {
            var code = record.Bytes[index];
            if (code < 0x20)
            {
                record.Report(Rules.UndefinedControl, index, $"the text holds {Lines.Show(code)}", "the display is assumed to ignore it");
                continue;
            }
            if (!CodePage.JisX0201.IsDefined(code))
            {
                record.Report(IlbRules.NoGlyph, index, $"{code:X2}h is not ASCII", "it is drawn as a blank");
            }
            else if (code > 0x7F && !reported)
            {
                record.Report(Rules.Assumed, index, $"{code:X2}h is not ASCII", "it is assumed to be half-width katakana");
                reported = true;
            }
            Put(record, index, CodePage.JisX0201.ToChar(code));
        }
    }

    private void Put(Record record, int index, char character)
    {
        if (Column == Columns)
        {
            record.Report(IlbRules.PastEdge, index, $"row {Row} is full", "the text is assumed to go on at the start of the next row");
            CarriageReturn();
            LineFeed();
        }
        var origin = record.OffsetOf(index);
        canvas.DrawCharacter(new(character, Column * face.Width, Row * face.Height, face.Width, face.Height, Origin: origin),
            face[character]);
        Column++;
    }
}

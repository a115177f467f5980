using System.Buffers;
using System.Text;
using System.Text.Unicode;
using DisplayTap.Decoding;
using DisplayTap.Spec;

namespace DisplayTap.Findings.Diagnosis;

/// <summary>Finds UTF-8: in text, and in binary values that went through a string.</summary>
internal sealed class Utf8Text(Clues clues)
{
    // Working out a fix may throw, which is slow, and the first few show the way.
    private int fixesLeft = 16;
    private bool afterLeadByte;

    /// <summary>An earlier record is waiting for the bytes that will explain it.</summary>
    public bool IsWaiting => afterLeadByte;

    /// <summary>Whether the display reads these bytes as letters of one script other than Latin, as Russian or Japanese text has.</summary>
    public static bool ReadsAsLetters(string shown, double share)
    {
        var high = shown.Where(character => character >= 0x80).ToList();
        var scripts = high.Where(character => char.IsLetter(character) && character >= 0x370)
            .CountBy(character => character is >= '\u3040' and < '\uA000' ? 0x30 : character >> 8);
        return scripts.Any(script => script.Value >= share * high.Count);
    }

    public void Examine(Record record, Passage text)
    {
        if (Ascii.IsValid(text.Bytes[text.Fresh..]))
            return;

        // Code-page text is seldom valid UTF-8 throughout. The carried bytes may start inside a character.
        var at = text.Fresh == 0 ? 0 : text.Bytes[..text.Fresh].IndexOfAnyExceptInRange((byte)0x80, (byte)0xBF);
        var (first, count) = (-1, 0);
        for (int length; at >= 0 && at < text.Bytes.Length; at += length)
        {
            var status = Rune.DecodeFromUtf8(text.Bytes[at..], out var rune, out length);
            if (status == OperationStatus.NeedMoreData)
                break;
            if (status != OperationStatus.Done || !IsLikely(rune.Value))
                return;
            count += length > 1 ? 1 : 0;
            if (first < 0 && length > 1 && at + length > text.Fresh)
                first = at;
        }
        if (first >= 0)
            Report(record, text, first, count);
    }

    public void Examine(Record record)
    {
        if (afterLeadByte && record.Bytes[0] is >= 0x80 and < 0xC0)
            ReportValue(record, -1, [clues.Before[^1], record.Bytes[0]]);
        afterLeadByte = false;
        if (clues.IsExplained)
            return;
        if (record.Command.Is(Traits.Image))
            ExamineImage(record);
        if (!clues.IsFaulty || clues.IsExplained || Clues.BadField(record) is not { Parameter: Number { Width: > 0 } } field)
            return;
        var lead = record.BytesOf(field).IndexOfAny((byte)0xC2, (byte)0xC3);
        var rest = lead < 0 ? [] : record.Bytes[(field.Index + lead)..];
        afterLeadByte = rest.Length == 1;
        if (rest is [_, >= 0x80 and < 0xC0, ..])
            ReportValue(record, field.Index + lead, rest[..2]);
    }

    // What people put on a till. It leaves out the few characters that pairs of box-drawing codes would be.
    private static bool IsLikely(int code) => code is < 0x80 or (>= 0xA0 and < 0x180 and not (0x134 or 0x13F)) or 0x1A0 or 0x1A1 or 0x1AF
        or 0x1B0 or (>= 0x218 and <= 0x21B) or (>= 0x300 and <= 0x327) or (>= 0x386 and < 0x500) or (>= 0x5D0 and <= 0x5EA)
        or (>= 0x60C and <= 0x66D) or (>= 0xE01 and <= 0xE5B) or (>= 0x1EA0 and < 0x1F00) or (>= 0x2000 and < 0x2C00)
        or (>= 0x3000 and < 0x3100) or (>= 0x4E00 and < 0xA000) or (>= 0xAC00 and < 0xD7A4) or 0xFE0F or (>= 0xFEFF and <= 0xFFFD)
        or (>= 0x1F000 and < 0x1FB00);

    private void ExamineImage(Record record)
    {
        if (record.Fields is not [.., var field]
            || record.BytesOf(field).IndexOfAnyInRange((byte)0x80, (byte)0xFF) is not (>= 0 and var at))
            return;
        var data = record.BytesOf(field)[at..];
        data = data[^1] >= 0xC2 ? data[..^1] : data;
        if (data.Count((byte)0xC2) + data.Count((byte)0xC3) >= 2 && !data.ContainsAnyInRange((byte)0xC4, (byte)0xFF) && Utf8.IsValid(data))
            ReportValue(record, field.Index + at, data[..2], reach: data.Length);
    }

    private void ReportValue(Record record, int index, ReadOnlySpan<byte> pair, int reach = 0)
    {
        var value = ((pair[0] & 3) << 6) | (pair[1] & 0x3F);
        var message = $"{Hex.Format(pair)} is the byte {value:X2}h encoded as UTF-8: binary data went through a string";
        clues.Report(record, Causes.Utf8, index, message, $"write bytes, not a string: {value:X2} for {Hex.Format(pair)}", reach);
    }

    private void Report(Record record, Passage text, int at, int count)
    {
        Rune.DecodeFromUtf8(text.Bytes[at..], out var rune, out var length);
        var bytes = text.Bytes.Slice(at, length);
        var amongLatin = char.IsAsciiLetter(text.At(at - 1)) || char.IsAsciiLetter(text.At(at + length));
        if (count < 3 && !amongLatin && ReadsAsLetters(record.Grammar.DecodeText(text.Bytes), 1))
            return;
        var meant = rune.Value == 0xFEFF ? "a byte-order mark" : Printable.Quote(rune.ToString());
        var shown = Printable.Quote(record.Grammar.DecodeText(bytes));
        var message = $"{Hex.Format(bytes)} is UTF-8 for {meant}, but the display does not read UTF-8 and takes it as {shown}";
        clues.Report(record, Causes.Utf8, text.IndexOf(at), message, rune.Value == 0xFEFF ? "leave it out" : FixFor(rune, bytes));
    }

    private string? FixFor(Rune rune, ReadOnlySpan<byte> sent)
    {
        if (clues.Profile.Family == "ilb32024")
            return "send ASCII with HW and CW, and Japanese as JIS codes with KW";
        if (fixesLeft == 0)
            return null;
        fixesLeft--;
        try
        {
            return $"send {Hex.Format(clues.Device.EncodeText(rune.ToString()))} for {Hex.Format(sent)}";
        }
        catch (InputException problem)
        {
            return $"select a code page that has it, or send an ASCII stand-in ({problem.Message})";
        }
    }
}

using System.Text;

namespace DisplayTap.Capture.Text;

/// <summary>Tells text from binary, and one encoding from another.</summary>
internal static class TextEncoding
{
    /// <summary>A control character this early means binary. Later ones may be damage to a text file.</summary>
    private const int Opening = 64;

    public static Encoding Of(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ when MostlyZero(head, first: 1) => Encoding.Unicode,
        _ when MostlyZero(head, first: 0) => Encoding.BigEndianUnicode,
        _ => Encoding.UTF8,
    };

    public static bool IsPlainlyBinary(ReadOnlySpan<byte> head)
    {
        // One byte may be half of a UTF-16 character.
        if (head is [0] or [0xFF, 0xFE, 0])
            return false;
        var text = TerminalCodes.Uncoloured(Of(head).GetString(head)).AsSpan();
        return CountControls(text[..Math.Min(Opening, text.Length)]) > 0 || CountControls(text) * 50 > text.Length;
    }

    /// <summary>Lines with only a few control characters among them, such as the backspaces in a terminal's log.</summary>
    public static bool MayBeDamagedText(ReadOnlySpan<byte> head)
    {
        var text = TerminalCodes.Uncoloured(Of(head).GetString(head));
        return head.Count((byte)'\n') > 1 && CountControls(text) * 50 <= head.Length;
    }

    public static int CountControls(ReadOnlySpan<byte> head) => CountControls(Of(head).GetString(head));

    private static int CountControls(ReadOnlySpan<char> text)
    {
        // DOS tools end a text file with SUB.
        if (text is [.., '\n', '\x1A'])
            text = text[..^1];
        var count = 0;
        foreach (var c in text)
        {
            if (c < ' ' && c is not ('\t' or '\r' or '\n'))
                count++;
        }

        return count;
    }

    /// <summary>Whether most of every second byte is zero, as in UTF-16 that is mostly ASCII.</summary>
    private static bool MostlyZero(ReadOnlySpan<byte> head, int first)
    {
        var pairs = Math.Min(head.Length, 1024) / 2;
        var zeros = 0;
        for (var pair = 0; pair < pairs; pair++)
        {
            if (head[2 * pair + first] == 0 && head[2 * pair + 1 - first] != 0)
                zeros++;
        }

        return zeros * 3 > pairs * 2;
    }
}

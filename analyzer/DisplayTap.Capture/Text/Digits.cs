using System.Buffers;
using System.Text.RegularExpressions;

namespace DisplayTap.Capture.Text;

/// <summary>Numbers in captured text. Nothing here throws: what is not a number is -1.</summary>
internal static partial class Digits
{
    public static SearchValues<char> Hex { get; } = SearchValues.Create("0123456789abcdefABCDEF");

    public static int Value(int c) => c switch
    {
        >= '0' and <= '9' => c - '0',
        >= 'a' and <= 'f' => c - 'a' + 10,
        >= 'A' and <= 'F' => c - 'A' + 10,
        _ => -1,
    };

    public static bool AreHex(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExcept(Hex);

    public static long Parse(ReadOnlySpan<char> text, int radix = 10)
    {
        long value = text.IsEmpty ? -1 : 0;
        foreach (var c in text)
        {
            var digit = Value(c);
            if (digit < 0 || digit >= radix || value > long.MaxValue >> 5)
                return -1;
            value = value * radix + digit;
        }

        return value;
    }

    /// <summary>Adds bytes of a fixed width that stand one space apart, and returns the text after the last of them.</summary>
    public static ReadOnlySpan<char> TakeBytes(ReadOnlySpan<char> text, List<byte> bytes, int radix = 16)
    {
        var width = radix switch { 2 => 8, 10 => 3, _ => 2 };
        for (var next = text.TrimStart(' '); next.Length >= width; next = text is [' ', .. var rest] ? rest : [])
        {
            var value = Parse(next[..width], radix);
            if (value is < 0 or > 255 || (next.Length > width && !char.IsWhiteSpace(next[width])))
                break;
            bytes.Add((byte)value);
            text = next[width..];
        }

        return text;
    }

    /// <summary>Whether a line holds a row of hex, and so is no title.</summary>
    public static bool HoldsBytes(string line) => RowOfBytes().IsMatch(line);

    /// <summary>Whether a line holds a row of hex that no prices or coordinates would make.</summary>
    public static bool HoldsPlainHex(string line) => ByteWithLetter().IsMatch(line) && HoldsBytes(line);

    [GeneratedRegex(@"\b(0x)?[0-9][a-f],? (0x)?[0-9a-f]{2}\b", RegexOptions.IgnoreCase)]
    private static partial Regex ByteWithLetter();

    [GeneratedRegex(@"(\b(0x)?([0-9a-f]{2}){1,2},? +){3}(0x)?([0-9a-f]{2}){1,2}\b(?![:/.-])", RegexOptions.IgnoreCase)]
    private static partial Regex RowOfBytes();
}

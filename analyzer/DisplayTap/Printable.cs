using System.Buffers;
using System.Globalization;
using System.Text;

namespace DisplayTap;

/// <summary>Keeps captured text from acting on a terminal or breaking a document.</summary>
internal static class Printable
{
    private static readonly SearchValues<char> Plain =
        SearchValues.Create(" !#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}~");

    /// <summary>Whether it is ASCII that needs no escape, here or in JSON.</summary>
    public static bool IsPlain(string text) => !text.AsSpan().ContainsAnyExcept(Plain);

    /// <summary>The text in double quotes, with the escapes that scripts read.</summary>
    public static string Quote(string text) => IsPlain(text)
        ? $"\"{text}\""
        : $"\"{Escape(text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal))}\"";

    /// <summary>The text with control and invisible formatting characters written as \x1B or \u202E.</summary>
    public static string Escape(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;
        var result = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
                result.Append(text[i]).Append(text[++i]);
            else if (IsVisible(text[i]))
                result.Append(text[i]);
            else
                result.Append(text[i] < 0x80 ? $"\\x{(int)text[i]:X2}" : $"\\u{(int)text[i]:X4}");
        }
        return result.ToString();
    }

    private static bool IsVisible(char c) => c is >= ' ' and <= '~' || char.GetUnicodeCategory(c) is not (UnicodeCategory.Control
        or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator or UnicodeCategory.Surrogate
        or UnicodeCategory.OtherNotAssigned);
}

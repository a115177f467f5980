namespace DisplayTap.Capture;

/// <summary>Makes text from a capture file fit for a message on a terminal.</summary>
internal static class Excerpt
{
    public static string Of(ReadOnlySpan<char> text, int maxLength) =>
        string.Concat(text[..Math.Min(text.Length, maxLength)].ToArray().Select(letter => char.IsControl(letter) ? '?' : letter));
}

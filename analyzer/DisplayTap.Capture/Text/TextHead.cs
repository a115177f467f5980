using System.Text;
using System.Text.RegularExpressions;

namespace DisplayTap.Capture.Text;

/// <summary>The first lines of a text capture, from which its format and layout are worked out.</summary>
internal sealed record TextHead
{
    /// <summary>How many lines of other text may stand above a capture.</summary>
    public const int MaxTitleLines = 20;

    public TextHead(ReadOnlySpan<byte> bytes, bool isWhole)
    {
        Encoding = TextEncoding.Of(bytes);
        IsWhole = isWhole;
        var text = Encoding.GetString(bytes);
        IsColoured = TerminalCodes.HasColour(text);
        Text = TerminalCodes.Uncoloured(text).TrimStart('\uFEFF').Replace('\u00A0', ' ');
        var lines = Text.Split(['\r', '\n']).AsSpan();
        if (!isWhole && lines.Length > 1 && lines[^1].Length < 1024)
            lines = lines[..^1];
        Lines = [.. lines.ToArray().Where(line => !IsBlank(line))];
    }

    public Encoding Encoding { get; }

    public string Text { get; }

    /// <summary>The capture has a terminal's colour codes, which <see cref="Text"/> is without.</summary>
    public bool IsColoured { get; }

    /// <summary>The lines that are not blank.</summary>
    public IReadOnlyList<string> Lines { get; }

    /// <summary>The capture ends within the head.</summary>
    public bool IsWhole { get; }

    /// <summary>The format was worked out and not named by the user, so a doubtful reading deserves a warning.</summary>
    public bool Recognized { get; init; }

    /// <summary>An empty line, a Markdown fence or a DOS end-of-file mark.</summary>
    public static bool IsBlank(string line) => line.AsSpan().Trim() is [] or ['`', '`', '`', ..] or ['\x1A'];

    /// <summary>The index in <see cref="Lines"/> of the first line of a capture, below any title; -1 if there is none.</summary>
    public int IndexOf(Func<string, bool> isStart)
    {
        for (var index = 0; index < Lines.Count && index <= MaxTitleLines; index++)
        {
            if (isStart(Lines[index]))
                return index;
        }

        return -1;
    }

    public bool Has(Regex start) => IndexOf(start.IsMatch) >= 0;
}

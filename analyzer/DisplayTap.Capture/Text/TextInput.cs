using System.Text;

namespace DisplayTap.Capture.Text;

/// <summary>A text capture, read by line or by character in bounded memory. Lines end with LF, CR LF or CR.</summary>
internal sealed class TextInput(TextReader reader, TextHead head, string format, TextOutput output)
{
    public const int MaxLineLength = 4 * 1024 * 1024;

    public const int End = -1;

    private readonly char[] buffer = new char[64 * 1024];
    private readonly TerminalCodes? colours = head.IsColoured ? new() : null;
    private int position;
    private int length;
    private bool afterCarriageReturn;
    private bool atLineStart = true;

    public TextHead Head => head;

    /// <summary>The number of the line that was last read from.</summary>
    public long Line { get; private set; }

    /// <summary>The file ended before the last line did.</summary>
    public bool LineIsOpen { get; private set; }

    /// <summary>The last line ended with a CR that no LF follows.</summary>
    public bool EndedWithBareCarriageReturn => afterCarriageReturn && Ahead(1) is not ['\n', ..];

    /// <summary>Captured text, made short and safe for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        const int Longest = 48;
        text = text.Trim();
        var shown = Excerpt.Of(text, Longest);
        return text.Length > Longest ? $"\"{shown}...\"" : $"\"{shown}\"";
    }

    /// <summary>The next character, with each line end as one LF, or <see cref="End"/>.</summary>
    public int Read()
    {
        if (afterCarriageReturn)
            SkipLineFeed();
        if (position == length && !Fill())
            return End;
        if (atLineStart)
            Line++;
        var c = buffer[position++];
        afterCarriageReturn = c == '\r';
        atLineStart = c is '\r' or '\n';
        return atLineStart ? '\n' : c;
    }

    public int Peek() => Ahead(1) is [var c, ..] ? c : End;

    /// <summary>The characters that come next: at least <paramref name="count"/>, unless the file ends first.</summary>
    public ReadOnlySpan<char> Ahead(int count)
    {
        while (length - position < count && Fill())
        {
        }

        return buffer.AsSpan(position, length - position);
    }

    /// <summary>Passes over the rest of the line, and leaves its end to be read.</summary>
    public void SkipToLineEnd()
    {
        while (Peek() is not (End or '\r' or '\n'))
            position++;
    }

    public string? ReadLine()
    {
        if (afterCarriageReturn)
            SkipLineFeed();
        if (position == length && !Fill())
            return null;

        Line++;
        StringBuilder? longLine = null;
        do
        {
            var rest = buffer.AsSpan(position, length - position);
            var end = rest.IndexOfAny('\r', '\n');
            if (end >= 0)
            {
                position += end + 1;
                afterCarriageReturn = rest[end] == '\r';
                return longLine?.Append(rest[..end]).ToString() ?? rest[..end].ToString();
            }

            longLine = (longLine ?? new StringBuilder()).Append(rest);
            position = length;
            if (longLine.Length > MaxLineLength)
                throw Error($"the line is longer than the limit of {MaxLineLength} characters");
        }
        while (Fill());

        LineIsOpen = true;
        return longLine.ToString();
    }

    /// <summary>The next line that is not blank.</summary>
    public string? ReadFilledLine()
    {
        string? line;
        do
            line = ReadLine();
        while (line is not null && TextHead.IsBlank(line));
        return line;
    }

    /// <summary>Passes over the lines above the capture. A damaged line of data is never taken for a title.</summary>
    public void SkipTitle(Func<string, bool> isStart, Func<string, bool>? isDamagedData = null)
    {
        var titles = head.IndexOf(isStart);
        if (titles < 0 && head.Lines.Count > 0)
        {
            var first = ReadFilledLine();
            throw Error($"{Quote(first)} does not start a capture of this kind");
        }

        for (var count = 0; count < titles; count++)
        {
            var title = ReadFilledLine() ?? "";
            if ((isDamagedData ?? Digits.HoldsBytes)(title))
                throw Error($"{Quote(title)} cannot be read");
            output.Options.Inform($"Line {Line} is passed over as a title: {Quote(title)}.");
        }
    }

    public InputException Error(string cause) =>
        new($"Line {Line} of the capture, read as {format}: {cause}. Mend the line, or name the right format with --input.");

    /// <summary>A line cannot be read. That is an error, unless the file was cut off in it.</summary>
    public void Reject(string cause)
    {
        if (!LineIsOpen)
            throw Error(cause);
        WarnCutOff();
    }

    public void WarnCutOff() => output.Warn(Line, "the capture is cut off here; all that is whole was read");

    private void SkipLineFeed()
    {
        afterCarriageReturn = false;
        if (Peek() == '\n')
            position++;
    }

    private bool Fill()
    {
        // The read may wait on a live pipe, so what is already known goes out first.
        output.Flush();
        buffer.AsSpan(position, length - position).CopyTo(buffer);
        length -= position;
        position = 0;
        var added = buffer.AsSpan(length, ReadUncoloured(buffer.AsSpan(length)));

        // Web pages and mail turn spaces into no-break spaces. In a CSV export, one is a byte's value.
        if (format != "saleae")
            added.Replace('\u00A0', ' ');
        length += added.Length;
        return !added.IsEmpty;
    }

    /// <summary>Returns 0 only at the end, and not for a read that held nothing but colour codes.</summary>
    private int ReadUncoloured(Span<char> space)
    {
        while (reader.Read(space) is > 0 and var count)
        {
            if ((colours?.Remove(space[..count]) ?? count) is > 0 and var kept)
                return kept;
        }

        return 0;
    }
}

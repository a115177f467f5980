using System.Buffers;

namespace DisplayTap.Capture.Binary.Vcd;

/// <summary>Splits a VCD file at white space.</summary>
internal sealed class VcdTokens(TextReader reader)
{
    private const int MaxLength = 64 * 1024;

    private static readonly SearchValues<char> Blanks = SearchValues.Create(" \t\r\n\f\v\0\uFEFF");

    private readonly char[] _buffer = new char[MaxLength];
    private int _start;
    private int _end;

    public long Line { get; private set; } = 1;

    /// <summary>The last token reaches the very end of the file, so part of it may be missing.</summary>
    public bool MayBeCut { get; private set; }

    /// <summary>Whether what has been read so far ends with a line end.</summary>
    public bool EndsLine { get; private set; }

    public static bool Is(ReadOnlySpan<char> token, string keyword) => token.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    /// <summary>The next token, valid until the next call; empty at the end of the file.</summary>
    public ReadOnlySpan<char> Next()
    {
        do
        {
            for (; _start < _end && Blanks.Contains(_buffer[_start]); _start++)
                Line += _buffer[_start] == '\n' ? 1 : 0;
            var rest = _buffer.AsSpan(_start.._end);
            if (rest.IndexOfAny(Blanks) is > 0 and var length)
            {
                _start += length;
                return rest[..length];
            }
        }
        while (Refill());

        var last = _buffer.AsSpan(_start.._end);
        _start = _end;
        MayBeCut |= !last.IsEmpty;
        return last;
    }

    /// <summary>The tokens up to $end, of which only the first few are kept.</summary>
    public List<string> ReadSection()
    {
        var words = new List<string>();
        for (var token = Next(); !token.IsEmpty && !Is(token, "$end"); token = Next())
        {
            if (words.Count < 8)
                words.Add(token[..Math.Min(token.Length, 256)].ToString());
        }
        return words;
    }

    public InputException Fault(string problem) => new($"line {Line} of the VCD file: {problem}");

    public static string Quote(ReadOnlySpan<char> token) => $"'{Excerpt.Of(token, 40)}'";

    private bool Refill()
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        _end -= _start;
        _start = 0;
        if (_end == MaxLength)
            throw Fault($"a word is longer than the limit of {MaxLength} characters");
        var count = reader.Read(_buffer.AsSpan(_end));
        _end += count;
        EndsLine = count == 0 ? EndsLine : _buffer[_end - 1] == '\n';
        return count > 0;
    }
}

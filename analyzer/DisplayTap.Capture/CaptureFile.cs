using DisplayTap.Capture.Binary;
using DisplayTap.Capture.Text;
using DisplayTap.Capture.Text.Pasted;
using DisplayTap.Line;

namespace DisplayTap.Capture;

/// <summary>Opens a capture, recognises its format and streams it.</summary>
internal static class CaptureFile
{
    private const string Raw = "raw";

    /// <summary>The values that --input takes.</summary>
    public static IReadOnlyList<string> FormatNames { get; } =
        [Raw, .. TextFormats.All.Select(format => format.Name), .. BinaryFormats.All.Select(format => format.Name)];

    /// <summary>Streams a capture into the sink. The stream need not be seekable.</summary>
    /// <exception cref="InputException">The capture is unreadable or ambiguous.</exception>
    public static void Read(Stream stream, CaptureOptions options, ILineSink sink)
    {
        if (options.Input is null)
            ReadRecognized(stream, options, sink);
        else
            ReadNamed(options.Input, stream, options, sink);
    }

    private static void ReadNamed(string name, Stream stream, CaptureOptions options, ILineSink sink)
    {
        bool IsNamed(string candidate) => candidate.Equals(name, StringComparison.OrdinalIgnoreCase);

        if (IsNamed(Raw))
        {
            ReadRaw(stream, sink);
        }
        else if (BinaryFormats.All.FirstOrDefault(format => IsNamed(format.Name)) is { } binary)
        {
            binary.Read(stream, options, sink);
        }
        else if (TextFormats.All.FirstOrDefault(format => IsNamed(format.Name)) is { } text)
        {
            var head = CaptureHead.Read(stream, static (bytes, paused) => paused && bytes.Contains((byte)'\n'));
            TextFormats.Read(text, new TextHead(head.Bytes, head.IsWhole), head.Rewind(), options, sink);
        }
        else
        {
            throw new InputException($"--input {name} is not a capture format. The formats are {string.Join(", ", FormatNames)}.");
        }
    }

    private static void ReadRecognized(Stream stream, CaptureOptions options, ILineSink sink)
    {
        var head = CaptureHead.Read(stream, IsEnoughToDecide);
        if (BinaryFormatOf(head.Bytes) is { } binary)
        {
            options.Inform($"Reading the capture as {binary.Name}.");
            binary.Read(head.Rewind(), options, sink);
            return;
        }

        var isBinary = TextEncoding.IsPlainlyBinary(head.Bytes);
        if (!isBinary || TextEncoding.MayBeDamagedText(head.Bytes))
        {
            var text = new TextHead(head.Bytes, head.IsWhole);
            var format = TextFormats.Recognize(text);
            if (format is not null && !MayBeDisplayText(format, text, isBinary))
            {
                options.Inform($"Reading the capture as {format.Name}{(text.IsColoured ? ", without its colour codes" : "")}.");
                TextFormats.Read(format, text with { Recognized = true }, head.Rewind(), options, sink);
                return;
            }

            if (!isBinary)
                WarnOfOtherReading(format, text, options);
        }

        ReadRaw(head.Rewind(), sink);
    }

    /// <summary>
    /// A display's own text may hold numbers or brackets, but hardly a whole line of some tool's log. Hosts also send it colour codes by
    /// mistake, so numbers in colour must be plainly hex.
    /// </summary>
    private static bool MayBeDisplayText(ITextFormat format, TextHead text, bool isBinary) => format switch
    {
        NumbersFormat => isBinary || (text.IsColoured && NumberSurvey.Of(text) is not { Style: NumberStyle.Hex, Doubt: null }),
        SourceCodeFormat => isBinary,
        _ => false,
    };

    private static void WarnOfOtherReading(ITextFormat? doubted, TextHead text, CaptureOptions options)
    {
        if ((doubted?.Name ?? (TextFormats.CouldBeHex(text) ? "hex" : null)) is { } name)
        {
            options.Warn($"The capture is read as raw text, but it could be {name}. Settle it with --input {name} or --input raw.");
        }
        else if (text.Lines.FirstOrDefault(Digits.HoldsPlainHex) is { } line)
        {
            options.Warn($"The capture is read as raw text, but it may be a log in an unknown format: {TextInput.Quote(line)}. "
                + "Cut it down to its hex, or settle it with --input raw.");
        }
    }

    /// <summary>Whether a pipe has given enough, so that live traffic is not held back until the head is full.</summary>
    private static bool IsEnoughToDecide(ReadOnlySpan<byte> bytes, bool paused)
    {
        if (CaptureHead.MayBeUnfinishedHeader(bytes))
            return false;
        if (TextEncoding.IsPlainlyBinary(bytes))
            return true;
        if (!paused)
            return false;

        // No tool's log ends its lines with a bare CR, but the ASCII command sets do.
        if (bytes[^1] == '\r' && !bytes.Contains((byte)'\n'))
            return true;
        return TextEncoding.CountControls(bytes) > 0 || TextFormats.Recognize(new TextHead(bytes, isWhole: false)) is not null;
    }

    private static ICaptureFormat? BinaryFormatOf(ReadOnlySpan<byte> head)
    {
        foreach (var format in BinaryFormats.All)
        {
            if (format.Recognizes(head))
                return format;
        }

        return null;
    }

    private static void ReadRaw(Stream stream, ILineSink sink)
    {
        var buffer = new byte[64 * 1024];
        for (int count; (count = stream.Read(buffer)) > 0;)
            sink.OnData(Direction.Host, buffer.AsSpan(0, count), null);
    }
}

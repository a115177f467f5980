using System.Text;
using System.Text.Unicode;
using DisplayTap.Decoding;
using DisplayTap.Line;
using DisplayTap.Spec;

namespace DisplayTap.Findings.Diagnosis;

/// <summary>Finds a line whose two ends disagree: by what the capture says of it, by its framing errors, and by its bytes alone.</summary>
internal sealed class GarbledLine(Clues clues)
{
    private const int ErrorsToTell = 3;
    private const int ErrorSpan = 32;

    private readonly byte[] sample = new byte[48];
    private readonly bool isSerial = clues.Profile.Bauds.Count > 0;
    private int count;
    private int faults;
    private int unusual;
    private long sampleStart;
    private bool isNamed;
    private LineInfo? untold;
    private int? baud;
    private bool toldInverted;
    private (long First, int Framing, int Parity) errors;

    /// <summary>The source has told of something that the next records must hear.</summary>
    public bool IsWaiting => untold is not null || errors.Framing + errors.Parity >= ErrorsToTell;

    /// <summary>How many bytes from here on need no look. None are while a sample is being taken.</summary>
    public int TrustedBytes => !isSerial ? int.MaxValue : count > 0 ? 0 : (int)Math.Max(0, clues.TrustedUntil - clues.Position);

    public void Skip(Stretch stretch)
    {
        if (isSerial && stretch.TrustedUntil > TrustedBytes)
            (clues.TrustedUntil, count) = (Math.Max(clues.TrustedUntil, clues.Position + stretch.TrustedUntil), 0);
    }

    public void Observe(LineEvent lineEvent, long hostOffset)
    {
        if (lineEvent is LineInfo info && (info.Baud ?? baud, info.Inverted || toldInverted) != (baud, toldInverted))
            (untold, baud) = (info, info.Baud ?? baud);
        if (lineEvent is not LineFault { Direction: Direction.Host, Kind: not LineFaultKind.Lost and var kind })
            return;
        if (errors.Framing + errors.Parity == 0 || (hostOffset - errors.First > ErrorSpan && errors.Framing + errors.Parity < ErrorsToTell))
            errors = (hostOffset, 0, 0);
        errors = kind == LineFaultKind.Framing ? errors with { Framing = errors.Framing + 1 } : errors with { Parity = errors.Parity + 1 };
    }

    public void Examine(Record record)
    {
        if (!isSerial)
            return;
        if (untold is not null)
            TellSettings(record, untold);
        isNamed &= clues.IsGarbled;
        if (clues.IsGoodCommand(record) && record.Command.Code.Length > 1)
            (clues.TrustedUntil, count) = (Math.Max(clues.TrustedUntil, clues.Position + record.Length + Stretch.Trust), 0);
        else if (!isNamed && clues.Position >= clues.TrustedUntil)
            Sample(record);
        if (errors.Framing + errors.Parity >= ErrorsToTell && record.EndOffset > errors.First)
            TellErrors(record);
    }

    private void TellSettings(Record record, LineInfo info)
    {
        untold = null;
        var bauds = clues.Profile.Bauds;
        if (info.Baud is { } used && !bauds.Any(rate => Math.Abs(used - rate) < 0.04 * rate))
        {
            var message = $"wrong baud rate: the line runs at {used} baud, and the display takes {Speeds()}";
            record.Add(new(Causes.WrongBaud, record.Offset, "", message)
            { Fix = $"set the host to the display's speed, {bauds[0]} from the factory" });
        }
        if (info.Inverted && !toldInverted)
        {
            toldInverted = true;
            Clues.Mention(record, Causes.Inverted, 0,
                "the line idles low: that is right for RS-232, and inverted polarity for a TTL-level input");
        }
    }

    private void TellErrors(Record record)
    {
        var (first, framing, parity) = errors;
        errors = default;
        if (clues.IsGarbled)
            return;
        var (rule, message) = parity > framing
            ? (Causes.WrongFrame, "parity errors come close together: the ends differ in parity, data bits or baud rate")
            : (Causes.WrongBaud,
                $"framing errors come close together: the baud rate is wrong or the polarity inverted; the display takes {Speeds()}");
        clues.Report(record, rule, first - record.Offset, message, reach: Clues.UntilRecovery);
    }

    private void Sample(Record record)
    {
        if (count == 0 || count == sample.Length)
            (count, faults, unusual, sampleStart) = (0, 0, 0, clues.Position);
        var taken = record.Bytes[..Math.Min(record.Length, sample.Length - count)];
        taken.CopyTo(sample.AsSpan(count));
        count += taken.Length;
        faults += clues.IsFaulty ? Math.Min(taken.Length, 2) : 0;
        unusual += Ascii.IsValid(taken) ? 0 : 1;
        if (count >= Garbage.Least && faults + unusual > 0 && Judge(record, sample.AsSpan(0, count)) is var (rule, message, fix))
            clues.Report(record, rule, sampleStart - clues.Position, message, fix, Clues.UntilRecovery);
    }

    private (Rule Rule, string Message, string? Fix)? Judge(Record record, ReadOnlySpan<byte> bytes)
    {
        var ratio = Garbage.Oversampling(bytes);
        var text = Garbage.Uninverted(bytes);
        var frame = Ascii.IsValid(bytes) ? null : Garbage.SevenBitFrame(bytes);
        var hasGaps = !clues.IsGarbled && Garbage.IsInvertedWithGaps(bytes, faults);
        var isSpecific = ratio is not null || text is not null || frame is not null || hasGaps;
        if (!isSpecific && (clues.IsGarbled || !Garbage.IsNoise(bytes, faults)))
            return null;

        // The sample may end inside a character.
        var isUtf8 = !Ascii.IsValid(bytes[..^2]) && (Utf8.IsValid(bytes) || Utf8.IsValid(bytes[..^1]) || Utf8.IsValid(bytes[..^2]));
        if (isUtf8 || Utf8Text.ReadsAsLetters(record.Grammar.DecodeText(bytes), 0.8))
            return null;
        isNamed = isSpecific;
        if (ratio is { } times)
            return (Causes.WrongBaud, $"wrong baud rate: each bit was read {times} times, so the host sends at {TrueRate(times)}", null);
        if (text is not null)
        {
            var meant = Printable.Quote(Encoding.Latin1.GetString(text));
            return (Causes.Inverted, $"inverted polarity: with the line's levels inverted, these bytes read {meant}", null);
        }
        if (frame is not null)
            return (Causes.WrongFrame, $"bit 7 of every byte is a parity bit: the host sends {frame}, and the line is read as 8N1",
                "set the host to 8N1");
        if (hasGaps)
            return (Causes.Inverted, "these bytes are garbage typical of inverted polarity, or else of a wrong baud rate", null);
        var message = "these bytes are garbage typical of a wrong baud rate, most often a host faster than the receiver, "
            + "or of inverted polarity";
        return (Causes.WrongBaud, message, $"set the host and the capturing port to the display's speed: {Speeds()}");
    }

    private string TrueRate(int ratio)
    {
        if (baud is { } read)
            return $"{(ratio == 12 ? "at most " : "")}{read / ratio} baud, not {read}";
        var cases = clues.Profile.Bauds.Select(rate => $"{rate / ratio} if that was {rate}");
        return $"{(ratio == 12 ? "at most " : "")}1/{ratio} of the speed that the line was read at: {Words.Or(cases)}";
    }

    private string Speeds() => Words.Or(clues.Profile.Bauds.Order().Select(rate => $"{rate}"));
}

using DisplayTap.Decoding;
using DisplayTap.Devices;
using DisplayTap.Spec;

namespace DisplayTap.Findings.Diagnosis;

/// <summary>What the diagnoses of one line share: its last bytes, and the cause that its present faults follow from.</summary>
internal sealed class Clues(Profile profile, Device device)
{
    /// <summary>How far back and how far into a record a diagnosis can see. The longest packet fits.</summary>
    public const int Reach = 160;

    /// <summary>As the reach of a cause: until the traffic makes sense again.</summary>
    public const int UntilRecovery = int.MaxValue;

    private const int GoodCommandsToRecover = 4;
    private const int ShortReach = 8;

    private readonly byte[] trail = new byte[16 * Reach];
    private int length;
    private long cause;
    private long causeEnds;
    private bool causeIsGeneral;
    private int goodCommands;

    public Profile Profile { get; } = profile;

    public Device Device { get; } = device;

    /// <summary>How many bytes came before this record, less the framing of good packets.</summary>
    public long Position { get; private set; }

    /// <summary>Up to this position the bytes are taken to be as they were sent, however odd they look.</summary>
    public long TrustedUntil { get; set; }

    /// <summary>The last of those bytes.</summary>
    public ReadOnlySpan<byte> Before => trail.AsSpan(Math.Max(0, length - Reach)..length);

    /// <summary>The decoder or the model has found fault with this record.</summary>
    public bool IsFaulty { get; private set; }

    public bool FollowsFault { get; private set; }

    /// <summary>A cause that has been reported accounts for this record.</summary>
    public bool IsExplained { get; private set; }

    /// <summary>The line itself is at fault, so its bytes say nothing of the driver.</summary>
    public bool IsGarbled => causeIsGeneral;

    /// <summary>Whether a finding is about what the host meant to send, rather than about the line or the capture.</summary>
    public static bool IsFault(Finding finding) => finding.Severity != Severity.Note && !finding.Rule.IsACause
        && !ReferenceEquals(finding.Rule, Rules.LineError) && !ReferenceEquals(finding.Rule, Rules.BytesLost)
        && !ReferenceEquals(finding.Rule, Rules.BufferOverrun);

    /// <summary>The first field that has a fault in it.</summary>
    public static Field? BadField(Record record)
    {
        foreach (var finding in record.Findings)
        {
            foreach (var field in record.Fields)
            {
                if (IsFault(finding) && field.Length > 0 && finding.Offset >= record.OffsetOf(field.Index)
                    && finding.Offset <= record.OffsetOf(field.Index + field.Length - 1))
                {
                    return field;
                }
            }
        }
        return null;
    }

    /// <summary>Whether a record is a command that the display took, and too long to be an accident.</summary>
    public bool IsGoodCommand(Record record) =>
        !IsFaulty && record.Length > 1 && !record.Command.IsTextRun && !record.Command.Is(Traits.Junk);

    public void Begin(Record record)
    {
        (FollowsFault, IsFaulty) = (IsFaulty, false);
        foreach (var finding in record.Findings)
            IsFaulty |= IsFault(finding);
        if (causeEnds > record.Offset)
        {
            goodCommands = IsFaulty ? 0 : goodCommands + (IsGoodCommand(record) ? 1 : 0);

            // Near the end of a cause's reach, a command that the display knows is a fresh start, even a bad one.
            var startsAfresh = record.Command.Code.Length > 1 && causeEnds - record.Offset <= ShortReach;
            if (startsAfresh || goodCommands >= (causeIsGeneral ? GoodCommandsToRecover : 1))
                (causeEnds, causeIsGeneral) = (0, false);
        }
        IsExplained = causeEnds > 0 && causeEnds > record.Offset;
    }

    /// <summary>Points the record's faults at their cause, and moves past it.</summary>
    public void End(Record record)
    {
        if (IsExplained)
        {
            foreach (ref var finding in record.Findings)
            {
                var follows = IsFault(finding) || (causeIsGeneral && finding.Rule == Rules.LineError);
                if (follows && finding.CausedBy is null && (!Causes.Include(finding) || causeIsGeneral))
                    finding = finding with { CausedBy = cause };
            }
        }
        MovePast(record.Bytes);
    }

    public void MovePast(ReadOnlySpan<byte> bytes)
    {
        var kept = bytes[Math.Max(0, bytes.Length - Reach)..];
        if (length + (2 * Reach) > trail.Length)
        {
            Before.CopyTo(trail);
            length = Reach;
        }
        kept.CopyTo(trail.AsSpan(length));
        length += kept.Length;
        Position += bytes.Length;
    }

    /// <summary>The bytes from a position on, into the record. Empty if the position is out of reach.</summary>
    public ReadOnlySpan<byte> From(long position, Record record)
    {
        var back = Position - position;
        if (back <= 0)
            return record.Bytes[(int)-back..Math.Min(record.Length, (int)-back + Reach)];
        if (back > Before.Length)
            return [];
        var head = record.Bytes[..Math.Min(record.Length, Reach)];
        head.CopyTo(trail.AsSpan(length));
        return trail.AsSpan(length - (int)back, (int)back + head.Length);
    }

    /// <summary>Names a cause.</summary>
    /// <param name="index">Where its bytes start. If that is before the record, it explains the faults from there on.</param>
    /// <param name="reach">For how many bytes after the record the faults follow from it.</param>
    public void Report(Record record, Rule rule, long index, string message, string? fix = null, int reach = 0)
    {
        cause = record.OffsetOf((int)Math.Clamp(index, 0, record.Length - 1));
        (causeIsGeneral, goodCommands, IsExplained) = (reach == UntilRecovery, 0, true);
        causeEnds = causeIsGeneral ? long.MaxValue : record.EndOffset + reach;
        record.Add(new(rule, cause, record.Command.Clause, message) { Fix = fix, ExplainsFrom = record.Offset + Math.Min(0, index) });
    }

    /// <summary>Mentions a cause that good traffic could equally account for.</summary>
    public static void Mention(Record record, Rule rule, int index, string message) =>
        record.Add(new(rule, record.OffsetOf(Math.Max(0, index)), record.Command.Clause, message) { Severity = Severity.Note });
}

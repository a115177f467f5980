using DisplayTap.Decoding;
using DisplayTap.Spec;

namespace DisplayTap.Findings.Diagnosis;

/// <summary>Finds the 0Dh that a tty's ONLCR puts before each 0Ah, where it does harm: in a parameter, a length or an image.</summary>
internal sealed class CookedTty(Clues clues)
{
    private const byte Cr = 0x0D;
    private const byte Lf = 0x0A;
    private const string Cause = "a tty with ONLCR on turns each 0A into 0D 0A";
    private const string Fix = "put the port in raw mode (stty -F PORT raw -onlcr), so that 0A goes out alone";

    // What the last record leaves to be confirmed by this one.
    private Suspicion suspicion;
    private Command? suspect;
    private long suspectAt;

    private enum Suspicion
    {
        None,

        /// <summary>Its last parameter was 0Dh, and may have been the first of the pair.</summary>
        EndsInCr,

        /// <summary>It holds a pair, so if that was one byte, the last has spilled out.</summary>
        SpillsAsJunk,

        /// <summary>The same in an image, whose dots look like text when they spill.</summary>
        SpillsAsAnything,
    }

    /// <summary>A tty that translates lets no 0Ah through alone, so the first such clears it for good.</summary>
    public bool IsRaw { get; private set; }

    /// <summary>An earlier record is waiting for the bytes that will explain it.</summary>
    public bool IsWaiting => suspicion != Suspicion.None;

    /// <summary>Whether a record's last byte is a 0Dh that the host was free to choose.</summary>
    public static bool EndsInCr(Record record) =>
        record.Bytes[^1] == Cr && record.Fields is [.., var last] && last.Index + last.Length == record.Length
        && last.Parameter is Number { Width: > 0 } or Blob or Characters;

    public void Examine(Record record)
    {
        if (IsRaw)
            return;
        if (suspicion != Suspicion.None)
            Confirm(record);
        var bytes = record.Bytes;
        var (pairs, first) = (0, -1);
        for (var at = 0; bytes[at..].IndexOf(Lf) is >= 0 and var next; at++)
        {
            at += next;
            var before = at > 0 ? bytes[..at] : clues.Before;
            if (IsRaw = before is [.., not Cr])
                return;
            if (at == 0 && before is [.., Cr, Cr] && !clues.IsExplained)
                clues.Report(record, Causes.Onlcr, -2, $"the line ends in 0D 0D 0A: {Cause}", Fix);
            if (at > 0 && pairs++ == 0)
                first = at - 1;
        }
        if (record.Length > 1 && !record.Command.IsTextRun && (record.Fields.Length > 0 || !record.Command.Is(Traits.Junk)))
            Suspect(record, pairs, first);
    }

    private void Suspect(Record record, int pairs, int first)
    {
        (suspect, suspectAt) = (record.Command, clues.Position);

        // An image that ends with its delimiter in place has not been shifted.
        var isImage = record.Command.Is(Traits.Image) && clues.Profile.Family != "ilb32024";
        if (pairs > 0 && (clues.IsFaulty || (isImage && pairs > 1)))
        {
            var times = pairs == 1 ? "once" : $"{pairs} times";
            var message = $"this command holds 0D 0A {times} and no 0A alone: {Cause}, which shifts all that follows";
            clues.Report(record, Causes.Onlcr, first, message, Fix, reach: pairs + 1);
        }
        else if (pairs > 0)
        {
            suspicion = isImage ? Suspicion.SpillsAsAnything : Suspicion.SpillsAsJunk;
        }
        else if (EndsInCr(record))
        {
            suspicion = Suspicion.EndsInCr;
        }
    }

    private void Confirm(Record record)
    {
        var isJunk = record.Command.Is(Traits.Junk);
        var confirmed = suspicion switch
        {
            Suspicion.EndsInCr => record.Bytes[0] == Lf,
            Suspicion.SpillsAsJunk => isJunk,
            _ => isJunk || record.Command.IsTextRun || record.Length == 1,
        };
        var what =
            suspicion == Suspicion.EndsInCr ? $"{suspect} ends in 0D and 0A follows" : $"{suspect} holds 0D 0A and a byte is left over";
        suspicion = Suspicion.None;
        if (confirmed)
            clues.Report(record, Causes.Onlcr, suspectAt - clues.Position, $"{what}: {Cause}", Fix, reach: 1);
    }
}

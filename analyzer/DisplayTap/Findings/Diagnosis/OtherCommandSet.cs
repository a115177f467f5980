using DisplayTap.Decoding;
using DisplayTap.Spec;

namespace DisplayTap.Findings.Diagnosis;

/// <summary>Finds bytes that this display refuses and another takes, and names that other's profile.</summary>
internal sealed class OtherCommandSet(Clues clues)
{
    private const int MostOpen = 4;
    private const int LongestImage = 8 * 1024;

    // The places where a foreign command may start, waiting for the bytes that will tell.
    private readonly List<Start> starts = [];

    // The last one-byte command. Another set may have longer ones that begin with it, as EPSON has with LOGIC's 1Fh.
    private long lastSingle = long.MinValue;

    /// <summary>An earlier record is waiting for the bytes that will explain it.</summary>
    public bool IsWaiting => starts.Count > 0;

    /// <summary>The commands of AEDEX and the ILB-32024 are printable, so other displays show them and find no fault.</summary>
    public void Examine(Record record, Passage text)
    {
        if (record.Command.Code.Length > 0 || clues.IsFaulty || text.Fresh > 2)
            return;
        var name = text.Bytes switch
        {
            [(byte)'!', (byte)'#', >= (byte)'1' and <= (byte)'9', ..] => "pole-aedex",
            [(byte)'H' or (byte)'C', (byte)'W', (byte)'\'', ..] => "ilb32024",
            _ => null,
        };
        if (name is not null)
            ReportPrintable(record, text, name);
    }

    private void ReportPrintable(Record record, Passage text, string name)
    {
        var message =
            $"{Printable.Quote(record.Grammar.DecodeText(text.Bytes[..3]))} starts a command of {name}, which this display shows as text";
        clues.Report(record, Causes.WrongCommandSet, text.IndexOf(0), message, FixFor(name));
    }

    public void Examine(Record record)
    {
        if (clues.IsFaulty && !clues.IsExplained && IsUnreadable(record))
            Open(record);
        if (starts.Count > 0)
            Follow(record);
        Remember(record);
    }

    public void Skip(Stretch stretch) => lastSingle = stretch.LastSingle < 0 ? lastSingle : clues.Position + stretch.LastSingle;

    public void Remember(Record record)
    {
        if (record.Length == 1 && !clues.IsFaulty && record.Bytes[0] < 0x20)
            lastSingle = clues.Position;
    }

    private static bool IsUnreadable(Record record)
    {
        var found = record.Command.Is(Traits.Junk);
        foreach (var finding in record.Findings)
            found |= finding.Rule.IsAboutAValue;
        return found;
    }

    private static string FixFor(string name) =>
        $"if the display is set to {name}, check with -p {name}; if not, change the driver's command set or the display's";

    private void Open(Record record)
    {
        var isJunk = record.Command.Is(Traits.Junk);
        if (starts.Count >= MostOpen)
            starts.RemoveRange(1, starts.Count - 2);
        if (lastSingle >= clues.Position - 4)
            starts.Add(new(lastSingle, (int)(clues.Position - lastSingle) + 1, 0));

        // One byte says little, and nothing if it may be a parameter of the fault before.
        starts.Add(new(clues.Position, clues.FollowsFault || record.Length > 1 ? 2 : 1, isJunk ? 0 : record.Length));
        if (isJunk && record.Length > 4 && record.Bytes.IndexOfAnyInRange((byte)0, (byte)0x1F) is > 0 and var control)
            starts.Add(new(clues.Position + control, 2, 0));
    }

    private void Follow(Record record)
    {
        for (var i = 0; i < starts.Count; i++)
        {
            var start = starts[i];
            var bytes = clues.From(start.Position, record);
            var open = false;
            var fits = bytes.IsEmpty ? [] : OtherSets.Read(bytes, clues.Profile, out open);
            fits.RemoveAll(fit => !IsTelling(fit, start));

            // A longer command may be about to fit, as DSP800's do after the 04h that LOGIC also has.
            if (fits.Count > 0 && !(open && fits.TrueForAll(fit => fit.Length == 1)))
            {
                Report(record, start, bytes, fits);
                starts.Clear();
                return;
            }
            if (!open)
                starts.RemoveAt(i--);
        }
        if (clues.IsExplained)
            starts.Clear();
        else if (clues.Profile.Family == "gu3100" && record.Command.Is(Traits.Junk) && IsPlainText(record.Bytes))
            clues.Report(record, Causes.WrongCommandSet, 0, "text with no framing is what gu3100 takes, in direct mode", FixFor("gu3100"));
    }

    private static bool IsPlainText(ReadOnlySpan<byte> bytes) => bytes.Length >= 4 && !bytes.ContainsAnyExceptInRange((byte)' ', (byte)'~');

    // That another display allows a wider range says little, except between the two VFDs that look alike.
    private bool IsTelling(OtherSets.Fit fit, Start start)
    {
        var kin = OtherSets.AreKin(fit.Profile, clues.Profile);
        if (fit.Length == start.OwnLength)
            return kin && fit.Profile.Family != clues.Profile.Family;
        return fit.Length >= start.Least && (fit.Length > 1 || (kin && start.OwnLength == 0)) && fit.Length > start.OwnLength / 2;
    }

    private void Report(Record record, Start start, ReadOnlySpan<byte> bytes, List<OtherSets.Fit> fits)
    {
        if (fits.Exists(fit => fit.Length > 1))
            fits.RemoveAll(fit => fit.Length == 1);
        var best = fits.Find(fit => OtherSets.AreKin(fit.Profile, clues.Profile)) is { Profile: not null } kin ? kin : fits[0];

        // The line is sound if it carries a long code intact, and another display's image would look like noise.
        if (best.Command.Code.Length > 1 && best.Length > 2)
            clues.TrustedUntil = clues.Position + LongestImage;
        var shown = Hex.Format(bytes[..Math.Min(Math.Min(best.Length, bytes.Length), 6)]) + (best.Length > 6 ? " …" : "");
        var index = start.Position - clues.Position;
        var place = index < 0 ? $" (from {record.Offset + index:X4})" : "";
        var message = $"{shown}{place} belongs to another command set: it is {best.Command} in "
            + $"{OtherSets.Name(fits.Select(fit => fit.Profile), clues.Profile)}, not in {clues.Profile}";
        clues.Report(record, Causes.WrongCommandSet, index, message, FixFor(best.Profile.Name),
            (int)Math.Max(0, index + best.Length - record.Length));
    }

    /// <param name="Least">The fewest bytes that a command from here must have to account for the fault.</param>
    /// <param name="OwnLength">The length of this display's own command here, or 0 if it has none.</param>
    private readonly record struct Start(long Position, int Least, int OwnLength);
}

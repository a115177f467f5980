using System.Drawing;
using System.Numerics;

namespace DisplayTap.Raster;

/// <summary>
/// Runs of text that a model has taken and not yet drawn. Most of a till's text is cleared or written over before anybody looks, and
/// is then never drawn at all. All runs have one height and style, and hide what is under them, so the owner must
/// <see cref="Flush"/> before it changes the style or touches the picture.
/// </summary>
/// <param name="draw">Draws codes from a place. The last argument is the offset of the first code in the host's stream.</param>
internal sealed class TextBacklog(Action<Point, ReadOnlySpan<byte>, long> draw)
{
    public const int LongestRun = 64;

    private const int MostRuns = 32;

    // Oldest first. Each run's codes have a slot of their own, so that dropping a run moves none of them.
    private Run[] runs = [];
    private byte[] slots = [];
    private uint takenSlots;
    private int count;

    public bool IsEmpty => count == 0;

    /// <summary>Adds a run. If there is no room for it, the earlier ones are drawn first.</summary>
    /// <param name="box">What the codes will cover.</param>
    public void Add(Rectangle box, ReadOnlySpan<byte> codes, long origin)
    {
        DropWithin(box);
        if (count == runs.Length)
            MakeRoom();
        var slot = BitOperations.TrailingZeroCount(~takenSlots);
        takenSlots |= 1u << slot;
        runs[count++] = new(box, origin, slot, codes.Length);
        codes.CopyTo(slots.AsSpan(slot * LongestRun, LongestRun));
    }

    public void Drop() => (count, takenSlots) = (0, 0);

    public void Flush()
    {
        if (count == 0)
            return;
        var all = runs.AsSpan(0, count);
        Drop();
        foreach (var run in all)
            draw(run.Box.Location, slots.AsSpan(run.Slot * LongestRun, run.Length), run.Origin);
    }

    /// <summary>Forgets the runs that lie wholly in an area, which is about to be painted over.</summary>
    private void DropWithin(Rectangle area)
    {
        var all = runs.AsSpan(0, count);
        var kept = 0;
        for (var i = 0; i < all.Length; i++)
        {
            if (area.Contains(all[i].Box))
                takenSlots &= ~(1u << all[i].Slot);
            else if (kept++ != i)
                all[kept - 1] = all[i];
        }
        count = kept;
    }

    private void MakeRoom()
    {
        Flush();
        if (runs.Length == 0)
            (runs, slots) = (new Run[MostRuns], new byte[MostRuns * LongestRun]);
    }

    private readonly record struct Run(Rectangle Box, long Origin, int Slot, int Length);
}

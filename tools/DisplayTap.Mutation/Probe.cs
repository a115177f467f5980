using System.IO.Hashing;
using System.Runtime.InteropServices;
using DisplayTap.Conformance.Cases;
using DisplayTap.Devices;

namespace DisplayTap.Mutation;

/// <summary>A case, with what it does when no mutant is on.</summary>
/// <param name="Reached">By mutant, whether the case passes it.</param>
internal sealed record Probe(Case Case, bool[] Reached)
{
    private (ulong Dots, Observation Seen) usual;

    public long Steps { get; private set; }

    /// <summary>The last mutant that it killed.</summary>
    public int LastKill { get; set; }

    // Initialisers that run again make new profiles.
    public ReferenceRun Run() => ReferenceRun.Of(Case with { Profile = Profiles.Get(Case.Profile.Name) });

    public void Remember(ReferenceRun run, long steps) => (usual, Steps) = ((HashOf(run), run.Observation with { Dots = null }), steps);

    /// <summary>Whether the screen or the replies are wrong.</summary>
    public bool FailsVisibly(ReferenceRun run) =>
        !LooksAsUsual(run) && Case.Expectations.Any(expectation => expectation.Check(run.Observation, run.Frame) is not null);

    /// <summary>Whether the findings, the notes or a replay are wrong.</summary>
    public static bool FailsOnReference(ReferenceRun run) => (run with { Case = run.Case with { Expectations = [] } }).Problems().Any();

    // Comparing with the run that passed is quicker than scanning a barcode again.
    private bool LooksAsUsual(ReferenceRun run) => run.Frame.Cursor == usual.Seen.Cursor && run.Frame.Brightness == usual.Seen.Brightness
        && run.Frame.Cells.SequenceEqual(usual.Seen.Cells!) && run.Replies.AsSpan().SequenceEqual(usual.Seen.Replies)
        && HashOf(run) == usual.Dots;

    private static ulong HashOf(ReferenceRun run) =>
        XxHash3.HashToUInt64(MemoryMarshal.AsBytes(run.Frame.Dots.Pixels.AsSpan()), seed: run.Frame.Dots.Width);
}

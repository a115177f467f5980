using DisplayTap.Decoding;
using DisplayTap.Line;
using DisplayTap.Raster;

namespace DisplayTap.Conformance.Cases;

/// <summary>
/// Replays a case as the gate and the live view meet it: a byte at a time, and trusting the device's revision to say when the screen
/// has changed. A device that passes a case only when it is sent whole, or that changes its screen unannounced, would mislead them.
/// </summary>
internal static class Trickle
{
    // Longer inputs are mostly data, and cost much more to replay than they show.
    private const int LongestInput = 512;

    /// <summary>What goes wrong, or null.</summary>
    public static string? Check(ReferenceRun whole)
    {
        var item = whole.Case;
        if (item.At is not null || item.Steps.Sum(step => step.Bytes?.Length ?? 0) > LongestInput)
            return null;
        var analyzer = new Analyzer(item.Profile, item.Options);
        var device = analyzer.Device;
        var (revision, screen) = (device.Revision, device.RenderSettled());
        string? problem = null;
        analyzer.Add(record =>
        {
            var now = device.RenderSettled();
            if (revision == device.Revision && !LookAlike(screen, now))
                problem ??= $"{record.Command} at {record.Offset} changes the screen, but not the revision";
            if (device.Revision < revision)
                problem ??= $"{record.Command} at {record.Offset} lowers the revision, which could then repeat";
            (revision, screen) = (device.Revision, now);
        });
        foreach (var step in item.Steps)
        {
            if (step.Event is { } lineEvent)
                analyzer.OnEvent(lineEvent);
            foreach (var value in step.Bytes ?? [])
                analyzer.OnData(Direction.Host, [value], null);
            (revision, screen) = step.Event is null ? (revision, screen) : (device.Revision, device.RenderSettled());
        }
        analyzer.Finish();
        return problem ?? (LookAlike(whole.Frame, device.RenderSettled()) ? null : "sent a byte at a time, it gives another screen");
    }

    /// <summary>Whether two frames show the same, whichever bytes drew them.</summary>
    public static bool LookAlike(Frame one, Frame other) => one.Brightness == other.Brightness
        && one.Dots.Pixels.AsSpan().SequenceEqual(other.Dots.Pixels)
        && one.Cells.Select(cell => cell with { Origin = 0 }).SequenceEqual(other.Cells.Select(cell => cell with { Origin = 0 }));
}

using DisplayTap.Decoding;
using DisplayTap.Line;

namespace DisplayTap.Reports.Screens;

/// <summary>Feeds a live line to an analyzer, and says when a view of it is to be brought up to date.</summary>
/// <param name="refresh">Brings the view up to date, and says whether that took work that must not be repeated at once.</param>
/// <param name="animates">The view shows what the display does by itself, such as a blink.</param>
internal sealed class Pacer(Analyzer analyzer, Func<bool> refresh, bool animates)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(40);

    private TimeSpan lastData;
    private TimeSpan nextRefresh;

    public void OnData(Direction direction, ReadOnlySpan<byte> bytes, TimeSpan? time)
    {
        lastData = time ?? lastData;
        analyzer.OnData(direction, bytes, time);

        // A busy line may never fall idle.
        if (lastData >= nextRefresh + Interval)
            Refresh(lastData);
    }

    /// <summary>Lets time pass. Returns how soon there is more to show if no byte comes.</summary>
    public TimeSpan? Idle(TimeSpan now)
    {
        analyzer.Idle(now);
        if (animates && now < nextRefresh)
            return nextRefresh - now;
        Refresh(now);

        var pause = lastData + Analyzer.PauseLength;
        if (now < pause)
            return pause - now;
        return animates && analyzer.Device.NextChange - now is { } wait ? TimeSpan.FromTicks(Math.Max(wait.Ticks, Interval.Ticks)) : null;
    }

    private void Refresh(TimeSpan now)
    {
        if (refresh())
            nextRefresh = now + Interval;
    }
}

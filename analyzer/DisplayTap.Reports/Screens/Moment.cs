using DisplayTap.Decoding;
using DisplayTap.Devices;
using DisplayTap.Raster;

namespace DisplayTap.Reports.Screens;

/// <summary>Catches the screen at a given time, or once all has settled, and the replies up to then.</summary>
internal sealed class Moment(Device device, TimeSpan? at, string? view, Stream replies) : IAnalysisObserver
{
    private Frame? frame;

    public bool WantsEveryRecord => false;

    public void OnReply(ReadOnlySpan<byte> bytes, TimeSpan time)
    {
        if (frame is null)
            replies.Write(bytes);
    }

    public void OnTimePassing(TimeSpan until)
    {
        if (until > at)
            Take();
    }

    /// <summary>The screen. Call it after the capture has ended.</summary>
    public Frame Take()
    {
        if (frame is null && at is { } time)
        {
            device.AdvanceTo(time);
            frame = device.RenderNow(view);
        }
        return frame ??= device.RenderSettled(view);
    }
}

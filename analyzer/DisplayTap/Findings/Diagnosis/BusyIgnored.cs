using DisplayTap.Decoding;
using DisplayTap.Line;

namespace DisplayTap.Findings.Diagnosis;

/// <summary>Finds bytes sent against a BUSY line, on a display whose manual gives no buffer for the host to fill.</summary>
internal sealed class BusyIgnored : IInspector
{
    // A UART cannot take back the byte that it is sending, nor the one that it has loaded.
    private const int InFlight = 2;

    private bool busy;

    // The first byte too many in this busy spell, and in an earlier one whose record is not yet whole.
    private long? limit;
    private long? overrun;

    public void Observe(LineEvent lineEvent, long hostOffset)
    {
        if (lineEvent is not BusyChanged change || change.Busy == busy)
            return;
        if (limit < hostOffset)
            overrun ??= limit;
        busy = change.Busy;
        limit = busy ? hostOffset + InFlight : null;
    }

    public bool Allows(Stretch stretch) => (overrun ?? limit) is null;

    public void Inspect(Record record)
    {
        if ((overrun ?? limit) is not { } offset || record.Direction != Direction.Host || record.Length == 0 || offset >= record.EndOffset)
            return;
        overrun = null;
        limit = limit < record.EndOffset ? null : limit;
        record.Add(new(Causes.BusyIgnored, record.Covers(offset) ? offset : record.Offset, "", "the host ignored BUSY, and went on sending")
        {
            Effect = "a real display may lose these bytes; the screen is drawn as if it had not",
        });
    }
}

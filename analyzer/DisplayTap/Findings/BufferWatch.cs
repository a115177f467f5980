using DisplayTap.Decoding;
using DisplayTap.Line;
using DisplayTap.Spec;

namespace DisplayTap.Findings;

/// <summary>
/// Finds the first byte that does not fit a busy display's buffer, once for each busy spell. It goes by the BUSY line where the
/// capture has one, and else estimates from the model's clock.
/// </summary>
internal sealed class BufferWatch(ReceiveBuffer buffer) : IInspector
{
    private const string Effect = "a real display loses bytes from here until it is ready; the screen is drawn as if it had not";

    // Offsets of first bytes too many, from spells whose bytes have not all been decoded yet.
    private readonly Queue<long> overruns = [];

    // For each byte that waits in the buffer, when the display gets to it.
    private readonly Queue<TimeSpan> waiting = [];
    private bool hasBusyLine;
    private bool busy;
    private long? limit;
    private bool overflowing;

    public void Observe(LineEvent lineEvent, long hostOffset)
    {
        if (lineEvent is not BusyChanged change)
            return;
        hasBusyLine = true;
        if (change.Busy == busy)
            return;
        busy = change.Busy;
        if (limit < hostOffset)
            overruns.Enqueue(limit.Value);
        limit = busy ? hostOffset + buffer.Size : null;
    }

    public bool Allows(Stretch stretch) => limit is null && overruns.Count + waiting.Count == 0;

    public void Inspect(Record record)
    {
        if (record.Direction != Direction.Host)
            return;
        if (hasBusyLine)
            InspectByLine(record);
        else if (record.Time is not null && (waiting.Count > 0 || record.Time < record.ReadyAt))
            Estimate(record);
    }

    private void InspectByLine(Record record)
    {
        if (limit is { } open && record.Covers(open))
        {
            overruns.Enqueue(open);
            limit = null;
        }
        while (overruns.TryPeek(out var offset) && offset < record.EndOffset)
        {
            var message = $"the host ignored BUSY: it sent more than the {buffer.Size} bytes that the display can hold while busy";
            record.Add(new(Rules.BufferOverrun, Math.Max(overruns.Dequeue(), record.Offset), buffer.Clause, message) { Effect = Effect });
        }
    }

    private void Estimate(Record record)
    {
        for (var index = 0; index < record.Length; index++)
        {
            var arrival = record.TimeOf(index) ?? record.ReadyAt;
            while (waiting.TryPeek(out var taken) && taken <= arrival)
                waiting.Dequeue();
            overflowing &= waiting.Count > 0;
            if (arrival >= record.ReadyAt)
                continue;
            if (waiting.Count < buffer.Size)
            {
                waiting.Enqueue(record.ReadyAt);
            }
            else if (!overflowing)
            {
                overflowing = true;
                var message =
                    $"the display is busy for {(record.ReadyAt - arrival).TotalMilliseconds:0} ms more and its {buffer.Size}-byte "
                    + "buffer is full, unless the host obeyed BUSY (an estimate: the capture has no BUSY line)";
                record.Add(new(Rules.BufferOverrun, record.OffsetOf(index), buffer.Clause, message)
                {
                    Severity = Severity.Warning,
                    Effect = Effect,
                });
            }
        }
    }
}

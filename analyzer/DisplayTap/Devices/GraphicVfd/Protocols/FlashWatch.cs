using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Line;
using DisplayTap.Spec;

namespace DisplayTap.Devices.GraphicVfd;

/// <summary>Finds the byte after a flash write that did not wait for BUSY to end, which Noritake 3.7.4.28 and others bar.</summary>
internal sealed class FlashWatch : IInspector
{
    /// <summary>The manual gives no time for a write. Few flash memories erase a block faster than this.</summary>
    public static readonly TimeSpan ShortestWrite = TimeSpan.FromMilliseconds(10);

    private (Command Command, long End, TimeSpan? Time)? write;

    // Null while the capture has shown no BUSY line.
    private bool? busy;
    private bool? busyAtNextByte;

    public void Observe(LineEvent lineEvent, long hostOffset)
    {
        if (lineEvent is not BusyChanged change)
            return;
        busy = change.Busy;
        if (hostOffset <= write?.End)
            busyAtNextByte = busy;
    }

    public bool Allows(Stretch stretch) => write is null;

    public void Inspect(Record record)
    {
        if (record.Direction != Direction.Host || record.Length == 0)
            return;
        if (write is var (command, _, time))
        {
            // The write starts when its packet has ended.
            if (record.Command == PacketDevice.Footer)
            {
                write = (command, record.EndOffset, record.EndTime);
                return;
            }
            Judge(record, command, record.Time - time);
            write = null;
        }
        var occupies = record.Command.Is(Traits.WritesFlash) || record.Command.Name == NoritakeSetUpCommands.Leave;
        if (occupies && !record.Refused && record.Grammar is not Annotator)
            (write, busyAtNextByte) = ((record.Command, record.EndOffset, record.EndTime), busy);
    }

    private void Judge(Record record, Command command, TimeSpan? gap)
    {
        if (!(busyAtNextByte ?? gap < ShortestWrite))
            return;
        var message = busyAtNextByte is null
            ? $"this follows {command} by only {gap?.TotalMilliseconds:0.#} ms, so unless the host obeyed BUSY the display was at work "
                + "(an estimate: the capture has no BUSY line)"
            : $"the host ignored BUSY: the display was still at work on {command}";
        record.Add(new(VfdRules.SentDuringFlashWrite, record.Offset, command.Clause, message)
        {
            Severity = busyAtNextByte is null ? Severity.Warning : Severity.Error,
            Effect = "a real display may lose these bytes; the screen is drawn as if it had not",
        });
    }
}

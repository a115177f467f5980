using DisplayTap.Findings;
using DisplayTap.Line;

namespace DisplayTap.Decoding;

/// <summary>Holds each fault that a source reported until the record with its byte is whole.</summary>
internal sealed class LineFaults
{
    // More than a record keeps, so that dropping the rest loses nothing.
    private const int MostWaiting = 256;

    private readonly List<(Direction Direction, Finding Finding)> waiting = [];

    public bool IsEmpty => waiting.Count == 0;

    public void Add(LineFault fault, long offset)
    {
        if (waiting.Count < MostWaiting)
            waiting.Add(
                (fault.Direction, new(fault.Kind == LineFaultKind.Lost ? Rules.BytesLost : Rules.LineError, offset, "", fault.Message)));
    }

    public bool Remain(Direction direction) => waiting.Exists(fault => fault.Direction == direction);

    /// <summary>Moves the faults at a record's bytes onto it.</summary>
    public void Attach(Record record)
    {
        if (waiting.Count > 0)
            Move(record, all: false);
    }

    /// <summary>Moves all that remain in a record's direction onto it.</summary>
    public void AttachAll(Record record) => Move(record, all: true);

    private void Move(Record record, bool all) => waiting.RemoveAll(fault =>
    {
        var belongs = fault.Direction == record.Direction && (all || record.Covers(fault.Finding.Offset));
        if (belongs)
            record.Add(fault.Finding);
        return belongs;
    });
}

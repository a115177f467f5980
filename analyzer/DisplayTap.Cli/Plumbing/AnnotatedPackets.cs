using DisplayTap.Capture.Recording;
using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Line;
using DisplayTap.Reports.Records;

namespace DisplayTap.Cli.Plumbing;

/// <summary>
/// Writes a packet for each record, with its annotation as the comment. Records do not come in the order of their bytes where a
/// display's own packets split a command, so each stretch waits until all before it has been written.
/// </summary>
/// <param name="only">The one direction to write, or null for both.</param>
internal sealed class AnnotatedPackets(PcapngWriter writer, Direction? only) : IAnalysisObserver
{
    // A command that never ends must not hold back the traffic for other addresses without limit.
    private const int MostWaiting = 16 * 1024;
    private const int MostChildren = 64;

    private readonly Side[] sides = [new(Direction.Host), new(Direction.Display)];

    public void OnBytes(Direction direction, ReadOnlySpan<byte> bytes, TimeSpan? time) => sides[(int)direction].Append(bytes);

    public void OnEvent(LineEvent lineEvent)
    {
        // Replies that are left out must not be missed when the file is read back.
        if (lineEvent is LineInfo info && only == Direction.Host)
            lineEvent = info with { HearsDisplay = false };
        var side = sides[(int)(lineEvent is LineFault fault ? fault.Direction : Direction.Host)];
        side.Events.Enqueue((side.Seen, lineEvent));
        while (side.Events.Count > MostWaiting)
            writer.OnEvent(side.Events.Dequeue().Event);
        if (side.Written == side.Seen)
            WriteEvents(side, side.Seen);
    }

    public void OnRecord(Record record)
    {
        var (side, annotation) = (sides[(int)record.Direction], Annotation.Of(record));
        var comment = string.Join('\n', Lines(annotation, "").Take(MostChildren));
        if (record.Length == 0)
        {
            writer.WriteRemark(comment, record.Time);
            return;
        }
        var index = 0;
        foreach (var (offset, length) in annotation.Spans)
        {
            var text = index == 0 ? comment : $"{record.Command.Name}, continued from {record.Offset:X4}";
            side.Waiting.Enqueue((offset + length, record.TimeOf(index), text), offset);
            index += length;
        }
        while (side.Waiting.TryPeek(out var next, out var start) && (start <= side.Written || side.Waiting.Count > MostWaiting))
        {
            side.Waiting.Dequeue();
            Write(side, start, next.Time, "part of an unfinished command");
            Write(side, next.End, next.Time, next.Comment);
        }
    }

    public void Finish()
    {
        foreach (var side in sides)
            WriteEvents(side, long.MaxValue);
        writer.Start();
    }

    private static IEnumerable<string> Lines(Annotation record, string indent)
    {
        var command = record.Command;
        string[] parts = [command.Name, command.Mnemonic, record.Meaning, command.Clause.Length == 0 ? "" : $"§{command.Clause}"];
        yield return indent + Printable.Escape(string.Join("  ", parts.Where(part => part.Length > 0)));
        foreach (var finding in record.Findings)
        {
            var fix = finding.Fix is null ? "" : $"; fix: {Printable.Escape(finding.Fix)}";
            yield return $"{indent}{finding.Severity.Name()} {finding.Rule.Id}: {Listing.Describe(finding)}{fix}";
        }
        foreach (var line in record.Children.SelectMany(child => Lines(child, indent + "| ")))
            yield return line;
    }

    private void Write(Side side, long end, TimeSpan? time, string comment)
    {
        if (end <= side.Written)
            return;
        WriteEvents(side, side.Written);
        var bytes = side.Take((int)(end - side.Written));
        if ((only ?? side.Direction) == side.Direction)
            writer.Write(side.Direction, bytes, time, comment);
        WriteEvents(side, side.Written);
    }

    private void WriteEvents(Side side, long upTo)
    {
        while (side.Events.TryPeek(out var next) && next.Offset <= upTo)
            writer.OnEvent(side.Events.Dequeue().Event);
    }

    /// <summary>One direction's bytes that have come and have not been written.</summary>
    private sealed class Side(Direction direction)
    {
        private readonly Window window = new();

        public Direction Direction { get; } = direction;

        public long Seen { get; private set; }

        public long Written => Seen - window.Count;

        public PriorityQueue<(long End, TimeSpan? Time, string Comment), long> Waiting { get; } = new();

        public Queue<(long Offset, LineEvent Event)> Events { get; } = [];

        public void Append(ReadOnlySpan<byte> bytes)
        {
            window.Append(bytes, Seen, null);
            Seen += bytes.Length;
        }

        public ReadOnlySpan<byte> Take(int count)
        {
            window.Consume(count);
            return window.Buffer.AsSpan(window.Start - count, count);
        }
    }
}

using DisplayTap.Decoding;
using DisplayTap.Devices;
using DisplayTap.Findings;
using DisplayTap.Line;

namespace DisplayTap.Reports.Html;

/// <summary>Follows an analyzer, and cuts what it sees into chunks. It holds one chunk at a time.</summary>
internal sealed class Chunker : IAnalysisObserver, IDisposable
{
    // Between key frames. They bound the work of showing any one moment.
    private const int MostRecords = 1000;
    private const int MostBytes = 2 << 20;
    private const int MostChunks = 250;

    // A long silence with a blinking screen must not buy long work: each record earns a few moving frames, up to a reserve.
    private const int MostMovesInOneWait = 1500;
    private const int MovesInReserve = 6000;
    private const int MovesPerRecord = 2;

    private static readonly TimeSpan ShortestMove = TimeSpan.FromMilliseconds(20);

    // Where a source has no times, each record takes this long on the timeline.
    private static readonly TimeSpan UntimedStep = TimeSpan.FromMilliseconds(100);

    // An endless action is filmed for this long after the capture.
    private static readonly TimeSpan Tail = TimeSpan.FromSeconds(4);

    private readonly Device device;
    private readonly Action<Chunk> take;
    private readonly Rows rows;
    private readonly Reel reel;
    private readonly HashSet<(string Rule, Severity Severity, string Command, bool Follows)> kindsSeen = [];
    private Stamp now = new(-1, TimeSpan.Zero);
    private Stamp start = new(-1, TimeSpan.Zero);
    private TimeSpan untimed;
    private (long Records, long Bytes, int Chunks) sinceKey;
    private long keyBytes;
    private ChunkFindings findings;
    private int moves = MovesInReserve;

    public Chunker(Analyzer analyzer, Action<Chunk> take)
    {
        (device, this.take) = (analyzer.Device, take);
        rows = new(analyzer.Profile);
        reel = new(device, analyzer.Profile.Views);
        BeginKeyChunk();
    }

    /// <summary>The line is live, so time passes no faster than the frames can be made.</summary>
    public bool IsLive { get; init; }

    /// <summary>New severities by rule id, as the gate has them. Null switches a rule off.</summary>
    public IReadOnlyDictionary<string, Severity?>? Regrades { get; init; }

    /// <summary>Some of an animation's frames were left out.</summary>
    public bool SkippedMoves { get; private set; }

    /// <summary>There is something that no chunk has carried yet.</summary>
    public bool HasNews => rows.Size + reel.Size > 0;

    private bool IsFull =>
        sinceKey.Records + rows.Count >= MostRecords
        || sinceKey.Bytes + rows.Size + reel.Size - keyBytes >= MostBytes
        || sinceKey.Chunks >= MostChunks;

    public void OnRecord(Record record)
    {
        if (record.Time is null)
            untimed += UntimedStep;
        now = new(now.Record + 1, Later(Position(), record.Time ?? TimeSpan.Zero));
        var annotation = Regraded(Annotation.Of(record));
        var fromHost = record.Direction == Direction.Host;
        rows.Add(annotation, now, fromHost ? device.Clock.BusyUntil - device.Clock.Now : TimeSpan.Zero);
        Weigh(annotation);
        if (fromHost)
            reel.Look(now, moved: false);
        moves = Math.Min(moves + MovesPerRecord, MovesInReserve);
        CutIfFull();
    }

    public void OnTimePassing(TimeSpan until)
    {
        var (count, unchanged) = (0, 0);
        while (device.NextChange is { } next && next <= until && device.Clock.Now < until)
        {
            var spent = ++count > MostMovesInOneWait || (!IsLive && moves <= 0);
            SkippedMoves |= spent;
            moves = Math.Max(moves - 1, 0);

            // An action that shows nothing, such as the scroll of a blank screen, is looked at less and less often.
            var step = Later(next, device.Clock.Now + (ShortestMove * (1 << Math.Min(unchanged / 32, 30))));
            device.AdvanceTo(spent || step > until ? until : step);
            now = now with { At = Position() };
            unchanged = reel.Look(now, moved: true) ? 0 : unchanged + 1;
            CutIfFull();
            if (spent)
                break;
        }
    }

    public void OnEvent(LineEvent lineEvent)
    {
        if (lineEvent is not BusyChanged change)
            return;
        rows.AddBusy(change.Time ?? now.At, change.Busy);
        CutIfFull();
    }

    /// <summary>Films what still moves after the capture has ended, and hands over the last chunk.</summary>
    public void Finish()
    {
        OnTimePassing(Later(device.SettlesAt, device.Clock.Now) + Tail);

        // A tick later, so that the last command still has a moment of its own.
        now = now with { At = Position() + TimeSpan.FromTicks(1) };
        reel.Settle(now);
        Cut();
    }

    /// <summary>Hands over what has gathered.</summary>
    public void Cut()
    {
        var (full, count, isKey) = (IsFull, rows.Count, sinceKey.Chunks == 0);
        sinceKey = (sinceKey.Records + count, sinceKey.Bytes + rows.Size + reel.Size, sinceKey.Chunks + 1);
        var rowsJson = JsonList.Document(writer =>
        {
            start.WriteMembers(writer);
            writer.WriteNumber("end", now.Seconds);
            writer.WriteBoolean("key", isKey);
            rows.MoveTo(writer);
        });
        take(new(rowsJson, JsonList.Document(reel.MoveTo), count, isKey, findings));
        (start, findings) = (now, ChunkFindings.None);
        if (full)
            BeginKeyChunk();
    }

    public void Dispose()
    {
        rows.Dispose();
        reel.Dispose();
    }

    private static TimeSpan Later(TimeSpan one, TimeSpan other) => one > other ? one : other;

    private TimeSpan Position() => Later(now.At, device.Clock.Now + (IsLive ? TimeSpan.Zero : untimed));

    private void BeginKeyChunk()
    {
        sinceKey = default;
        reel.WriteKeys(now);
        keyBytes = reel.Size;
    }

    private void CutIfFull()
    {
        if (IsFull)
            Cut();
    }

    private Annotation Regraded(Annotation record)
    {
        if (Regrades is not { Count: > 0 } regrades || record is { Findings: [], Children: [] })
            return record;
        var kept =
            from finding in record.Findings
            let severity = regrades.GetValueOrDefault(finding.Rule.Id, finding.Severity)
            where severity is not null
            select finding with { Severity = severity.Value };
        return record with { Findings = [.. kept], Children = [.. record.Children.Select(Regraded)] };
    }

    private void Weigh(Annotation record)
    {
        foreach (var finding in record.Findings)
        {
            if (kindsSeen.Add((finding.Rule.Id, finding.Severity, record.Command.Name, finding.CausedBy is not null)))
                findings = ChunkFindings.First;
            else if (finding.Severity > Severity.Note && findings == ChunkFindings.None)
                findings = ChunkFindings.Repeats;
        }
        foreach (var child in record.Children)
            Weigh(child);
    }
}

using DisplayTap.Findings;
using DisplayTap.Line;

namespace DisplayTap.Decoding;

/// <summary>
/// The push parser. It cuts one direction of a line into records, so that every byte is in exactly one, whatever the chunking.
/// It holds the bytes of one unfinished record at most.
/// </summary>
internal sealed class StreamDecoder
{
    private const int Slice = 16 * 1024;

    private readonly Window window = new();
    private readonly Record record;
    private readonly Action<Record> handle;
    private Dictionary<IGrammar, StreamDecoder>? inner;
    private int needed = 1;

    /// <param name="handle">Gets each whole record, and must have its grammar apply it.</param>
    public StreamDecoder(IGrammar grammar, Direction direction, Action<Record> handle)
    {
        record = new(window, grammar, direction);
        this.handle = handle;
    }

    /// <summary>Ends each run of text at the first place where a pause could have.</summary>
    public bool SplitsText { get; set; }

    /// <summary>Is offered bytes that came together, with their offset and time, and gives how many need no records.</summary>
    public Func<ReadOnlySpan<byte>, long, TimeSpan?, int>? Skim { get; set; }

    /// <summary>
    /// Decodes part of a record, such as a macro's body, as its children. The grammar applies them, so give it a scratch model.
    /// </summary>
    public static void ReadChildren(Record parent, int index, int length, IGrammar grammar)
    {
        var decoder = new StreamDecoder(grammar, parent.Direction, child =>
        {
            child.Grammar.Apply(child);
            parent.AddChild(Annotation.Of(child));
        });
        decoder.FeedFrom(parent, index, length);
        decoder.Finish();
    }

    /// <param name="offset">The offset of the first of these bytes in the stream.</param>
    public void Feed(ReadOnlySpan<byte> bytes, long offset, TimeSpan? time)
    {
        for (var done = 0; done < bytes.Length; done += Slice)
        {
            window.Append(bytes[done..Math.Min(bytes.Length, done + Slice)], offset + done, time);
            Drain(atPause: false, atEnd: false);
        }
    }

    /// <summary>The line has gone quiet: ends a run of text. An unfinished command goes on waiting, as it does in the display.</summary>
    public void Pause()
    {
        Drain(atPause: true, atEnd: false);
        if (inner is null)
            return;
        foreach (var decoder in inner.Values)
            decoder.Pause();
    }

    /// <summary>The stream has ended: what is unfinished becomes a cut-off record.</summary>
    public void Finish()
    {
        Drain(atPause: true, atEnd: true);
        if (inner is null)
            return;
        foreach (var decoder in inner.Values)
            decoder.Finish();
    }

    private void Drain(bool atPause, bool atEnd)
    {
        var grammar = record.Grammar;
        var longest = grammar.LongestRecord;
        while (window.Count >= needed || (atPause && window.Count > 0))
        {
            if (Skim is not null && SkimsAll())
                return;
            var count = Math.Min(window.Count, longest);
            var full = count == longest;
            record.Begin(count, atPause && !full, atEnd && !full);
            if (!grammar.Read(record))
            {
                if (!full && !atEnd)
                {
                    needed = Math.Min(record.Needed, longest);
                    return;
                }
                Cut(count, full);
            }
            else if (SplitsText && record is { Length: > 1, PassTo: null, Command.Code: [] } && record.Command.Is(Spec.Traits.Text))
            {
                Shorten(count, atPause && !full, atEnd && !full);
            }
            if (record.Length == 0)
                throw new InvalidOperationException($"{record.Command.Name} took no bytes.");
            if (record.PassTo is { } next)
                Pass(next);
            else
                handle(record);
            window.Consume(record.Length);
            needed = 1;
        }
    }

    private bool SkimsAll()
    {
        var (offset, time, run) = window.Locate(0);
        window.Consume(Skim!(window.Held(0, run), offset, time));
        needed = 1;
        return window.Count == 0;
    }

    private void Shorten(int count, bool atPause, bool atEnd)
    {
        for (int length = 1, whole = record.Length; length < whole; length++)
        {
            record.Begin(length, atPause: true, atEnd: false);
            if (record.Grammar.Read(record))
                return;
        }
        record.Begin(count, atPause, atEnd);
        record.Grammar.Read(record);
    }

    private void Cut(int count, bool tooLong)
    {
        var what = record.Command == Junk.Unknown ? "a command" : record.Command.Name;
        var missing = record.Needed - count;
        if (record.Command == Junk.Unknown)
            record.Command = Junk.CutOff;
        record.PassTo = null;
        record.Take(count - record.Length);
        if (tooLong)
            record.Refuse(Rules.TooLong, 0, $"{what} has not ended after {count} bytes", "decoding starts afresh after them");
        else
            record.Refuse(Rules.CutOff, 0, $"the stream ends inside {what}, at least {Words.Count(missing, "byte")} short",
                "the display waits for the rest");
    }

    private void Pass(IGrammar next)
    {
        record.Grammar.Apply(record);
        inner ??= [];
        if (!inner.TryGetValue(next, out var decoder))
            inner[next] = decoder = new(next, record.Direction, handle) { SplitsText = SplitsText };
        decoder.FeedFrom(record, 0, record.Length);

        // The display shows a packet's text at once, and its next packet may be long in coming.
        decoder.Pause();
    }

    private void FeedFrom(Record source, int index, int length)
    {
        foreach (var piece in source.Pieces(index, length))
            Feed(source.Bytes.Slice(piece.Index, piece.Count), piece.Offset, piece.Time);
    }
}

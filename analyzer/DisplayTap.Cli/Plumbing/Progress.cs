using System.Diagnostics;
using DisplayTap.Capture;

namespace DisplayTap.Cli.Plumbing;

/// <summary>
/// Watches a capture being read. On a terminal it shows how far a long read has got. Before it waits on a pipe it flushes the
/// output, so that a live source is annotated as it comes.
/// </summary>
internal sealed class Progress(Stream source, string name, Terminal terminal) : ReadOnlyStream
{
    public const string EraseLine = "\r\e[K";

    private readonly Stopwatch watch = Stopwatch.StartNew();
    private TimeSpan due = TimeSpan.FromSeconds(1);
    private long total;
    private bool shown;

    /// <summary>Results are scrolling past on the same terminal, which shows progress well enough.</summary>
    public bool Quiet { get; init; }

    public override bool CanSeek => source.CanSeek;

    public override long Length => source.Length;

    public override long Position { get => source.Position; set => source.Position = value; }

    public override int Read(Span<byte> buffer)
    {
        if (!source.CanSeek)
            terminal.Flush();
        var count = source.Read(buffer);
        total += count;
        if (terminal.ErrorIsTerminal && !Quiet && watch.Elapsed > due)
        {
            (due, shown) = (watch.Elapsed + TimeSpan.FromMilliseconds(200), true);
            var amount = CanSeek && Length > 0 ? $"{100 * Position / Length}%" : $"{total / 1e6:0.0} MB";
            terminal.Error.Write($"{EraseLine}reading {Printable.Escape(name)}: {amount}");
        }
        return count;
    }

    public override long Seek(long offset, SeekOrigin origin) => source.Seek(offset, origin);

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            source.Dispose();
            terminal.Error.Write(shown ? EraseLine : "");
        }
        base.Dispose(disposing);
    }
}

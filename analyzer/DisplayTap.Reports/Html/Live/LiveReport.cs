using System.Buffers;
using System.Text.Json;
using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Line;
using DisplayTap.Reports.Checks;
using DisplayTap.Reports.Screens;

namespace DisplayTap.Reports.Html.Live;

/// <summary>Decodes a live line into a <see cref="Live.Backlog"/>. One thread makes all calls.</summary>
internal sealed class LiveReport : ILineSink, IDisposable
{
    private readonly Analyzer analyzer;
    private readonly FindingSummary findings;
    private readonly Chunker chunker;
    private readonly string subject;
    private readonly bool touch;
    private readonly Pacer pacer;
    private bool ended;

    public LiveReport(Analyzer analyzer, string subject, bool touch, IReadOnlyDictionary<string, Severity?>? regrades = null)
    {
        (this.analyzer, this.subject, this.touch) = (analyzer, subject, touch);
        findings = new() { Regrades = regrades };
        chunker = new(analyzer, Publish) { IsLive = true, Regrades = regrades };
        pacer = new(analyzer, CutNews, animates: true);
        analyzer.Add(findings).Add(chunker);
        using var page = new MemoryStream();
        Page.Write(page, Summarize());
        Html = page.ToArray();
        chunker.Cut();
    }

    /// <summary>The page, which fetches all else.</summary>
    public byte[] Html { get; }

    public Backlog Backlog { get; } = new(new(50_000, 8 << 20));

    public void OnData(Direction direction, ReadOnlySpan<byte> bytes, TimeSpan? time) => pacer.OnData(direction, bytes, time);

    public void OnEvent(LineEvent lineEvent) => analyzer.OnEvent(lineEvent);

    /// <summary>Lets time pass. Returns how soon there is more to show if no byte comes.</summary>
    public TimeSpan? Idle(TimeSpan now) => pacer.Idle(now);

    public void End()
    {
        analyzer.Finish();
        chunker.Finish();
        ended = true;
        chunker.Cut();
    }

    public void Dispose() => chunker.Dispose();

    private bool CutNews()
    {
        if (!chunker.HasNews)
            return false;
        chunker.Cut();
        return true;
    }

    private Summary Summarize() => Summary.Of(subject, analyzer, findings) with { Live = true, Touch = touch };

    private void Publish(Chunk chunk)
    {
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json))
            Summarize().Write(writer);
        Backlog.Add(chunk.Pack(), json.WrittenSpan.ToArray(), ended);
    }
}

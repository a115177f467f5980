using DisplayTap.Decoding;
using DisplayTap.Findings;

namespace DisplayTap;

/// <summary>Keeps what a <see cref="VirtualDisplay"/> has answered and found, up to a bound.</summary>
internal sealed class DisplayOutput : IAnalysisObserver
{
    private const int MostFindings = 10_000;

    // A host that never reads loses later replies, as on a real port.
    private const int MostReplyBytes = 4 << 20;

    public Queue<byte> Replies { get; } = [];

    public List<DisplayFinding> Findings { get; } = [];

    public bool WantsEveryRecord => false;

    public void OnRecord(Record record)
    {
        if (!record.IsMarked)
            return;
        foreach (var finding in record.Findings)
            Add(finding, record.Command.Name);
        AddAll(record.Children);
    }

    public void OnReply(ReadOnlySpan<byte> bytes, TimeSpan time)
    {
        foreach (var value in Replies.Count < MostReplyBytes ? bytes : [])
            Replies.Enqueue(value);
    }

    private void AddAll(IEnumerable<Annotation> children)
    {
        foreach (var child in children)
        {
            foreach (var finding in child.Findings)
                Add(finding, child.Command.Name);
            AddAll(child.Children);
        }
    }

    private void Add(Finding finding, string command)
    {
        if (Findings.Count < MostFindings)
            Findings.Add(new(finding, command));
    }
}

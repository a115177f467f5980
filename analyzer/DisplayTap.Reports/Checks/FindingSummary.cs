using DisplayTap.Decoding;
using DisplayTap.Devices;
using DisplayTap.Findings;

namespace DisplayTap.Reports.Checks;

/// <summary>The repeats of one rule on one command.</summary>
/// <param name="First">The first of them.</param>
/// <param name="Record">The record that the first sits on.</param>
internal sealed record FindingGroup(Finding First, Annotation Record)
{
    public const int OffsetsKept = 8;

    public long Count { get; set; }

    /// <summary>The baseline knows of it, so it fails nothing.</summary>
    public bool Accepted { get; set; }

    public BaselineEntry Entry => new(First.Rule.Id, Record.Command.Name);

    /// <summary>Where the first few are.</summary>
    public List<long> Offsets { get; } = [];

    /// <param name="profile">The name of the profile that found it.</param>
    public string FixFor(string profile) => Advice.FixOf(First, Profiles.Get(profile), Record.Command);
}

/// <summary>Groups a capture's findings. Its size depends on how many rules and commands there are, not on the capture's length.</summary>
internal sealed class FindingSummary : IAnalysisObserver
{
    private readonly OrderedDictionary<(string Rule, Severity Severity, string Command, bool Follows), FindingGroup> groups = [];

    /// <summary>In the order of their first findings.</summary>
    public IEnumerable<FindingGroup> Groups => groups.Values;

    /// <summary>The likely root causes, and which groups follow from them.</summary>
    public RootCauses Causes { get; } = new();

    public long Records { get; private set; }

    /// <summary>New severities by rule id. Null switches a rule off.</summary>
    public IReadOnlyDictionary<string, Severity?>? Regrades { get; init; }

    /// <summary>The groups that no baseline has accepted.</summary>
    public IEnumerable<FindingGroup> Open => Groups.Where(group => !group.Accepted);

    /// <summary>The open groups that are no root cause and do not wholly follow from one, the worst first.</summary>
    public IEnumerable<FindingGroup> Unexplained
    {
        get
        {
            var causes = Causes.Ranked.SelectMany(cause => cause.Groups).ToHashSet(ReferenceEqualityComparer.Instance);
            return Open.Where(group => !causes.Contains(group) && (causes.Count == 0 || !Causes.Explain(group)))
                .OrderByDescending(group => group.First.Severity);
        }
    }

    public long AcceptedCount => Groups.Where(group => group.Accepted).Sum(group => group.Count);

    public bool WantsEveryRecord => false;

    public long CountOf(Severity severity) => Open.Where(group => group.First.Severity == severity).Sum(group => group.Count);

    public void OnRecord(Record record)
    {
        Records++;
        foreach (var finding in record.Findings)
            Add(finding, record.Command.Name, record, Annotation.Of);
        if (record.Children.Count > 0)
            AddAll(record.Children);
    }

    public void OnSkimmed(int records) => Records += records;

    private void AddAll(IEnumerable<Annotation> children)
    {
        foreach (var child in children)
        {
            foreach (var finding in child.Findings)
                Add(finding, child.Command.Name, child, static child => child);
            AddAll(child.Children);
        }
    }

    private void Add<T>(Finding finding, string command, T record, Func<T, Annotation> annotate)
    {
        if (Regrades is { Count: > 0 } && Regrades.TryGetValue(finding.Rule.Id, out var grade))
        {
            if (grade is not { } severity)
                return;
            finding = finding with { Severity = severity };
        }
        var key = (finding.Rule.Id, finding.Severity, command, finding.CausedBy is not null);
        if (!groups.TryGetValue(key, out var group))
            groups[key] = group = new(finding, annotate(record));
        if (group.Count++ < FindingGroup.OffsetsKept)
            group.Offsets.Add(finding.Offset);
        Causes.Add(finding, group);
    }
}

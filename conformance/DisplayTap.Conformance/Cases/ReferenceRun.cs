using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Line;
using DisplayTap.Raster;
using DisplayTap.Reports.Screens;
using DisplayTap.Spec;
using DisplayTap.Text;

namespace DisplayTap.Conformance.Cases;

/// <summary>What our own model makes of a case.</summary>
/// <param name="Commands">The commands that the input holds.</param>
internal sealed record ReferenceRun(Case Case, Frame Frame, byte[] Replies, IReadOnlyList<Finding> Findings, IReadOnlySet<Command> Commands)
{
    public Observation Observation => Observation.Of(Frame, Replies);

    /// <summary>The findings that are no fault of the host's, as "rule@offset".</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public static ReferenceRun Of(Case item, FontSet? fonts = null)
    {
        var analyzer = new Analyzer(item.Profile, item.Options with { Fonts = fonts ?? FontSet.BuiltIn });
        using var replies = new MemoryStream();
        var moment = new Moment(analyzer.Device, item.At, null, replies);
        List<Finding> findings = [];
        HashSet<Command> commands = [];
        analyzer.Add(moment).Add(record =>
        {
            commands.Add(record.Command);
            findings.AddRange(Annotation.Of(record).AllFindings);
        });
        foreach (var step in item.Steps)
            step.PushTo(analyzer);
        analyzer.Finish();
        var isNote = findings.ToLookup(finding => finding.Severity == Severity.Note);
        return new(item, moment.Take(), replies.ToArray(), [.. isNote[false]], commands)
        {
            Notes = [.. isNote[true].Select(note => $"{note.Rule.Id}@{note.Offset}")],
        };
    }

    /// <summary>What goes wrong when the decoder is given the replies too, or null.</summary>
    /// <remarks>A note marks a guess that captured replies may settle otherwise, so they may then differ.</remarks>
    public string? EchoProblem() =>
        Replies.Length == 0 ? null : ReplyEcho.Check(Case, Case.At is null && Notes.Count == 0 ? Replies : null);

    /// <summary>Where the model differs from what the case expects, its findings included.</summary>
    public IEnumerable<string> Problems()
    {
        var seen = Observation;
        foreach (var expectation in Case.Expectations)
        {
            if (!seen.Aspects.HasFlag(expectation.Needs))
                yield return $"this display has no {expectation.Key}";
            else if (expectation.Check(seen, Frame) is { } problem)
                yield return problem;
        }
        foreach (var wanted in Case.Findings.Where(wanted => !Findings.Any(finding => Matches(finding, wanted))))
            yield return $"there is no finding {wanted}";
        if (Case.Notes is { } notes && !notes.SequenceEqual(Notes))
            yield return $"the notes are [{string.Join(", ", Notes)}], not [{string.Join(", ", notes)}]";
        if (EchoProblem() is { } echo)
            yield return echo;
        if (Trickle.Check(this) is { } trickled)
            yield return trickled;
        if (Aftermath.CheckSkimming(Case.Profile, () => Case.Options, PushTo) is { } skimmed)
            yield return skimmed;

        // An inspector may add a likely cause to a fault that the case expects; on good input it must stay quiet.
        var unexpected = Findings.Where(finding => !Case.Findings.Any(wanted => wanted.Split('@')[0] == finding.Rule.Id));
        foreach (var finding in unexpected.Where(finding => finding.Severity == Severity.Error || Case.Findings.Count == 0))
            yield return $"unexpected {finding.Rule.Id}@{finding.Offset}: {finding.Message}";
    }

    private void PushTo(ILineSink sink)
    {
        foreach (var step in Case.Steps)
            step.PushTo(sink);
    }

    private static bool Matches(Finding finding, string wanted) => wanted == finding.Rule.Id
        || wanted == $"{finding.Rule.Id}@{finding.Offset}"
        || wanted.Equals($"{finding.Rule.Id}@{finding.Offset} {finding.Severity}", StringComparison.OrdinalIgnoreCase);
}

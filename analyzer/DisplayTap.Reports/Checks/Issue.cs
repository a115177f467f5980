using DisplayTap.Findings;
using DisplayTap.Line;
using DisplayTap.Reports.Records;

namespace DisplayTap.Reports.Checks;

/// <summary>A group of findings, a wrong screen or a failed run, in the one shape that CI reports need. Its text is printable.</summary>
/// <param name="Subject">What it is about, apart from any offset: a command or a screen.</param>
internal sealed record Issue(string Rule, Severity Severity, string Subject, string Message)
{
    /// <summary>Further lines, each with its line end.</summary>
    public string Details { get; init; } = "";

    public string? File { get; init; }

    /// <summary>In the decoded stream, which is not the file unless that is raw.</summary>
    public long? Offset { get; init; }

    public bool Fails { get; init; }

    public bool Accepted { get; init; }

    /// <summary>The rule's declaration, if a finding is behind it.</summary>
    public Rule? Declared { get; init; }

    public static IEnumerable<Issue> Of(CheckResult result) =>
    [
        .. result.Findings.Groups.Select(group => Of(result, group)),
        .. (result.Golden?.Failures ?? []).Select(failure => Of(result.Golden!, failure)),
        .. result.Problems.Select(problem =>
            new Issue(problem.Id, Severity.Error, "run", Printable.Escape(problem.Message)) { File = result.File, Fails = true }),
    ];

    public static IEnumerable<Issue> Of(BaselineResult? baseline) => (baseline?.Stale ?? []).Select(entry =>
        new Issue("baseline-stale", Severity.Warning, Printable.Escape($"{entry}"), GateText.Describe(entry)) { File = baseline!.File });

    /// <summary>The path as CI systems want it: from the current folder if it is under it, with forward slashes.</summary>
    public static string Portable(string file)
    {
        var relative = Path.GetRelativePath(".", file).Replace(Path.DirectorySeparatorChar, '/');
        return relative.StartsWith("../", StringComparison.Ordinal) ? Path.GetFullPath(file) : relative;
    }

    private static Issue Of(CheckResult result, FindingGroup group)
    {
        var (finding, command) = (group.First, group.Record.Command.Name);
        var place = $"{(group.Record.Direction == Direction.Display ? "the display's " : "")}offset {finding.Offset:X4}";
        var clause = finding.Clause.Length > 0 ? $", §{finding.Clause}" : "";
        var more = group.Count > 1 ? $", and {group.Count - 1} more like it" : "";
        return new(finding.Rule.Id, finding.Severity, command, $"{Listing.Describe(finding)} ({command} at {place}{clause}{more})")
        {
            Details = $"fix: {Printable.Escape(group.FixFor(result.Profile))}\n",
            File = result.File,
            Offset = finding.Offset,
            Fails = result.Fails(group),
            Accepted = group.Accepted,
            Declared = finding.Rule,
        };
    }

    private static Issue Of(GoldenResult golden, ScreenFailure failure)
    {
        using var details = new StringWriter { NewLine = "\n" };
        GateText.WriteScreens(details, failure, ("expected", "actual"), new(Colour: false));
        return new(failure.Rule, Severity.Error, $"screen {failure.Screen}", GateText.Describe(failure))
        {
            Details = details.ToString(),
            File = Path.Combine(golden.Folder, $"{failure.Screen:000}.txt"),
            Offset = failure.Culprit?.Offset,
            Fails = true,
        };
    }
}

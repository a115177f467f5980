using DisplayTap.Findings;
using DisplayTap.Reports.Checks;
using DisplayTap.Reports.Conform;
using DisplayTap.Reports.Diffs;
using DisplayTap.Reports.Records;

namespace DisplayTap.Reports.Html;

/// <summary>Lays out the results of `check`, `emulate`, `diff` and `conform`, in the words of their text output.</summary>
internal static class Sheets
{
    /// <summary>What the gate adds to one capture's findings, or null if it adds nothing.</summary>
    public static Sheet? Of(CheckResult result)
    {
        if (result.Golden is null && result.Problems.Count == 0)
            return null;
        var passed = result.Problems.Count == 0 && result.Golden is not { Failures.Count: > 0 };
        var headline = result.Golden is null ? result.Problems[0].Message : GateText.Tally(result).TrimStart(';', ' ');
        return new(result.Golden is null ? "Run" : "Golden check", passed, headline, [.. GateEntries("", result)]);
    }

    public static Sheet Of(CheckRun run) => new("Check", run.Passed, GateText.Count(run), [.. run.Results.SelectMany(EntriesOf)]);

    public static Sheet Of(DiffResult diff)
    {
        var screens = diff.Screens.Select(failure => EntryOf("Screens", failure, ("Before", "After")));
        SheetEntry[] commands =
        [
            new("Commands", "What was removed and added", "edits", SheetTone.Neutral)
            {
                Lines = LinesOf(output => DiffText.WriteEdits(output, diff, default)),
                IsOpen = true,
            },
            new("Commands", "What they cost on the line", "cost", SheetTone.Neutral)
            {
                Lines = LinesOf(output => DiffText.WriteCosts(output, diff, default)),
                IsOpen = true,
            },
        ];
        var headline = diff.SameScreens ? "the screens are the same" : $"{Words.Count(diff.Screens.Count, "difference")} on screen";
        return new("Diff", diff.SameScreens, headline, [.. screens, .. commands]) { Verdict = diff.SameScreens ? "Same" : "Different" };
    }

    public static Sheet Of(ConformRun run)
    {
        var several = run.Cases.DistinctBy(result => result.Profile).Count() > 1;
        var entries = run.Clauses.SelectMany(clause =>
            clause.Cases.Select(result => EntryOf($"{(several ? $"{clause.Profile} " : "")}{clause.Label}", result)));
        var headline = run.Cases.Count == 0
            ? "no cases"
            : $"{Words.Count(run.Cases.Count, "case")} in {Words.Count(run.Clauses.Count(), "clause")}: {ConformText.Tally(run.Cases)}";
        return new("Conformance", run.Passed, run.Complete ? headline : $"stopped before the end: {headline}", [.. entries]);
    }

    private static SheetEntry EntryOf(string clause, CaseResult result)
    {
        var tone = result switch
        {
            { FailsRun: true } => SheetTone.Bad,
            { Outcome: Outcome.Passed } => SheetTone.Good,
            { WasChecked: true } => SheetTone.Doubtful,
            _ => SheetTone.Neutral,
        };
        return new(clause, result.Says, result.Outcome.Name(), tone)
        {
            Name = $"{result.Name} · {result.Level}",
            Lines = [.. ConformText.Explain(result with { Picture = null })],
            Pictures = result.Screens switch
            {
                null => [],
                { Actual: { } actual } screens => [("Expected", screens.Expected), ("Actual", actual)],
                var screens => [("Expected", screens.Expected)],
            },
        };
    }

    private static IEnumerable<SheetEntry> EntriesOf(CheckResult result)
    {
        var tally = $"{Words.Count(result.HostBytes, "byte")} of {result.Profile}{GateText.Tally(result)}";
        if (result.Passed)
            yield return new(result.Capture, tally, "passed", SheetTone.Good);
        else if (!result.IsUnusable)
            yield return new(result.Capture, tally, "failed", SheetTone.Bad);
        foreach (var (group, count) in PageCause.Of(result.Findings))
        {
            var (finding, times) = (group.First, count > 1 ? $" ({count:N0} times)" : "");
            var tone = finding.Severity == Severity.Note ? SheetTone.Neutral : result.Fails(group) ? SheetTone.Bad : SheetTone.Doubtful;
            yield return new(result.Capture, Listing.Describe(finding) + times, finding.Severity.Name(), tone)
            {
                Name = $"{finding.Rule.Id} §{finding.Clause}".TrimEnd(' ', '§'),
                Lines = [$"{finding.Offset:X4}  {Listing.Describe(group.Record)}", $"fix: {group.FixFor(result.Profile)}"],
            };
        }
        foreach (var entry in GateEntries(result.Capture, result))
            yield return entry;
    }

    private static IEnumerable<SheetEntry> GateEntries(string group, CheckResult result) =>
    [
        .. result.Problems.Select(problem => new SheetEntry(group, problem.Message, "failed", SheetTone.Bad) { Name = problem.Id }),
        .. result.Golden?.Failures.Select(failure => EntryOf(group, failure, ("Expected", "Actual"))) ?? [],
    ];

    private static SheetEntry EntryOf(string group, ScreenFailure failure, (string Expected, string Actual) labels) =>
        new(group, GateText.Describe(failure), failure.Rule["screen-".Length..], SheetTone.Bad)
        {
            Pictures = [(labels.Expected, failure.Expected), (labels.Actual, failure.Actual)],
            Judged = failure.Actual with { Dots = failure.Judged },
            Offset = failure.Culprit?.Offset,
        };

    private static string[] LinesOf(Action<TextWriter> write)
    {
        using var text = new StringWriter { NewLine = "\n" };
        write(text);
        return text.ToString().TrimEnd('\n').Split('\n');
    }
}

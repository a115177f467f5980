using DisplayTap.Findings;

namespace DisplayTap.Reports.Conform;

/// <summary>A run for a person: a line for each clause, and under it the cases that need a look.</summary>
internal static class ConformText
{
    /// <param name="verbose">List every case.</param>
    public static void Write(TextWriter output, ConformRun run, Style style, bool verbose)
    {
        foreach (var profile in run.Clauses.GroupBy(clause => clause.Profile))
        {
            output.WriteLine(style.Bold($"{profile.Key} on {Printable.Escape(run.Target)}"));
            var width = profile.Max(clause => clause.Label.Length);
            foreach (var clause in profile)
            {
                output.WriteLine($"  {MarkOf(clause.Cases, style)}  {clause.Label.PadRight(width)}  {Tally(clause.Cases)}");
                foreach (var result in clause.Cases.Where(result => verbose || (result.WasChecked && result.Outcome != Outcome.Passed)))
                    WriteCase(output, result, style, verbose);
            }
            output.WriteLine();
        }
        var reasons = run.Cases.Where(result => !result.WasChecked).CountBy(result => (result.Outcome, string.Join("; ", result.Details)));
        foreach (var ((outcome, reason), count) in reasons.OrderByDescending(reason => reason.Value))
            output.WriteLine(style.Dim($"{count} {outcome.Name()}: {Printable.Escape(reason)}"));
        if (run.Cases.Count(result => result is { Outcome: Outcome.Passed, Unchecked.Count: > 0 }) is > 0 and var partial)
            output.WriteLine(style.Dim($"{partial} passed on only a part of what they expect, since the target does not report the rest"));
        if (run.Clauses.Where(clause => clause.Cases.Any(result => result.FailsRun)).ToList() is [_, ..] broken)
            output.WriteLine($"failing clauses: {string.Join(", ", broken.Select(clause => clause.Label).Distinct())}");
        output.WriteLine($"{VerdictOf(run, style)}: {(run.Cases.Count == 0 ? "no cases" : Tally(run.Cases))}");
    }

    /// <summary>All that is known of a case, a line at a time.</summary>
    public static IEnumerable<string> Explain(CaseResult result)
    {
        foreach (var detail in result.Details)
            yield return Printable.Escape(detail);
        if (result.Unchecked.Count > 0)
            yield return $"not fully checked: {Words.And(result.Unchecked)}";
        if (result.Outcome == Outcome.Passed || !result.WasChecked)
            yield break;
        yield return $"sent: {Printable.Escape(result.Input)}";
        foreach (var line in result.Script)
            yield return $"| {Printable.Escape(line)}";
        if (result.ScriptFile is { } script)
            yield return $"replay: --replay {Printable.Escape(script)}";
        if (result.Picture is { } picture)
            yield return $"picture: {Printable.Escape(picture)}";
    }

    private static void WriteCase(TextWriter output, CaseResult result, Style style, bool verbose)
    {
        var outcome = result.Outcome.Name();
        var label = result.FailsRun ? style.Of(Severity.Error, outcome) : style.Of(Severity.Note, outcome);
        var brief = !verbose && !result.FailsRun;
        output.WriteLine($"        {label} {result.Name}: {(brief ? Explain(result).FirstOrDefault() : Printable.Escape(result.Says))}");
        foreach (var line in brief ? [] : Explain(result))
            output.WriteLine($"            {line}");
    }

    private static string MarkOf(IReadOnlyList<CaseResult> cases, Style style) =>
        cases.Any(result => result.FailsRun) ? style.Of(Severity.Error, "FAIL")
        : cases.Any(result => result.Outcome == Outcome.KnownFailure) ? style.Of(Severity.Warning, "fail")
        : cases.Any(result => result.WasChecked) ? style.Good("ok  ")
        : style.Dim("--  ");

    private static string VerdictOf(ConformRun run, Style style) => run switch
    {
        { Passed: true } => style.Good("PASSED"),
        _ when run.Cases.Any(result => result.FailsRun) => style.Of(Severity.Error, "FAILED"),
        { Complete: false } => style.Of(Severity.Warning, "STOPPED before the end"),
        _ => style.Of(Severity.Error, "NOT PASSED, since nothing was checked"),
    };

    public static string Tally(IEnumerable<CaseResult> cases) =>
        string.Join(", ", cases.CountBy(result => result.Outcome).OrderBy(pair => pair.Key).Select(pair => pair.Key switch
        {
            Outcome.Differs => $"{pair.Value} unlike our assumptions",
            Outcome.KnownFailure => Words.Count(pair.Value, "known failure"),
            Outcome.UnexpectedPass => $"{pair.Value} passed but listed as failing",
            _ => $"{pair.Value} {pair.Key.Name()}",
        }));
}

namespace DisplayTap.Reports.Conform;

/// <summary>The results of a conformance run, as plain data for any writer.</summary>
/// <param name="Target">What was tested, in words.</param>
internal sealed record ConformRun(string Target, IReadOnlyList<CaseResult> Cases)
{
    /// <summary>False when the operator stopped before the last case.</summary>
    public bool Complete { get; init; } = true;

    public bool Passed => Complete && Cases.Any(result => result.WasChecked) && !Cases.Any(result => result.FailsRun);

    /// <summary>The cases by profile, and then by clause in the manual's order.</summary>
    public IEnumerable<ClauseResults> Clauses => Cases.GroupBy(result => result.Profile).SelectMany(profile => profile
        .GroupBy(result => result.Clause)
        .OrderBy(clause => clause.Key, ClauseOrder.Instance)
        .Select(clause => new ClauseResults(profile.Key, clause.Key, [.. clause])));

    public int Count(Outcome outcome) => Cases.Count(result => result.Outcome == outcome);
}

internal sealed record ClauseResults(string Profile, string Clause, IReadOnlyList<CaseResult> Cases)
{
    /// <summary>The clause for a person. The generated scripts that pass stand under "*", since they belong to no one clause.</summary>
    public string Label => Clause == "*" ? "scripts" : $"§{Clause}";
}

/// <summary>Puts 5-1-9 before 5-1-10.</summary>
internal sealed class ClauseOrder : IComparer<string>
{
    public static ClauseOrder Instance { get; } = new();

    public int Compare(string? x, string? y) => string.CompareOrdinal(Key(x), Key(y));

    private static string Key(string? clause) => string.Join(' ', (clause ?? "").Split('.', '-', ' ').Select(part => part.PadLeft(8, '0')));
}

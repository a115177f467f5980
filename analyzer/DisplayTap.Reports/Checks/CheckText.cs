using System.Text;
using DisplayTap.Findings;
using DisplayTap.Reports.Records;

namespace DisplayTap.Reports.Checks;

/// <summary>A check's result for a terminal: the likely root causes, each other group of findings once, then the verdict.</summary>
internal static class CheckText
{
    public static void Write(TextWriter output, CheckResult result, Style style)
    {
        var text = new StringBuilder();
        var causes = result.Findings.Causes.Ranked;
        foreach (var (place, cause) in causes.Index())
            AppendCause(text, cause, result.Profile, causes.Count == 1 ? "likely cause" : $"likely cause {place + 1}", style);

        var others = result.Findings.Unexplained.ToList();
        if (causes.Count > 0 && others.Count > 0)
            text.Append(style.Bold("other findings")).Append('\n');
        foreach (var group in others)
            AppendGroup(text, group, style);
        output.Write(text);

        GateText.Write(output, result, style);
        var verdict = result.Passed ? style.Good("passed") : style.Of(Severity.Error, "failed");
        var tally = result.IsUnusable && result.HostBytes == 0 ? "" : Tally(result);
        output.WriteLine($"{Printable.Escape(result.Capture)}: {verdict}{tally}");
    }

    private static void AppendCause(StringBuilder text, RootCause cause, string profile, string heading, Style style)
    {
        text.Append(style.Bold($"{heading}: {cause.Rule.Title}")).Append('\n');
        foreach (var group in cause.Groups)
            AppendGroup(text, group, style);
        if (cause.Explained > 0)
        {
            var rules = string.Join(", ", cause.Followers.Select(follower => $"{follower.Count} {follower.Rule}"));
            text.Append(style.Dim($"          this explains {Words.Count(cause.Explained, "other finding")}: {rules}")).Append('\n');
        }
        if (cause.First.Fix is null)
            text.Append("          fix: ").Append(cause.Groups[0].FixFor(profile)).Append('\n');
        text.Append('\n');
    }

    private static void AppendGroup(StringBuilder text, FindingGroup group, Style style)
    {
        new Listing(style, Timed: false).Append(text, group.Record with { Findings = [group.First], Children = [] });
        if (group.Count == 1)
            return;
        var offsets = string.Join(", ", group.Offsets.Skip(1).Select(offset => $"{offset:X4}"));
        var more = group.Count > group.Offsets.Count ? ", …" : "";
        text.Append(style.Dim($"          and {group.Count - 1} more like it, at {offsets}{more}")).Append('\n');
    }

    private static string Tally(CheckResult result)
    {
        var counts = Enum.GetValues<Severity>().Reverse()
            .Select(severity => Words.Count(result.Findings.CountOf(severity), severity.Name()));
        return $": {string.Join(", ", counts)} in {Words.Count(result.HostBytes, "byte")} of {result.Profile}{GateText.Tally(result)}";
    }
}

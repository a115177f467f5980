using System.Text.Json;
using DisplayTap.Findings;
using DisplayTap.Line;

namespace DisplayTap.Reports.Checks;

/// <summary>The results of a check as one JSON document.</summary>
internal static class CheckJson
{
    public static void Write(Stream output, CheckRun run) => Json.WriteDocument(output, writer =>
    {
        writer.WriteStartObject();
        writer.WriteNumber("version", 1);
        writer.WriteBoolean("passed", run.Passed);
        writer.WriteObjects("captures", run.Results, result => WriteMembers(writer, result));
        if (run.Baseline is { } baseline)
            WriteBaseline(writer, baseline);
        writer.WriteEndObject();
    });

    public static void WriteMembers(Utf8JsonWriter writer, ScreenFailure failure)
    {
        writer.WriteString("rule", failure.Rule);
        writer.WriteNumber("screen", failure.Screen);
        writer.WriteString("difference", failure.Summary);
        if (failure.Culprit is { } culprit)
        {
            writer.WriteNumber("offset", culprit.Offset);
            writer.WriteString("command", culprit.Command);
        }
        if (failure.Pictures is not { } pictures)
            return;
        writer.WriteStartObject("pictures");
        writer.WriteString("expected", pictures.Expected);
        writer.WriteString("actual", pictures.Actual);
        writer.WriteString("difference", pictures.Difference);
        writer.WriteEndObject();
    }

    private static void WriteMembers(Utf8JsonWriter writer, CheckResult result)
    {
        writer.WriteString("capture", result.Capture);
        writer.WriteString("profile", result.Profile);
        writer.WriteBoolean("passed", result.Passed);
        writer.WriteNumber("bytes", result.HostBytes);
        foreach (var severity in Enum.GetValues<Severity>())
            writer.WriteNumber(severity.Name() + "s", result.Findings.CountOf(severity));
        writer.WriteObjects("causes", result.Findings.Causes.Ranked, cause =>
        {
            writer.WriteMembers(cause.First, cause.Groups[0].FixFor(result.Profile));
            writer.WriteNumber("count", cause.Count);
            writer.WriteNumber("explains", cause.Explained);
        });
        writer.WriteObjects("findings", result.Findings.Groups, group =>
        {
            writer.WriteMembers(group.First, group.FixFor(result.Profile));
            writer.WriteString("direction", group.Record.Direction.Name());
            writer.WriteString("command", group.Record.Command.Name);
            writer.WriteNumber("count", group.Count);
            writer.WriteBoolean("accepted", group.Accepted);
        });
        writer.WriteObjects("problems", result.Problems, problem =>
        {
            writer.WriteString("rule", problem.Id);
            writer.WriteString("message", problem.Message);
        });
        if (result.Golden is not { } golden)
            return;
        writer.WriteStartObject("golden");
        writer.WriteString("folder", golden.Folder);
        writer.WriteNumber("screens", golden.Screens);
        writer.WriteBoolean("recorded", golden.Recorded);
        writer.WriteObjects("failures", golden.Failures, failure => WriteMembers(writer, failure));
        writer.WriteEndObject();
    }

    private static void WriteBaseline(Utf8JsonWriter writer, BaselineResult baseline)
    {
        writer.WriteStartObject("baseline");
        writer.WriteString("file", baseline.File);
        writer.WriteNumber("entries", baseline.Entries);
        writer.WriteBoolean("updated", baseline.Updated);
        writer.WriteObjects("stale", baseline.Stale, entry =>
        {
            writer.WriteString("rule", entry.Rule);
            writer.WriteString("command", entry.Command);
        });
        writer.WriteEndObject();
    }
}

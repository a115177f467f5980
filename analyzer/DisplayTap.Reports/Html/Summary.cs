using System.Text.Json;
using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Line;
using DisplayTap.Reports.Checks;
using DisplayTap.Spec;

namespace DisplayTap.Reports.Html;

/// <summary>What a page opens on.</summary>
/// <param name="Subject">The capture, port or target that the page is about.</param>
internal sealed record Summary(string Subject, Profile? Profile, bool Passed)
{
    private const int Version = 1;

    public bool Live { get; init; }

    /// <summary>A click on the screen is sent to the server as a touch.</summary>
    public bool Touch { get; init; }

    public FindingSummary? Findings { get; init; }

    /// <summary>The likeliest first.</summary>
    public IReadOnlyList<PageCause> Causes { get; init; } = [];

    public (long Host, long Display) Bytes { get; init; }

    public IReadOnlyList<string> Notices { get; init; } = [];

    public Sheet? Sheet { get; init; }

    /// <summary>The summary of all that an analyzer has seen. It has passed if there is no error.</summary>
    public static Summary Of(string subject, Analyzer analyzer, FindingSummary findings) =>
        new(subject, analyzer.Profile, findings.CountOf(Severity.Error) == 0)
        {
            Findings = findings,
            Causes = PageCause.Of(findings),
            Bytes = (analyzer.HostBytes, analyzer.DisplayBytes),
        };

    public void Write(Utf8JsonWriter writer)
    {
        writer.WriteStartObject();
        writer.WriteNumber("version", Version);
        writer.WriteString("subject", Printable.Escape(Subject));
        writer.WriteString("profile", Profile?.Name ?? "");
        writer.WriteString("display", Profile?.Title ?? "");
        writer.WriteString("manual", Profile?.Manual ?? "");
        writer.WriteTexts("views", Profile?.Views ?? []);
        writer.WriteBoolean("passed", Passed);
        writer.WriteBoolean("live", Live);
        writer.WriteBoolean("touch", Touch);
        writer.WriteNumber("hostBytes", Bytes.Host);
        writer.WriteNumber("displayBytes", Bytes.Display);
        writer.WriteNumber("records", Findings?.Records ?? 0);
        foreach (var severity in Enum.GetValues<Severity>())
            writer.WriteNumber(severity.Name() + "s", Findings?.CountOf(severity) ?? 0);
        writer.WriteTexts("notices", Notices);
        writer.WriteObjects("causes", Causes, cause => cause.WriteMembers(writer, Profile!));
        Sheet?.Write(writer);
        writer.WriteEndObject();
    }
}

/// <summary>A likely root cause, or a group of findings that no cause explains.</summary>
/// <param name="Count">How many times it was seen.</param>
internal sealed record PageCause(FindingGroup Group, long Count)
{
    /// <summary>How many other findings follow from it.</summary>
    public long Explains { get; init; }

    /// <summary>In the order that `check` gives them.</summary>
    public static IReadOnlyList<PageCause> Of(FindingSummary findings) =>
    [
        .. findings.Causes.Ranked.Select(cause => new PageCause(cause.Groups[0], cause.Count) { Explains = cause.Explained }),
        .. findings.Unexplained.Select(group => new PageCause(group, group.Count)),
    ];

    public void WriteMembers(Utf8JsonWriter writer, Profile profile)
    {
        writer.WriteString("title", Group.First.Rule.Title);
        writer.WriteBoolean("reply", Group.Record.Direction == Direction.Display);
        writer.WriteNumber("count", Count);
        writer.WriteNumber("explains", Explains);
        writer.WriteEscapedMembers(Group.First, Group.FixFor(profile.Name));
    }
}

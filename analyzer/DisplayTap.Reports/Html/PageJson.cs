using System.Text.Json;
using DisplayTap.Findings;

namespace DisplayTap.Reports.Html;

/// <summary>Writes text for the page with its control and direction characters spelled out, so that it reads as it was sent.</summary>
internal static class PageJson
{
    public static void WriteTexts(this Utf8JsonWriter writer, string name, IEnumerable<string> texts)
    {
        writer.WriteStartArray(name);
        foreach (var text in texts)
            writer.WriteStringValue(Printable.Escape(text));
        writer.WriteEndArray();
    }

    public static void WriteEscapedMembers(this Utf8JsonWriter writer, Finding finding, string fix)
    {
        var effect = finding.Effect is null ? null : Printable.Escape(finding.Effect);
        writer.WriteMembers(finding with { Message = Printable.Escape(finding.Message), Effect = effect }, Printable.Escape(fix));
    }
}

using System.Text.Encodings.Web;
using System.Text.Json;
using DisplayTap.Findings;

namespace DisplayTap.Reports;

/// <summary>What all our JSON shares.</summary>
internal static class Json
{
    /// <summary>Letters of any script stay readable; control characters are escaped. Not for JSON inside HTML.</summary>
    public static JsonWriterOptions Options { get; } = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, NewLine = "\n" };

    /// <summary>Writes one indented document and a line end.</summary>
    public static void WriteDocument(Stream output, Action<Utf8JsonWriter> write)
    {
        using (var writer = new Utf8JsonWriter(output, Options with { Indented = true }))
            write(writer);
        output.WriteByte((byte)'\n');
    }

    /// <summary>Writes a finding's members into the open object.</summary>
    /// <param name="fix">As <see cref="Advice"/> gives it.</param>
    public static void WriteMembers(this Utf8JsonWriter writer, Finding finding, string fix)
    {
        writer.WriteString("rule", finding.Rule.Id);
        writer.WriteString("severity", finding.Severity.Name());
        writer.WriteNumber("offset", finding.Offset);
        writer.WriteString("message", finding.Message);
        writer.WriteString("clause", finding.Clause);
        writer.WriteIfPresent("effect", finding.Effect);
        writer.WriteString("fix", fix);
        if (finding.CausedBy is { } cause)
            writer.WriteNumber("causedBy", cause);
    }

    public static void WriteIfPresent(this Utf8JsonWriter writer, string name, string? value)
    {
        if (value is not null)
            writer.WriteString(name, value);
    }

    /// <summary>Writes a list of objects, given the writer of one item's members.</summary>
    public static void WriteObjects<T>(this Utf8JsonWriter writer, string name, IEnumerable<T> items, Action<T> writeMembers)
    {
        writer.WriteStartArray(name);
        foreach (var item in items)
        {
            writer.WriteStartObject();
            writeMembers(item);
            writer.WriteEndObject();
        }
        writer.WriteEndArray();
    }
}

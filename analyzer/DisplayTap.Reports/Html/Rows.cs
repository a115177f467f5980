using System.Text.Json;
using DisplayTap.Decoding;
using DisplayTap.Line;
using DisplayTap.Spec;

namespace DisplayTap.Reports.Html;

/// <summary>The records of the chunk that is being filled, and the changes of its BUSY line.</summary>
internal sealed class Rows(Profile profile) : IDisposable
{
    private readonly JsonList records = new();
    private readonly JsonList busy = new();
    private readonly OrderedDictionary<Command, int> commands = [];

    public int Count { get; private set; }

    public long Size => records.Size + busy.Size;

    /// <param name="holds">How long the display stays busy with it, by the model.</param>
    public void Add(Annotation record, Stamp stamp, TimeSpan holds)
    {
        var writer = records.Writer;
        writer.WriteStartObject();
        writer.WriteNumber("at", stamp.Seconds);
        if (holds > TimeSpan.Zero)
            writer.WriteNumber("holds", holds.TotalSeconds);
        WriteMembers(writer, record);
        writer.WriteEndObject();
        Count++;
    }

    public void AddBusy(TimeSpan time, bool isBusy)
    {
        busy.Writer.WriteStartArray();
        busy.Writer.WriteNumberValue(time.TotalSeconds);
        busy.Writer.WriteBooleanValue(isBusy);
        busy.Writer.WriteEndArray();
    }

    public void MoveTo(Utf8JsonWriter writer)
    {
        writer.WriteObjects("commands", commands.Keys, command =>
        {
            writer.WriteString("name", command.Name);
            writer.WriteString("mnemonic", command.Mnemonic);
            writer.WriteString("clause", command.Clause);
            writer.WriteString("summary", command.Summary);
        });
        records.MoveTo(writer, "records");
        busy.MoveTo(writer, "busy");
        commands.Clear();
        Count = 0;
    }

    public void Dispose()
    {
        records.Dispose();
        busy.Dispose();
    }

    private void WriteMembers(Utf8JsonWriter writer, Annotation record)
    {
        commands.TryAdd(record.Command, commands.Count);
        writer.WriteNumber("kind", commands[record.Command]);
        writer.WriteNumber("offset", record.Offset);
        writer.WriteString("hex", Convert.ToHexString(record.Bytes));
        if (record.Direction == Direction.Display)
            writer.WriteBoolean("reply", true);
        if (record.Time is { } time)
            writer.WriteNumber("time", time.TotalSeconds);
        if (record.Request is { } request)
            writer.WriteNumber("request", request);
        if (record.Detail is { } detail)
            writer.WriteString("detail", Printable.Escape(detail));
        if (record.Spans.Count > 1)
        {
            writer.WriteObjects("spans", record.Spans, span =>
            {
                writer.WriteNumber("offset", span.Offset);
                writer.WriteNumber("length", span.Length);
            });
        }
        if (record.Fields.Count > 0)
            writer.WriteObjects("fields", record.Fields, field => WriteMembers(writer, field));
        if (record.Findings.Count > 0)
        {
            writer.WriteObjects("findings", record.Findings, finding =>
                writer.WriteEscapedMembers(finding, Advice.FixOf(finding, profile, record.Command)));
        }
        if (record.Children.Count > 0)
            writer.WriteObjects("children", record.Children, child => WriteMembers(writer, child));
    }

    private static void WriteMembers(Utf8JsonWriter writer, AnnotatedField field)
    {
        writer.WriteString("name", field.Name);
        writer.WriteNumber("offset", field.Offset);
        writer.WriteNumber("length", field.Length);
        writer.WriteString("meaning", Printable.Escape(field.Meaning));

        // A meaning may shorten or quote the text, which a search must still find.
        if (field.Text is { } text && !field.Meaning.Contains(text, StringComparison.Ordinal))
            writer.WriteString("text", Printable.Escape(text));
    }
}

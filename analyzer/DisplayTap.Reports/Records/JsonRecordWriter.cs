using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Json;
using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Line;
using DisplayTap.Spec;

namespace DisplayTap.Reports.Records;

/// <summary>A line of JSON for each record. It spells the JSON itself: a general writer would be most of the work.</summary>
internal sealed class JsonRecordWriter(Stream output, Profile profile) : RecordWriter
{
    private readonly Utf8Line line = new();
    private readonly Utf8Line.Seconds seconds = new(format: null);
    private readonly Dictionary<Command, byte[]> commands = new(ReferenceEqualityComparer.Instance);
    private readonly (int Length, long Value, string Meaning, byte[] Tail)[] numbers = new (int, long, string, byte[])[1024];
    private readonly ArrayBufferWriter<byte> findingBytes = new();

    public override void OnRecord(Record record)
    {
        WritePlace(record.Direction, record.IsContiguous ? [(record.Offset, record.Length)] : [.. record.Spans], record.Time);
        WriteCommand(record.Command, record.Bytes, record.Detail, record.Request);
        var fields = record.Fields;
        for (var i = 0; i < fields.Length; i++)
        {
            line.Add(i == 0 ? ",\"fields\":["u8 : ","u8);
            WriteField(record, fields[i]);
        }
        if (!fields.IsEmpty)
            line.Add("]"u8);
        WriteEnd(record.Command, record.Findings, record.Children);
        line.Add("\n"u8).MoveTo(output);
    }

    private void WriteChild(Annotation record)
    {
        WritePlace(record.Direction, [.. record.Spans], record.Time);
        WriteCommand(record.Command, record.Bytes, record.Detail, record.Request);
        for (var i = 0; i < record.Fields.Count; i++)
        {
            line.Add(i == 0 ? ",\"fields\":["u8 : ","u8);
            WriteField(record.Fields[i]);
        }
        if (record.Fields.Count > 0)
            line.Add("]"u8);
        WriteEnd(record.Command, [.. record.Findings], record.Children);
    }

    private void WritePlace(Direction direction, ReadOnlySpan<(long Offset, int Length)> spans, TimeSpan? time)
    {
        if (direction == Direction.Host)
            line.Add("{\"direction\":\"host\",\"spans\":[["u8);
        else
            line.Add("{\"direction\":\"display\",\"spans\":[["u8);
        for (var i = 0; i < spans.Length; i++)
        {
            if (i > 0)
                line.Add("],["u8);
            line.Add(spans[i].Offset).Add(","u8).Add(spans[i].Length);
        }
        line.Add("]]"u8);
        if (time is { } known)
            line.Add(",\"time\":"u8).Add(seconds.Of(known));
    }

    private void WriteCommand(Command command, ReadOnlySpan<byte> bytes, string? detail, long? request)
    {
        if (!commands.TryGetValue(command, out var head))
        {
            commands[command] = head = new Utf8Line().Add(",\"command\":\""u8).AddJson(command.Name)
                .Add("\",\"clause\":\""u8).AddJson(command.Clause).Add("\",\"hex\":\""u8).ToArray();
        }
        line.Add(head).AddHex(bytes).Add("\""u8);
        if (detail is not null)
            line.Add(",\"detail\":\""u8).AddJson(detail).Add("\""u8);
        if (request is { } offset)
            line.Add(",\"request\":"u8).Add(offset);
    }

    private void WriteField(Record record, in Field field)
    {
        var (name, offset) = (field.Parameter.Name, record.OffsetOf(field.Index));
        if (field.Parameter.IsText)
        {
            WriteText(name, offset, field.Length, record.TextOf(field));
            return;
        }

        // Numbers repeat, and so do the strings of their meanings.
        var meaning = field.Parameter.Meaning(record, field);
        ref var known = ref numbers[RuntimeHelpers.GetHashCode(meaning) & (numbers.Length - 1)];
        var start = WriteName(name, offset).Length;
        if (ReferenceEquals(known.Meaning, meaning) && known.Length == field.Length && known.Value == field.Value)
        {
            line.Add(known.Tail);
            return;
        }
        WriteRest(new(name, offset, field.Length, field.Value, null, meaning));
        known = (field.Length, field.Value, meaning, [.. line[start..]]);
    }

    private void WriteText(string name, long offset, int length, string text)
    {
        if (!Printable.IsPlain(text))
        {
            WriteField(new(name, offset, length, length, text, Printable.Quote(text)));
            return;
        }
        var start = WriteName(name, offset).Add(",\"length\":"u8).Add(length).Add(",\"value\":\""u8).Length;
        var spelled = line.Add(text)[start..];
        line.Add("\",\"meaning\":\"\\\""u8).Add(spelled).Add("\\\"\"}"u8);
    }

    private void WriteField(in AnnotatedField field)
    {
        WriteName(field.Name, field.Offset);
        WriteRest(field);
    }

    private Utf8Line WriteName(string name, long offset) => line.Add("{\"name\":\""u8).AddJson(name).Add("\",\"offset\":"u8).Add(offset);

    private void WriteRest(in AnnotatedField field)
    {
        line.Add(",\"length\":"u8).Add(field.Length);
        if (field.Text is { } text)
            line.Add(",\"value\":\""u8).AddJson(text).Add("\""u8);
        else
            line.Add(",\"value\":"u8).Add(field.Value);
        line.Add(",\"meaning\":\""u8).AddJson(field.Meaning).Add("\"}"u8);
    }

    private void WriteEnd(Command command, ReadOnlySpan<Finding> findings, IReadOnlyList<Annotation> children)
    {
        if (!findings.IsEmpty)
            WriteFindings(command, findings);
        var count = children.Count;
        for (var i = 0; i < count; i++)
        {
            line.Add(i == 0 ? ",\"children\":["u8 : ","u8);
            WriteChild(children[i]);
        }
        if (count > 0)
            line.Add("]"u8);
        line.Add("}"u8);
    }

    // Findings are few, and other reports have them too, so the general writer keeps their form in one place.
    private void WriteFindings(Command command, ReadOnlySpan<Finding> findings)
    {
        findingBytes.ResetWrittenCount();
        using (var writer = new Utf8JsonWriter(findingBytes, Json.Options))
        {
            writer.WriteStartArray();
            foreach (var finding in findings)
            {
                writer.WriteStartObject();
                writer.WriteMembers(finding, Advice.FixOf(finding, profile, command));
                writer.WriteEndObject();
            }
            writer.WriteEndArray();
        }
        line.Add(",\"findings\":"u8).Add(findingBytes.WrittenSpan);
    }
}

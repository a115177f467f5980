using DisplayTap.Decoding;
using DisplayTap.Spec;

namespace DisplayTap.Reports.Records;

/// <summary>Writes records as they come. The stream stays the caller's to flush and close.</summary>
internal abstract class RecordWriter : IAnalysisObserver
{
    public static string[] Formats { get; } = ["text", "jsonl", "csv"];

    public static RecordWriter Create(string format, Profile profile, Stream output, Style style) => format switch
    {
        "jsonl" => new JsonRecordWriter(output, profile),
        "csv" => new CsvRecordWriter(output),
        _ => new TextRecordWriter(output, style),
    };

    public abstract void OnRecord(Record record);
}

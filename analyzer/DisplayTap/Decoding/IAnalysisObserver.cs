using DisplayTap.Line;

namespace DisplayTap.Decoding;

/// <summary>Follows an <see cref="Analyzer"/>. During each call the device is in the state that the call describes.</summary>
internal interface IAnalysisObserver
{
    /// <summary>False if sound commands need no records. With only such observers, a <see cref="Stretch"/> gets none.</summary>
    bool WantsEveryRecord => true;

    /// <summary>A record of either direction, after its effect. It is valid only during the call.</summary>
    void OnRecord(Record record)
    {
    }

    /// <summary>So many of the host's records were sound, and have not been made.</summary>
    void OnSkimmed(int records)
    {
    }

    /// <summary>Bytes as they come, before they are decoded.</summary>
    void OnBytes(Direction direction, ReadOnlySpan<byte> bytes, TimeSpan? time)
    {
    }

    /// <summary>What the display would answer, and when by its clock.</summary>
    void OnReply(ReadOnlySpan<byte> bytes, TimeSpan time)
    {
    }

    /// <summary>The device's clock is about to move on. The observer may step it there itself, to see what moves.</summary>
    void OnTimePassing(TimeSpan until)
    {
    }

    /// <summary>The host has gone quiet after sending something.</summary>
    void OnPause()
    {
    }

    void OnEvent(LineEvent lineEvent)
    {
    }
}

/// <summary>An observer of records alone.</summary>
internal sealed class RecordObserver(Action<Record> onRecord) : IAnalysisObserver
{
    public void OnRecord(Record record) => onRecord(record);
}

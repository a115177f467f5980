using DisplayTap.Decoding;
using DisplayTap.Line;

namespace DisplayTap.Findings;

/// <summary>Adds findings that need more than one record to see. Its state is bounded.</summary>
internal interface IInspector
{
    /// <summary>Sees each record after its effect, and before it is reported.</summary>
    void Inspect(Record record);

    /// <summary>Whether it can do without the records of a stretch that starts now. It may set the terms.</summary>
    bool Allows(Stretch stretch) => false;

    /// <summary>Hears of a stretch that the device has taken.</summary>
    void Skip(ReadOnlySpan<byte> bytes, Stretch stretch)
    {
    }

    /// <summary>Sees each event. <paramref name="hostOffset"/> is the offset of the host's next byte.</summary>
    void Observe(LineEvent lineEvent, long hostOffset)
    {
    }
}

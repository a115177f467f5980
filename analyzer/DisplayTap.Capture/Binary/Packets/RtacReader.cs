using DisplayTap.Capture.Recording;
using DisplayTap.Line;

namespace DisplayTap.Capture.Binary.Packets;

/// <summary>
/// RTAC serial packets, laid out as Wireshark's packet-rtacser.c reads them: eight bytes of time, an event type, the control lines,
/// two spare bytes and then the data. The port is the host's, so TX is the host and RX the display.
/// </summary>
internal sealed class RtacReader(ILineSink sink, FaultReporter faults, Handshake handshake)
{
    public const int HeaderLength = 12;

    private LineInfo _announced = new(null);

    public LineInfo Info { get; private set; } = new(null);

    /// <summary>Takes what the file says of the line, to be announced with the next packet.</summary>
    public void Describe(LineInfo info) => Info = info;

    public void Read(in Packet packet)
    {
        if (!ReferenceEquals(Info, _announced))
        {
            if (Info != _announced)
                sink.OnEvent(Info with { Time = packet.Time });
            _announced = Info;
        }
        if (packet.Bytes.Length < HeaderLength)
        {
            Report(packet, Direction.Host, LineFaultKind.Lost, "the RTAC serial header is cut short, so any data is lost");
            return;
        }
        handshake.Update(packet.Time, Handshake.Inputs | Handshake.Outputs, (ControlLines)packet.Bytes[9]);

        // Unless the packet gives a direction, a line error is the display's: a port sees errors only in what it receives.
        switch ((RtacEvent)packet.Bytes[8])
        {
            case RtacEvent.StatusChange when RecordingNotes.EventIn(packet.Notes.Comment, packet.Time) is { } noted:
                if (noted is not BusyChanged || !handshake.GivesBusy)
                    sink.OnEvent(noted);
                break;
            case RtacEvent.TxStart or RtacEvent.TxEnd:
                ReadData(packet, Direction.Host);
                break;
            case RtacEvent.RxStart or RtacEvent.RxEnd:
                ReadData(packet, Direction.Display);
                break;
            case RtacEvent.DataLost:
                Report(packet, Direction.Host, LineFaultKind.Lost, "the recording has a gap, and bytes were lost");
                break;
            case RtacEvent.FramingError:
                Report(packet, Direction.Display, LineFaultKind.Framing, "there was a framing error");
                break;
            case RtacEvent.ParityError:
                Report(packet, Direction.Display, LineFaultKind.Parity, "there was a parity error");
                break;
            case RtacEvent.Break:
                Report(packet, Direction.Display, LineFaultKind.Framing, "there was a break");
                break;
            case RtacEvent.Overflow:
                Report(packet, Direction.Display, LineFaultKind.Lost, "the port's buffer overflowed, and bytes were lost");
                break;
        }
    }

    private void ReadData(in Packet packet, Direction direction)
    {
        if (packet.Bytes.Length > HeaderLength)
            sink.OnData(direction, packet.Bytes[HeaderLength..], packet.Time);
        if (packet.Missing > 0)
            Report(packet, direction, LineFaultKind.Lost, $"{packet.Missing} bytes were lost to the snapshot length; capture with -s 0");
    }

    private void Report(in Packet packet, Direction direction, LineFaultKind kind, string problem)
    {
        var detail = packet.Notes.Comment is { } comment ? $" ({Excerpt.Of(comment, 300)})" : "";
        faults.Report(packet.Time, packet.Notes.Direction ?? direction, kind, $"packet {packet.Number}: {problem}{detail}");
    }
}

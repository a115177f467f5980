using System.Buffers.Binary;
using System.Globalization;
using DisplayTap.Capture.Binary.Packets;
using DisplayTap.Line;
using static DisplayTap.Capture.Recording.Pcapng;

namespace DisplayTap.Capture.Recording;

/// <summary>
/// Writes a line as pcapng with link type 250 (RTAC serial), laid out as Wireshark's packet-rtacser.c reads it.
/// Each block is one write to the stream, which stays the caller's to flush and close.
/// </summary>
internal sealed class PcapngWriter(Stream stream, RecordingHeader header) : ILineSink
{
    public const string Application = "displaytap";
    public const string VersionComment = "displaytap-recording 1";
    public const string HearsDisplayComment = "hears-display";

    /// <summary>Marks a section whose packets are stamped 0 only because pcapng has no way to leave the time out.</summary>
    public const string UntimedComment = "untimed";

    /// <summary>The most bytes of the line in one packet. Wireshark refuses packets above 256 KiB.</summary>
    public const int MaxPayload = 64 * 1024;

    private readonly PcapngBlock block = new();
    private bool started;
    private bool untimed;
    private ControlLines lines;
    private TimeSpan now;

    /// <summary>Writes the header, if no packet has yet. Until then a <see cref="LineInfo"/> adds to it.</summary>
    public void Start()
    {
        if (started)
            return;
        started = true;
        block.Begin(SectionBlock);
        block.Add32(ByteOrderMagic);
        block.Add16(1);
        block.Add16(0);
        block.Take(8).Fill(0xFF); // The section's length is not known.
        block.AddOption(CommentOption, VersionComment);
        if (header.HearsDisplay)
            block.AddOption(CommentOption, HearsDisplayComment);
        if (untimed)
            block.AddOption(CommentOption, UntimedComment);
        block.AddOption(ApplicationOption, Application);
        stream.Write(block.End());

        block.Begin(InterfaceBlock);
        block.Add16((ushort)LinkType.RtacSerial);
        block.Add16(0);
        block.Add32(RtacReader.HeaderLength + MaxPayload);
        if (header.Frame is { } frame)
            block.AddOption(CommentOption, $"frame {frame}");
        if (header.Baud is { } baud)
            BinaryPrimitives.WriteInt64LittleEndian(block.AddOption(SpeedOption, 8), baud);
        stream.Write(block.End());
    }

    public void OnData(Direction direction, ReadOnlySpan<byte> bytes, TimeSpan? time) => Write(direction, bytes, time, comment: null);

    /// <summary>Writes bytes as one packet, or several if they are very many, with a comment that Wireshark shows on the first.</summary>
    public void Write(Direction direction, ReadOnlySpan<byte> bytes, TimeSpan? time, string? comment)
    {
        var type = direction == Direction.Host ? RtacEvent.TxStart : RtacEvent.RxStart;
        for (var at = 0; at < bytes.Length; at += MaxPayload)
            WritePacket(type, direction, bytes.Slice(at, Math.Min(MaxPayload, bytes.Length - at)), time, at == 0 ? comment : null);
    }

    /// <summary>Writes a packet with no bytes, for a comment that belongs to none.</summary>
    public void WriteRemark(string comment, TimeSpan? time) => WritePacket(RtacEvent.StatusChange, null, [], time, comment);

    /// <summary>What RTAC has no event for goes in the comment of a status packet.</summary>
    public void OnEvent(LineEvent lineEvent)
    {
        switch (lineEvent)
        {
            case LineInfo info when !started:
                header = header with
                {
                    Baud = info.Baud ?? header.Baud,
                    Frame = info.Frame ?? header.Frame,
                    HearsDisplay = info.HearsDisplay || header.HearsDisplay,
                };
                break;
            case ControlLinesChanged change:
                lines = change.Lines;
                WritePacket(RtacEvent.StatusChange, null, [], change.Time, null);
                break;
            case LineFault fault:
                WritePacket(EventOf(fault.Kind), fault.Direction, [], fault.Time, fault.Message);
                break;
            case BusyChanged change:
                WriteStatus(change, change.Busy ? "busy 1" : "busy 0");
                break;
            case VendorRequest usb:
                WriteStatus(usb, $"vendor-request {usb.Request:X2} {usb.Value:X4} {usb.Index:X4} {Convert.ToHexString(usb.Data)}");
                break;
            case Stimulus stimulus:
                var values = stimulus.Values.Select(value => value.ToString(CultureInfo.InvariantCulture));
                WriteStatus(stimulus, $"stimulus {stimulus.Name} {string.Join(' ', values)}");
                break;
        }
    }

    private static RtacEvent EventOf(LineFaultKind kind) => kind switch
    {
        LineFaultKind.Framing => RtacEvent.FramingError,
        LineFaultKind.Parity => RtacEvent.ParityError,
        _ => RtacEvent.DataLost,
    };

    private void WriteStatus(LineEvent cause, string comment) =>
        WritePacket(RtacEvent.StatusChange, null, [], cause.Time, comment.TrimEnd());

    private void WritePacket(RtacEvent type, Direction? direction, ReadOnlySpan<byte> payload, TimeSpan? time, string? comment)
    {
        // Where times begin part of the way through a capture, a second section holds them.
        if (!started || (untimed && time is not null))
            (started, untimed) = (false, time is null);
        Start();
        now = time ?? now;
        var microseconds = (ulong)(((header.Start - DateTimeOffset.UnixEpoch).Ticks + now.Ticks) / TimeSpan.TicksPerMicrosecond);
        var length = RtacReader.HeaderLength + payload.Length;
        block.Begin(EnhancedPacketBlock);
        block.Add32(0);
        block.Add32((uint)(microseconds >> 32));
        block.Add32((uint)microseconds);
        block.Add32((uint)length);
        block.Add32((uint)length);

        // Seconds and microseconds, big-endian; the event; the control lines; two unused bytes.
        var packet = block.Take(length);
        BinaryPrimitives.WriteUInt32BigEndian(packet, (uint)(microseconds / 1_000_000));
        BinaryPrimitives.WriteUInt32BigEndian(packet[4..], (uint)(microseconds % 1_000_000));
        packet[8] = (byte)type;
        packet[9] = (byte)lines;
        payload.CopyTo(packet[RtacReader.HeaderLength..]);

        // RTAC's fault events have no direction, so epb_flags gives it: 2 is outbound, from the host, and 1 is inbound.
        if (direction is not null)
            BinaryPrimitives.WriteInt32LittleEndian(block.AddOption(FlagsOption, 4), direction == Direction.Host ? 2 : 1);
        if (!string.IsNullOrEmpty(comment))
            block.AddOption(CommentOption, comment);
        stream.Write(block.End());
    }
}

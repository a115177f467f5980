using System.Globalization;
using DisplayTap.Capture.Recording;
using DisplayTap.Line;
using static DisplayTap.Capture.Recording.Pcapng;

namespace DisplayTap.Capture.Binary.Packets;

/// <summary>The pcapng file: sections of typed blocks (draft-ietf-opsawg-pcapng).</summary>
internal sealed class PcapngReader(ByteWindow input, PacketRouter router)
{
    // The type and the length before a block's body, and the length again after it.
    private const int Envelope = 12;
    private const int MaxInterfaces = 4096;
    private const string RecordingMark = "displaytap-recording ";
    private const int RecordingVersion = 1;

    private readonly List<Interface> _interfaces = [];
    private ByteOrder _order;
    private bool _isRecording;

    public static bool HasMagic(ReadOnlySpan<byte> head) =>
        head.Length >= Envelope && ByteOrder.Little.U32(head, 0) == SectionBlock && ByteOrder.Of(head[8..], ByteOrderMagic) is not null;

    public void Read()
    {
        while (input.Peek(Envelope) is { IsEmpty: false } start)
        {
            if (start.Length < Envelope || !ReadBlock(start))
            {
                router.OnCutOff();
                return;
            }
        }
    }

    private bool ReadBlock(ReadOnlySpan<byte> start)
    {
        var type = _order.U32(start, 0);
        if (type == SectionBlock)
            _order = ByteOrder.Of(start[8..], ByteOrderMagic) ?? throw new InvalidDataException("a section has no byte-order mark");
        var length = _order.U32(start, 4);
        var fixedPart = FixedPartOf(type);
        if (length < Envelope + fixedPart || length % 4 != 0)
            throw new InvalidDataException($"a block of type {type} cannot be {length} bytes long");
        if (fixedPart == 0)
            return input.Skip(length);
        if (length > Packet.MaxLength)
            throw new InvalidDataException($"a block declares {length} bytes, and the limit is 16 MiB");

        var block = input.Peek((int)length);
        if (block.Length < length)
            return false;
        if (_order.U32(block, block.Length - 4) != length)
            throw new InvalidDataException("the two lengths of a block differ");
        ReadBody(type, block[8..^4], block[(8 + fixedPart)..^4]);
        return input.Skip(length);
    }

    /// <summary>The length of the fields that start a block's body, or 0 for a block that is skipped.</summary>
    private static int FixedPartOf(uint type) => type switch
    {
        EnhancedPacketBlock or ObsoletePacketBlock => 20,
        SectionBlock => 16,
        StatisticsBlock => 12,
        InterfaceBlock => 8,
        SimplePacketBlock => 4,
        _ => 0,
    };

    private void ReadBody(uint type, ReadOnlySpan<byte> body, ReadOnlySpan<byte> rest)
    {
        switch (type)
        {
            case EnhancedPacketBlock or ObsoletePacketBlock:
                var source = InterfaceAt(type == EnhancedPacketBlock ? _order.U32(body, 0) : _order.U16(body, 0));
                var captured = _order.U32(body, 12);
                if (captured > rest.Length)
                    throw new InvalidDataException("a packet is longer than its block");
                var stamp = ((ulong)_order.U32(body, 4) << 32) | _order.U32(body, 8);
                var isEvent = source.Link == LinkType.RtacSerial && captured == RtacReader.HeaderLength;
                var notes = isEvent ? NotesIn(rest[RtacReader.HeaderLength..]) : default;
                router.OnPacket(source.Link, _order, source.TicksOf(stamp), rest[..(int)captured], _order.U32(body, 16), notes);
                break;
            case SimplePacketBlock:
                var first = InterfaceAt(0);
                var original = _order.U32(body, 0);
                var kept = (int)Math.Min(Math.Min(original, first.SnapLength), rest.Length);
                router.OnPacket(first.Link, _order, null, rest[..kept], original);
                break;
            case SectionBlock:
                ReadSection(_order.U16(body, 4), rest);
                break;
            case InterfaceBlock:
                ReadInterface(body, rest);
                break;
            case StatisticsBlock when NumberOption(rest, DroppedOption) is > 0 and var dropped:
                router.OnDropped(dropped);
                break;
        }
    }

    private void ReadSection(int majorVersion, ReadOnlySpan<byte> options)
    {
        if (majorVersion != 1)
            throw new InputException($"the section at byte {input.Position} is pcapng version {majorVersion}; only version 1 is read");
        _interfaces.Clear();
        _isRecording = false;
        var (hearsDisplay, untimed) = (false, false);
        while (FindOption(ref options, CommentOption, out var value))
        {
            var comment = TextOf(value);
            hearsDisplay |= comment == PcapngWriter.HearsDisplayComment;
            untimed |= comment == PcapngWriter.UntimedComment;
            _isRecording |= comment == PcapngWriter.VersionComment;
            if (comment.StartsWith(RecordingMark, StringComparison.Ordinal)
                && decimal.TryParse(comment.AsSpan(RecordingMark.Length), CultureInfo.InvariantCulture, out var version)
                && version > RecordingVersion)
            {
                throw new InputException(
                    $"this recording has format version {version}, and this displaytap reads up to {RecordingVersion}: update displaytap");
            }
        }
        router.OnSection(hearsDisplay, untimed && _isRecording);
    }

    private void ReadInterface(ReadOnlySpan<byte> body, ReadOnlySpan<byte> options)
    {
        if (_interfaces.Count == MaxInterfaces)
            throw new InvalidDataException($"a section has more than {MaxInterfaces} interfaces");
        var link = (LinkType)_order.U16(body, 0);
        var snapLength = _order.U32(body, 4);
        var offset = (long)(NumberOption(options, TimeOffsetOption) ?? 0);
        var speed = NumberOption(options, SpeedOption);
        var frame = RecordingNotes.FrameIn(RecordingComment(options));

        // The top bit says that the rest is a power of two, not of ten.
        var resolution = FindOption(ref options, ResolutionOption, out var value) && !value.IsEmpty ? value[0] : 6;
        var unitsPerSecond = Math.Pow(resolution < 0x80 ? 10 : 2, resolution & 0x7F);
        if (unitsPerSecond > 1e19)
            throw new InvalidDataException($"an interface has the impossible time resolution {resolution:X2}h");
        _interfaces.Add(new Interface(link, snapLength == 0 ? uint.MaxValue : snapLength, (ulong)unitsPerSecond, offset));
        router.OnInterface(link, speed is > 0 and <= int.MaxValue ? (int)speed : null, frame);
    }

    private PacketNotes NotesIn(ReadOnlySpan<byte> options)
    {
        var comment = RecordingComment(options);
        var flags = FindOption(ref options, FlagsOption, out var value) && value.Length == 4 ? _order.U32(value, 0) : 0;
        return new PacketNotes((flags & 3) switch { 1 => Direction.Display, 2 => Direction.Host, _ => null }, comment);
    }

    private string? RecordingComment(ReadOnlySpan<byte> options) =>
        _isRecording && FindOption(ref options, CommentOption, out var value) ? TextOf(value) : null;

    private static string TextOf(ReadOnlySpan<byte> value) => System.Text.Encoding.UTF8.GetString(value).TrimEnd('\0');

    private Interface InterfaceAt(uint index) => index < _interfaces.Count
        ? _interfaces[(int)index]
        : throw new InvalidDataException($"a packet is on interface {index}, which the file does not describe");

    private ulong? NumberOption(ReadOnlySpan<byte> options, ushort code) =>
        FindOption(ref options, code, out var value) && value.Length == 8 ? _order.U64(value, 0) : null;

    /// <summary>Finds the next option with this code, and leaves <paramref name="options"/> after it.</summary>
    private bool FindOption(scoped ref ReadOnlySpan<byte> options, ushort code, out ReadOnlySpan<byte> value)
    {
        while (options.Length >= 4 && _order.U16(options, 0) is > 0 and var found && _order.U16(options, 2) <= options.Length - 4)
        {
            value = options.Slice(4, _order.U16(options, 2));
            options = options[(4 + ((value.Length + 3) & ~3))..];
            if (found == code)
                return true;
        }
        value = default;
        return false;
    }

    private sealed record Interface(LinkType Link, uint SnapLength, ulong UnitsPerSecond, long OffsetSeconds)
    {
        private readonly double _ticksPerUnit = (double)TimeSpan.TicksPerSecond / UnitsPerSecond;

        public long TicksOf(ulong stamp)
        {
            var (seconds, units) = Math.DivRem(stamp, UnitsPerSecond);
            return (((long)seconds + OffsetSeconds) * TimeSpan.TicksPerSecond) + (long)((units * _ticksPerUnit) + 0.5);
        }
    }
}

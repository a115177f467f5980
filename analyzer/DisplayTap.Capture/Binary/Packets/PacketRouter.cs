using DisplayTap.Capture.Binary.Usb;
using DisplayTap.Line;

namespace DisplayTap.Capture.Binary.Packets;

/// <summary>Numbers and times the packets of a file, and hands each to the reader of its link type.</summary>
internal sealed class PacketRouter
{
    private const long FreeUnpackedLength = 32L << 20;
    private const int MaxPackingRatio = 200;

    private readonly CaptureOptions _options;
    private readonly ByteWindow _file;
    private readonly ByteWindow _unpacked;
    private readonly FaultReporter _faults;
    private readonly RtacReader _serial;
    private readonly UsbReader _usb;
    private readonly SortedSet<int> _otherLinks = [];
    private int _serialPortsInSection;
    private bool _hasSerial;
    private bool _hasUsb;
    private bool _untimed;
    private long? _origin;
    private TimeSpan? _time;

    public PacketRouter(CaptureOptions options, ILineSink sink, ByteWindow file, ByteWindow unpacked)
    {
        _options = options;
        _file = file;
        _unpacked = unpacked;
        _faults = new FaultReporter(options, sink);
        var handshake = new Handshake(options, sink);
        _serial = new RtacReader(sink, _faults, handshake);
        _usb = new UsbReader(options, sink, _faults, handshake);
    }

    public long Count { get; private set; }

    public void OnSection(bool hearsDisplay, bool untimed)
    {
        _untimed = untimed;
        _serialPortsInSection = 0;
        _serial.Describe(new LineInfo(null) { HearsDisplay = hearsDisplay });
    }

    public void OnInterface(LinkType link, int? speed = null, string? frame = null)
    {
        if (link == LinkType.RtacSerial)
        {
            _hasSerial = true;
            _serial.Describe(_serial.Info with { Baud = speed, Frame = frame });
            if (++_serialPortsInSection == 2)
                _options.Warn("the capture has several serial interfaces, which are read as one line; split it if they are not");
        }
        else if (Enum.IsDefined(link))
        {
            _hasUsb = true;
        }
        else
        {
            _otherLinks.Add((int)link);
        }
    }

    public void OnPacket(
        LinkType link, ByteOrder order, long? ticks, ReadOnlySpan<byte> bytes, uint originalLength, PacketNotes notes = default)
    {
        if (_unpacked.Position > FreeUnpackedLength && _unpacked.Position / MaxPackingRatio > _file.Position)
            throw new InputException($"the gzip file unpacks to over 32 MiB at more than {MaxPackingRatio} to 1; unpack it first");
        if (ticks is { } now && !_untimed)
        {
            _origin ??= now;
            _time = new TimeSpan(Math.Max(now - _origin.GetValueOrDefault(), _time.GetValueOrDefault().Ticks));
        }
        var packet = new Packet
        {
            Number = ++Count,
            Time = _untimed ? null : _time,
            Order = order,
            Bytes = bytes,
            Missing = Math.Max(0, originalLength - bytes.Length),
            Notes = notes,
        };
        if (link == LinkType.RtacSerial)
            _serial.Read(packet);
        else if (!_hasSerial && link is LinkType.Usbmon or LinkType.UsbmonMapped or LinkType.UsbPcap)
            _usb.Read(link, packet);
    }

    public void OnDropped(ulong packets) => _faults.Warn($"the capturing program dropped {packets} packets, so bytes may be lost");

    public void OnCutOff() =>
        _options.Warn($"the file is cut off: what follows packet {Count}, from byte {_unpacked.Position}, is not whole");

    /// <summary>Delivers all that is whole, and then throws if the file was damaged or held nothing to read.</summary>
    public void Finish(string? damage)
    {
        if (_hasSerial && _hasUsb)
            _options.Warn("the capture has both serial and USB interfaces; only the serial packets are read");
        var hasTraffic = _hasSerial || !_hasUsb || _usb.Finish();
        _faults.Finish();
        if (damage is not null)
            throw new InputException(damage);
        if (!hasTraffic)
            throw new InputException(_usb.ExplainSilence(Count));
        if (!_hasSerial && !_hasUsb && _otherLinks.Count > 0)
        {
            throw new InputException(
                $"the capture holds no display traffic: its link type is {string.Join(", ", _otherLinks.Take(8))}, " +
                "and only usbmon (189, 220), USBPcap (249) and RTAC serial (250) are read");
        }
    }
}

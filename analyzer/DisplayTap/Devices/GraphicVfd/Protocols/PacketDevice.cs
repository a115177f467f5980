using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Spec;

namespace DisplayTap.Devices.GraphicVfd;

/// <summary>The Noritake in packet mode (3.6.2). A packet is checked whole; then its payload goes to the grammar of its address.</summary>
internal sealed class PacketDevice : CommandDevice, IAddressed
{
    private const string Clause = "3.6.2";
    private const byte Etx = 0x03;
    private const int HeaderLength = 3;
    private const int LongestPayload = 0x80;

    private static readonly Number Length = Number.Byte("length", "length", 1, LongestPayload);
    private static readonly Number Bcc = Number.Byte("bcc", "BCC") with { Explain = sum => $"BCC {sum:X2}h" };
    private static readonly Fixed End = new("footer", "03");
    private static readonly Blob Payload = new("data", "commands", values => values["length"]);

    private static readonly Command Header = new("packet", "STX", "02", Clause, "A packet's header.")
    {
        Parameters = [SharedLine.AddressByte, Length],
        OnBadValue = BadValue.Ignored,
        Traits = Traits.Framing,
    };

    internal static readonly Command Footer = new("packet-end", "ETX", "03", Clause, "A packet's footer and check byte.")
    {
        Parameters = [Bcc],
        Traits = Traits.Framing,
    };

    private readonly int address;
    private readonly OwnPayload own;
    private readonly Dictionary<int, Annotator> others = [];

    // The style of a display that has had only the broadcasts.
    private readonly Annotator unheard;
    private Part part;
    private (int Address, int Length) packet;

    public PacketDevice(DeviceOptions options)
        : base(Maker.Noritake, NoritakeCommands.Table, options, FlashFile.Load(options))
    {
        SendTo = address = SharedLine.Address.Number(options);
        own = new(this);
        unheard = new(Style with { }, Severity.Note);
    }

    private enum Part
    {
        Header,
        Payload,
        Footer,
    }

    public int SendTo { get; set; }

    public override bool Read(Record record)
    {
        if (part == Part.Payload)
        {
            if (!record.Has(packet.Length))
                return false;
            record.Take(packet.Length);
            record.PassTo = packet.Address == address || packet.Address == SharedLine.Broadcast ? own : others[packet.Address];
            return true;
        }
        if (part == Part.Header && record.Rest[0] != SharedLine.Stx)
            return SharedLine.ReadStray(record, Clause, "STX, address, length");
        record.Take(1);
        return part == Part.Footer ? Footer.ReadParameters(record) : Header.ReadParameters(record) && (record.Refused || Check(record));
    }

    public override void Apply(Record record)
    {
        if (part != Part.Header)
        {
            part = part == Part.Payload ? Part.Footer : Part.Header;
        }
        else if (!record.Refused)
        {
            (part, packet) = (Part.Payload, (record["address"], record["length"]));
            if (packet.Address != address && packet.Address != SharedLine.Broadcast && !others.ContainsKey(packet.Address))
                others[packet.Address] = new(unheard.Style with { }, Severity.Note) { Detail = $"for address {packet.Address}" };
        }
    }

    public override int Skim(ReadOnlySpan<byte> bytes, long offset, Stretch stretch) => 0;

    public override byte[] EncodeText(string text) => SendTo == address || SendTo == SharedLine.Broadcast
        ? base.EncodeText(text)
        : others.GetValueOrDefault(SendTo, unheard).Style.Encode(text, Maker.Noritake.Pages);

    public override byte[] Wrap(byte[] command) => [.. command.Chunk(LongestPayload).SelectMany(Frame)];

    public override IEnumerable<(string Name, string Value)> DescribeState() => base.DescribeState().Append(("address", $"{address}"));

    private static byte Sum(ReadOnlySpan<byte> bytes)
    {
        byte sum = 0;
        foreach (var next in bytes)
            sum ^= next;
        return sum;
    }

    // Looks ahead to the footer. A bad packet becomes one record, so that none of its payload is read as commands.
    private static bool Check(Record record)
    {
        const string Dropped = "the display is assumed to drop the packet";
        var length = record["length"];
        if (!record.Has(length + 2))
            return false;
        var (footer, sent) = (record.Rest[length], record.Rest[length + 1]);
        var sum = (byte)(Sum(record.Bytes) ^ Sum(record.Rest[..(length + 1)]));
        if (footer == Etx && sent == sum)
            return true;
        record.AddField(Payload, length, length);
        record.AddField(End, 1, footer);
        record.AddField(Bcc, 1, sent);
        if (footer != Etx)
            record.Refuse(Rules.Malformed, HeaderLength + length, $"{footer:X2}h stands where ETX should: the length may be wrong",
                Dropped);
        else
            record.Refuse(VfdRules.BadBcc, HeaderLength + length + 1, $"BCC is {sent:X2}h, but the packet gives {sum:X2}h", Dropped,
                $"send {sum:X2}");
        return true;
    }

    private byte[] Frame(byte[] payload)
    {
        byte[] framed = [SharedLine.Stx, (byte)SendTo, (byte)payload.Length, .. payload, Etx];
        return [.. framed, Sum(framed)];
    }

    private void ApplyOwn(Record record)
    {
        ApplyCommand(record);
        if (packet.Address != SharedLine.Broadcast)
            return;
        unheard.Follow(record);
        foreach (var other in others.Values)
            other.Follow(record);
    }

    private sealed class OwnPayload(PacketDevice device) : IGrammar
    {
        public int LongestRecord => Longest;

        public bool Read(Record record) => device.ReadCommand(record);

        public void Apply(Record record) => device.ApplyOwn(record);

        public string DecodeText(ReadOnlySpan<byte> bytes) => device.DecodeText(bytes);
    }
}

using System.Buffers.Binary;
using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Spec;

namespace DisplayTap.Devices.DspA01;

/// <summary>Cuts the host's stream at its common headers (6.8.1).</summary>
internal sealed class Envelope
{
    public const int HeaderLength = 8;

    private const byte DeviceId = 0x31;

    // Bytes that mean nothing are handed over in pieces of this size.
    private const int Piece = 4096;

    // A command that is no more than this too long is still one record.
    private const int Slack = 64 * 1024;

    private static readonly Number Header = new("header", "header", 4, new((0, 0xFF))) { Explain = _ => "" };

    private static readonly Command Headless = new("no-header", "", "", "6.8.1", "Bytes outside any header.") { Traits = Traits.Junk };

    private static readonly Command Skipped = new("skipped", "", "", "6.8.1", "The rest of a length that no command can have.")
    {
        Traits = Traits.Junk,
    };

    // What is left of a declared length that was too great to hold.
    private int toSkip;

    public static int LongestRecord { get; } = HeaderLength + DspProfile.Commands.Max(Body.Longest) + Slack + 1;

    /// <summary>The next byte is part of a length that was too great to hold.</summary>
    public bool IsSkipping => toSkip > 0;

    private static ReadOnlySpan<byte> Magic => [0x1F, 0x4C, 0x44];

    /// <summary>The length that a good header declares, if it is below 256, or else 0.</summary>
    public static int ShortLength(ReadOnlySpan<byte> header) =>
        (BinaryPrimitives.ReadUInt64BigEndian(header) & ~0xFF00_0000UL) == 0x1F4C_4431_0000_0000 ? header[4] : 0;

    public static byte[] Wrap(byte[] command)
    {
        if (command.Length > Body.Length.Range.Max)
            throw new InputException($"the command has {command.Length} bytes, and a header can declare {Body.Length.Range.Max}");
        byte[] bytes = [.. Magic, DeviceId, 0, 0, 0, 0, .. command];
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(4), command.Length);
        return bytes;
    }

    public bool Read(Record record)
    {
        if (IsSkipping)
        {
            (record.Command, record.Refused) = (Skipped, true);
            return TakePiece(record, toSkip);
        }
        var rest = record.Rest;
        if (rest.CommonPrefixLength(Magic) < Math.Min(rest.Length, Magic.Length))
            return ReadHeadless(record);
        if (!record.Has(HeaderLength))
            return false;
        var length = BinaryPrimitives.ReadInt32LittleEndian(rest[4..]) & 0xFFFFFF;
        record.AddField(Header, 4, rest[3]);
        record.AddField(Body.Length, 4, length);
        if (rest[3] != DeviceId)
            RefuseHeader(record, 3, $"the device ID is {rest[3]:X2}h, but must be 31h", "send 1F 4C 44 31");
        if (rest[7] != 0)
            RefuseHeader(record, 7, $"the header's last byte is {rest[7]:X2}h, but must be 00h", "send the length with its low byte first");
        return record.Has(Math.Min(length, Body.CodeLength)) && ReadCommand(record, length);
    }

    /// <summary>Notes how much of its declared length a whole record has left untaken.</summary>
    public void Pass(Record record)
    {
        if (record.Command == Skipped)
            toSkip -= record.Length;
        else if (record.Refused && record.HasField(Body.Length.Name))
            toSkip = Body.Left(record);
    }

    public void Reset() => toSkip = 0;

    private static bool ReadCommand(Record record, int length)
    {
        var command = Body.Peek(record);
        var longest = command is null ? 0 : Body.Longest(command);
        if (length <= longest + Slack && record.Has(length))
        {
            Body.Read(record);
            return true;
        }

        // The fault is named now, since the stream may end before the declared length does.
        record.Command = command ?? Junk.Unknown;
        if (command is null)
            Body.RefuseUnknown(record);
        else if (length > longest)
            Body.RefuseLength(record, $"{command.Mnemonic} has at most {longest} bytes");
        return length > longest + Slack && TakePiece(record, length);
    }

    private static bool TakePiece(Record record, int left)
    {
        if (!record.Has(Math.Min(left, Piece)) && !record.AtPause)
            return false;
        record.Take(Math.Min(Math.Min(left, Piece), record.Rest.Length));
        return true;
    }

    private static bool ReadHeadless(Record record)
    {
        var rest = record.Rest[..Math.Min(record.Rest.Length, Piece + Magic.Length)];
        var length = rest.IndexOf(Magic);
        if (length < 0 && rest.Length == Piece + Magic.Length)
            length = Piece;
        else if (length < 0 && record.AtPause)
            length = rest.Length - (rest.EndsWith(Magic[..2]) ? 2 : rest.EndsWith(Magic[..1]) ? 1 : 0);
        else if (length < 0)
            return false;
        record.Take(length);
        record.Command = Headless;
        var command = DspProfile.Commands.FirstOrDefault(command => record.Bytes.StartsWith(command.Code));
        var message = command is null
            ? $"no header comes before {Words.Count(length, "byte")}; the last length may be too short, or they are a printer's"
            : $"{command.Mnemonic} has no header";
        var fix = command is null || length > Body.Longest(command)
            ? null
            : $"send {Hex.Format(Wrap([.. record.Bytes]).AsSpan(..HeaderLength))} first";
        record.Refuse(DspRules.MissingHeader, 0, message, "the display is assumed to pass over all up to the next header", fix);
        return true;
    }

    private static void RefuseHeader(Record record, int index, string message, string fix)
    {
        record.Refused = true;
        record.Add(new(Rules.Malformed, record.OffsetOf(index), "6.8.1", message)
        {
            Effect = "the display is assumed to pass over the declared length",
            Fix = fix,
        });
    }
}

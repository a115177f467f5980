using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace DisplayTap.Reports.Records;

/// <summary>Builds a record's output as UTF-8 in a buffer that is used again, so that most records need no string.</summary>
internal sealed class Utf8Line
{
    private const int LongestNumber = 32;

    private byte[] buffer = [];
    private int length;
    private (ulong Value, ulong Digits, int Count) hundreds;

    public int Length => length;

    public ReadOnlySpan<byte> this[Range range] => buffer.AsSpan(0, length)[range];

    public byte[] ToArray() => buffer[..length];

    /// <summary>Writes what has been built, and starts afresh.</summary>
    public void MoveTo(Stream output)
    {
        var count = length;
        length = 0;
        output.Write(buffer.AsSpan(0, count));
    }

    // Inlined, a copy of a literal is a move or two.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Utf8Line Add(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Room(bytes.Length));
        length += bytes.Length;
        return this;
    }

    public Utf8Line Add(string text)
    {
        length += Encoding.UTF8.GetBytes(text, Room(3 * text.Length));
        return this;
    }

    public Utf8Line Add(long number)
    {
        var room = Room(LongestNumber);
        var written = 1;
        if (number is >= 0 and <= 9)
            room[0] = (byte)('0' + number);
        else if (number is < 1000 or >= 10_000_000_000)
            Utf8Formatter.TryFormat(number, room, out written);
        else
            written = SpellLarge(number, room);
        length += written;
        return this;
    }

    /// <summary>Adds two digits for each byte, in lower case and with no spaces.</summary>
    public Utf8Line AddHex(ReadOnlySpan<byte> bytes)
    {
        // Most records are a few bytes long, and for those this beats the framework's vectors.
        var digits = "0123456789abcdef"u8;
        var room = Room(2 * bytes.Length);
        for (var i = 0; i < bytes.Length; i++)
            (room[2 * i], room[(2 * i) + 1]) = (digits[bytes[i] >> 4], digits[bytes[i] & 0xF]);
        length += room.Length;
        return this;
    }

    /// <summary>Adds the inside of a JSON string, escaped as in all our JSON.</summary>
    public Utf8Line AddJson(string text)
    {
        var room = Room(2 * text.Length);
        var count = 0;
        foreach (var character in text)
        {
            if (character is < ' ' or > '~')
                return Add(Json.Options.Encoder!.Encode(text));
            if (character is '"' or '\\')
                room[count++] = (byte)'\\';
            room[count++] = (byte)character;
        }
        length += count;
        return this;
    }

    // Large numbers are mostly offsets, which differ from the last one only in their final digits.
    private int SpellLarge(long number, Span<byte> room)
    {
        var (high, low) = Math.DivRem((ulong)number, 100);
        if (high != hundreds.Value)
        {
            Utf8Formatter.TryFormat(high, room, out var count);
            hundreds = (high, MemoryMarshal.Read<ulong>(room), count);
        }
        MemoryMarshal.Write(room, hundreds.Digits);
        (room[hundreds.Count], room[hundreds.Count + 1]) = ((byte)('0' + (low / 10)), (byte)('0' + (low % 10)));
        return hundreds.Count + 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int count)
    {
        if (count > buffer.Length - length)
            Grow(count);
        return buffer.AsSpan(length, count);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int count) => Array.Resize(ref buffer, length + count + 64 + (length / 2));

    /// <summary>Spells times in seconds, and keeps the last: it is slow work, and the records of one packet share a time.</summary>
    internal sealed class Seconds(string? format)
    {
        private readonly byte[] digits = new byte[LongestNumber];
        private TimeSpan? last;
        private int length;

        public ReadOnlySpan<byte> Of(TimeSpan time)
        {
            if (time != last)
                Spell(time);
            return digits.AsSpan(0, length);
        }

        private void Spell(TimeSpan time)
        {
            last = time;

            // In this range a double has no exponent, and its shortest form is the ticks' own digits.
            if (format is not null || time.Ticks is < TimeSpan.TicksPerMillisecond or >= 1_000_000_000_000_000)
            {
                time.TotalSeconds.TryFormat(digits, out length, format, CultureInfo.InvariantCulture);
                return;
            }
            var (whole, fraction) = Math.DivRem(time.Ticks, TimeSpan.TicksPerSecond);
            Utf8Formatter.TryFormat(whole, digits, out var point);
            Utf8Formatter.TryFormat(TimeSpan.TicksPerSecond + fraction, digits.AsSpan(point), out var rest);
            digits[point] = (byte)'.';
            length = fraction == 0 ? point : digits.AsSpan(0, point + rest).TrimEnd((byte)'0').Length;
        }
    }
}

using System.Runtime.CompilerServices;
using DisplayTap.Findings.Diagnosis;

namespace DisplayTap.Findings;

/// <summary>What a sieve can catch.</summary>
[Flags]
internal enum Signs : uint
{
    None = 0,

    /// <summary>CR or LF.</summary>
    LineEnd = 1 << 0,
    HighByte = 1 << 1,

    /// <summary>A code that a national set may replace.</summary>
    Replaceable = 1 << 2,

    /// <summary>Punctuation that few sales hold.</summary>
    Odd = 1 << 3,
    Quote = 1 << 4,
    Control = 1 << 5,

    /// <summary>A pair of characters that a diagnosis of text needs. Each kind of pair has a bit.</summary>
    Pair = 0xFFC0,
}

/// <summary>Finds, in one pass, the bytes and pairs of bytes without which no diagnosis has anything to say of a sound record.</summary>
internal static class Sieve
{
    private const uint Singles = 0xFFFF & ~(uint)Signs.Pair;
    private const int FirstPair = 6;

    // A byte's low half has the signs that it ends, and its high half those that it can begin. Anything begins a single.
    private static readonly uint[] Table = Build(
    [
        ("0", "xX"), ("&#", "Hh#$"), ("1", "BbFf"), ("S", "C"), ("rR$", "("), ("U", "S"), // SpelledEscape
        ("g", "i"), ("$", "PG"), // SecondWriter
        ("!", "#"), ("W", "'"), // OtherCommandSet
    ]);

    /// <summary>How many bytes come before the first that completes one of the signs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountClear(ReadOnlySpan<byte> bytes, Signs signs)
    {
        var (table, begun) = (Table, Singles);
        var count = 0;
        for (; count < bytes.Length; count++)
        {
            var entry = table[bytes[count]];
            if ((entry & begun & (uint)signs) != 0)
                break;
            begun = entry >> 16;
        }
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsClear(ReadOnlySpan<byte> bytes, Signs signs) => signs == Signs.None || CountClear(bytes, signs) == bytes.Length;

    private static uint[] Build((string First, string Second)[] pairs)
    {
        var table = new uint[256];
        for (var code = 0; code < table.Length; code++)
        {
            var single = (code is '\r' or '\n' ? Signs.LineEnd : 0) | (code > 0x7F ? Signs.HighByte : 0) | (code == '\'' ? Signs.Quote : 0)
                | (code is < 0x20 or 0x7F ? Signs.Control : 0) | (code is '\\' or '^' or '<' or '[' or ']' or '{' or '?' ? Signs.Odd : 0);
            table[code] = (Singles << 16) | (uint)single;
        }
        Mark(NationalSetClash.ReplaceableCodes, (uint)Signs.Replaceable);
        for (var i = 0; i < pairs.Length; i++)
        {
            Mark(pairs[i].First, 1u << (16 + FirstPair + i));
            Mark(pairs[i].Second, 1u << (FirstPair + i));
        }
        return table;

        void Mark(string codes, uint bit)
        {
            foreach (var code in codes)
                table[code] |= bit;
        }
    }
}

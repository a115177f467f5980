using DisplayTap.Decoding;

namespace DisplayTap.Spec;

/// <summary>A number of one or two bytes that depends on no other, as a cursor's position is, in a form that is quick to read.</summary>
internal readonly record struct PlainNumber(Number Number, int Width, int Min, int Max)
{
    public static PlainNumber[] Leading(Parameter[] parameters) =>
    [
        .. parameters.TakeWhile(next => next is Number { ReadsPlainly: true, Width: 1 or 2, When: null, Narrow: null }).Cast<Number>()
            .Select(number => new PlainNumber(number, number.Width, (int)number.Range.Min, (int)number.Range.Ranges[0].Max)),
    ];

    /// <summary>Reads numbers while they are at hand and in their first range, and gives how many. The rest need a full reading.</summary>
    public static int Read(PlainNumber[] numbers, Record record)
    {
        var rest = record.Rest;
        for (var i = 0; i < numbers.Length; i++)
        {
            ref var next = ref numbers[i];
            if (rest.Length < next.Width || !next.TryRead(rest, out var value))
                return i;
            record.AddField(next.Number, next.Width, value);
            rest = rest[next.Width..];
        }
        return numbers.Length;
    }

    /// <summary>Reads it from the start of some bytes. False if it is outside its first range.</summary>
    public bool TryRead(ReadOnlySpan<byte> bytes, out int value)
    {
        value = Width == 1 ? bytes[0] : bytes[0] | (bytes[1] << 8);
        return value >= Min && value <= Max;
    }
}

using DisplayTap.Decoding;

namespace DisplayTap.Spec;

/// <summary>Characters in the display's current encoding. A subtype says where they end.</summary>
internal abstract record Characters : Parameter
{
    private static readonly byte[] Alphabet = [.. "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 .-"u8];

    protected Characters(string name)
        : base(name) => IsText = true;

    public sealed override string Meaning(Record record, in Field field) => Printable.Quote(record.TextOf(field));

    protected static byte[] SampleText(Random random, int min, int max) => random.GetItems(Alphabet, random.Next(min, max + 1));
}

/// <summary>A run of bytes from 20h up. It ends at a control byte, at a pause, or after <see cref="Longest"/> bytes.</summary>
internal sealed record TextRun() : Characters("text")
{
    public const int Longest = 1024;

    public override string Describe() => "characters, 20h to FFh";

    public override ReadResult Read(Record record)
    {
        var rest = record.Rest;
        var length = rest[..Math.Min(rest.Length, Longest)].IndexOfAnyInRange((byte)0, (byte)0x1F);
        if (length < 0)
        {
            if (rest.Length < Longest && !record.AtPause)
                return ReadResult.NeedMore;
            length = Math.Min(rest.Length, Longest);
        }
        record.AddField(this, length, length);
        return ReadResult.Good;
    }

    public override void Write(Arguments arguments, List<byte> output)
    {
        var bytes = arguments.RequireBytes(Name);
        if (bytes.AsSpan().IndexOfAnyInRange((byte)0, (byte)0x1F) is >= 0 and var at)
            throw new InputException($"text holds the control byte {bytes[at]:X2}h: give it a line of its own, as a command or with raw");
        output.AddRange(bytes);
    }

    public override Value? Sample(Random random, Arguments earlier) => SampleText(random, 1, 24);
}

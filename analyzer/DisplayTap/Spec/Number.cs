using System.Runtime.CompilerServices;
using DisplayTap.Decoding;
using DisplayTap.Findings;

namespace DisplayTap.Spec;

/// <summary>What a number means to rules that serve every display.</summary>
internal enum Role
{
    None,
    Column,
    Row,
}

/// <summary>A little-endian number of <paramref name="Width"/> bytes. The width is 0 where there is no binary form.</summary>
/// <param name="Label">What it is, in a word or two: "column".</param>
internal record Number(string Name, string Label, int Width, ValueSet Range) : Parameter(Name)
{
    // Traffic repeats a few values, and putting each into words again would be much of the cost of a listing.
    private static readonly KnownMeaning?[] RecentMeanings = new KnownMeaning?[1024];

    /// <summary>Named values. Scripts may give the name, with hyphens for spaces.</summary>
    public (long Value, string Name)[] Choices { get; init; } = [];

    /// <summary>Words for a valid value, where the label and the number are not enough: "150 ms".</summary>
    public Func<long, string>? Explain { get; init; }

    /// <summary>Narrows <see cref="Range"/> by the earlier parameters. Say how in <see cref="Parameter.Remark"/>.</summary>
    public Func<IArguments, (long Min, long Max)>? Narrow { get; init; }

    /// <summary>Works the value out when encoding, as for the length of the data that follows.</summary>
    public Func<IArguments, long>? Derived { get; init; }

    /// <summary>An ASCII digit is taken as its number, with a warning.</summary>
    public bool AcceptsDigit { get; init; }

    public Role Role { get; init; }

    public override bool IsScripted => Derived is null;

    /// <summary>Reading a value that is in range does no more than add its field.</summary>
    public virtual bool ReadsPlainly => GetType() == typeof(Number);

    public static Number Byte(string name, string label, long min = 0, long max = 0xFF) => new(name, label, 1, new((min, max)));

    public static Number Word(string name, string label, long min = 0, long max = 0xFFFF) => new(name, label, 2, new((min, max)));

    public static Number Choice(string name, string label, params (long Value, string Name)[] choices) =>
        new(name, label, 1, ValueSet.Of(choices.Select(choice => choice.Value))) { Choices = choices };

    public static Number Switch(string name, string label) => Choice(name, label, (0, "off"), (1, "on"));

    public Number AtLeast(string other) => this with { Narrow = earlier => (earlier[other], long.MaxValue), Remark = $"at least {other}" };

    public Number LengthOf(string data) => this with { Derived = arguments => arguments.Data(data).Length };

    /// <summary>The values that are allowed after these earlier ones.</summary>
    public ValueSet RangeAfter(IArguments earlier) => Narrow?.Invoke(earlier) is var (min, max) ? Range.Within(min, max) : Range;

    /// <summary>The value in a script line that the decoder will not check, as a stimulus or a directive is not.</summary>
    /// <exception cref="InputException">It is missing or out of range.</exception>
    public int Require(Arguments arguments) => arguments.RequireNumber(Name) is var value && Allows(value, arguments)
        ? (int)value
        : throw new InputException(OutOfRange(value, arguments));

    public override string Describe() => Choices.Length > 0 && Choices.Length == Range.Ranges.Sum(range => range.Max - range.Min + 1)
        ? $"{Label}: {DescribeChoices()}"
        : $"{Label}: {Range}" + (Choices.Length > 0 ? $" ({DescribeChoices()})" : "");

    public override ReadResult Read(Record record)
    {
        if (!record.Has(Width))
            return ReadResult.NeedMore;
        var bytes = record.Rest;
        long value = bytes[0];
        for (var i = 1; i < Width; i++)
            value |= (long)bytes[i] << (8 * i);
        return Accept(record, Width, value);
    }

    public override string Meaning(Record record, in Field field)
    {
        ref var place = ref RecentMeanings[(RuntimeHelpers.GetHashCode(this) + field.Value) & (RecentMeanings.Length - 1)];
        if (place is not { } known || !ReferenceEquals(known.Number, this) || known.Value != field.Value)
            place = known = new(this, field.Value, MeaningOf(field.Value));
        return known.Words;
    }

    public override void Write(Arguments arguments, List<byte> output)
    {
        var value = ValueIn(arguments);
        if (value < 0 || value >> (8 * Width) != 0)
            throw new InputException(OutOfRange(value, arguments));
        for (var i = 0; i < Width; i++)
            output.Add((byte)(value >> (8 * i)));
    }

    public override Value? Sample(Random random, Arguments earlier) =>
        RangeAfter(earlier) is { IsEmpty: false } range ? (Value?)range.Sample(random) : null;

    public override Value Parse(string word)
    {
        if (Numbers.TryParse(word, out var number))
            return number;
        foreach (var choice in Choices)
        {
            if (Words.Slug(choice.Name) == Words.Slug(word))
                return choice.Value;
        }
        var names = Choices.Select(choice => Words.Slug(choice.Name)).Prepend("a number");
        throw new InputException($"{Name} ({Label}) takes {Words.Or(names)}, not {Printable.Quote(word)}");
    }

    /// <summary>The value to write: the script's, or the derived one, which later parameters can then see.</summary>
    protected long ValueIn(Arguments arguments) =>
        (Derived is null ? arguments : arguments.With(Name, Derived(arguments))).RequireNumber(Name);

    /// <summary>Takes the next bytes as a field with this value, and checks its range.</summary>
    protected ReadResult Accept(Record record, int length, long value)
    {
        if (!Allows(value, record))
            return AcceptOutOfRange(record, length, value);
        record.AddField(this, length, value);
        return ReadResult.Good;
    }

    private ReadResult AcceptOutOfRange(Record record, int length, long value)
    {
        var (index, valid) = (record.Length, false);
        if (AcceptsDigit && value is >= '0' and <= '9' && Allows(value - '0', record))
        {
            var digit = value - '0';
            var message = $"{Label} is the ASCII digit '{digit}' ({value:X2}h), where the manual has the number {digit}";
            record.Report(Rules.AsciiDigit, index, message, $"the display is assumed to take it as {digit}", $"send {digit:X2}");
            (value, valid) = (digit, true);
        }
        if (!valid)
            RefuseValue(record, length, value);
        record.AddField(this, length, value);
        return valid ? ReadResult.Good : ReadResult.Bad;
    }

    // A digit where only smaller bytes are allowed is nearly always a number that was formatted as text.
    private void RefuseValue(Record record, int length, long value)
    {
        var message = OutOfRange(value, record);
        string? fix = null;
        if (length == 1 && value is >= '0' and <= '9' && Range.Max < '0' && record.Rest[0] == value)
        {
            var digit = value - '0';
            var what = Role == Role.None ? "value" : "position";
            message += $": {value:X2}h is the ASCII digit for {digit}, so the {what} was sent as ASCII digits";
            fix = Allows(digit, record) ? $"send {digit:X2}" : $"send the {Label} as one binary byte: {Range.Max:X2} for {Range.Max}";
        }
        record.Refuse(Rules.OutOfRange, record.Length, message, record.PolicyFor(this).Describe(), fix);
    }

    private string MeaningOf(long value)
    {
        foreach (var choice in Choices)
        {
            if (choice.Value == value)
                return $"{Label} {choice.Name}";
        }
        return Explain is not null && Range.Contains(value) ? Explain(value) : $"{Label} {value}";
    }

    private bool Allows(long value, IArguments earlier) =>
        Range.Contains(value) && (Narrow?.Invoke(earlier) is not var (min, max) || (value >= min && value <= max));

    private string OutOfRange(long value, IArguments earlier) => RangeAfter(earlier) is { IsEmpty: false } range
        ? $"{Label} is {value}, but must be {range}"
        : $"{Label} is {value}, but the values before it allow none";

    private string DescribeChoices() => string.Join(", ", Choices.Select(choice => $"{choice.Value} = {choice.Name}"));

    private sealed record KnownMeaning(Number Number, long Value, string Words);
}

using DisplayTap.Decoding;
using DisplayTap.Spec;

namespace DisplayTap.Devices.GraphicVfd;

/// <summary>The y of US $. A driver written for a pole display sends a byte each for x and y, so its text lands here.</summary>
internal sealed record CursorRow : Number
{
    public CursorRow(int rows)
        : base("y", "row", 2, new((0, rows - 1))) => Role = Role.Row;

    public override bool ReadsPlainly => true;

    public override ReadResult Read(Record record)
    {
        var result = base.Read(record);
        if (result != ReadResult.Bad || record.Bytes is not [.., var x, var y, var first, var second] || Math.Min(first, second) < 0x20)
            return result;
        var text = Printable.Quote($"{(char)first}{(char)second}");
        ref var finding = ref record.Findings[^1];
        finding = finding with
        {
            Message = $"{finding.Message}: x and y take two bytes each, so the command has swallowed the text {text}",
            Fix = Range.Contains(y) ? $"send 1F 24 {x:X2} 00 {y:X2} 00" : null,
        };
        return result;
    }
}

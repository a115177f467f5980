using DisplayTap.Decoding;
using DisplayTap.Findings;

namespace DisplayTap.Devices.Ilb32024;

/// <summary>Takes a <see cref="Stretch"/> of HP, HW, CP and CW lines (8-2).</summary>
internal static class TextSkimmer
{
    /// <inheritdoc cref="Device.Skim"/>
    public static int Skim(IlbDevice display, ReadOnlySpan<byte> bytes, long offset, Stretch stretch)
    {
        var taken = 0;
        while (bytes[taken..] is [(byte)'H' or (byte)'C', var action, .. var rest])
        {
            var grid = bytes[taken] == 'H' ? display.Text : display.SmallText;
            var length = action == 'W' ? Write(grid, rest, offset + taken + 2, stretch) : action == 'P' ? Move(grid, rest) : 0;
            if (length == 0)
                break;
            taken += 2 + length;
            stretch.Records++;
            stretch.TrustedUntil = Math.Max(stretch.TrustedUntil, taken + Stretch.Trust);
            if (taken < bytes.Length && bytes[taken] == Lines.Lf)
                (stretch.LastSingle, stretch.Records) = (taken++, stretch.Records + 1);
        }
        return taken;
    }

    // Each of these gives the length of the parameters and the CR, or 0 if the line is not routine.
    private static int Write(TextGrid grid, ReadOnlySpan<byte> bytes, long offset, Stretch stretch)
    {
        if (bytes is not [Lines.Quote, .. var rest])
            return 0;
        var length = Sieve.CountClear(rest, stretch.NotInText | Signs.Quote);
        return rest[length..] is [Lines.Quote, Lines.Cr, ..] && grid.TryWriteLater(rest[..length], offset + 1) ? length + 3 : 0;
    }

    private static int Move(TextGrid grid, ReadOnlySpan<byte> bytes)
    {
        var (column, comma) = NumberBefore((byte)',', bytes);
        var (row, end) = NumberBefore(Lines.Cr, bytes[comma..]);
        if (comma == 0 || end == 0 || column >= grid.Columns || row >= grid.Rows)
            return 0;
        grid.MoveTo(column, row);
        return comma + end;
    }

    /// <summary>A number of one or two digits, and its length with the separator. The length is 0 if there is none.</summary>
    private static (int Value, int Length) NumberBefore(byte separator, ReadOnlySpan<byte> bytes)
    {
        if (bytes is not [>= (byte)'0' and <= (byte)'9' and var first, var second, ..])
            return default;
        if (second == separator)
            return (first - '0', 2);
        return bytes is [_, >= (byte)'0' and <= (byte)'9', var third, ..] && third == separator
            ? ((10 * (first - '0')) + second - '0', 3)
            : default;
    }
}

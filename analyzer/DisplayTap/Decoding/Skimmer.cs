using System.Runtime.CompilerServices;
using DisplayTap.Findings;
using DisplayTap.Spec;

namespace DisplayTap.Decoding;

/// <summary>Takes a <see cref="Stretch"/> of bare text and of those commands in a table that have a routine effect.</summary>
internal sealed class Skimmer<TModel>
{
    private readonly Func<TModel, ReadOnlySpan<byte>, long, bool> write;

    // By a code's first byte, which is a control byte, and then by its second.
    private readonly Routine?[] byFirst = new Routine?[0x20];

    /// <param name="write">Takes a run of printable ASCII and its offset, or returns false and changes nothing.</param>
    public Skimmer(CommandTable table, Func<TModel, ReadOnlySpan<byte>, long, bool> write)
    {
        this.write = write;
        foreach (var command in table.Commands.OfType<Command<TModel>>())
        {
            // A line end is left to the diagnoses, and a code that starts a longer one to the table.
            if (command.Routine is null || !Sieve.IsClear(command.Code, Signs.LineEnd) || table.Match(command.Code).Open)
                continue;
            if (command.Code is [< 0x20 and var only])
                byFirst[only] = new(command);
            else if (command.Code is [< 0x20 and var first, var second])
                (byFirst[first] ??= new()).BySecond![second] = new(command);
        }
    }

    /// <inheritdoc cref="Devices.Device.Skim"/>
    [MethodImpl(MethodImplOptions.NoInlining)] // Inside its caller, the loop runs out of registers.
    public int Skim(TModel model, ReadOnlySpan<byte> bytes, long offset, Stretch stretch)
    {
        var taken = 0;
        while (true)
        {
            var start = taken + Sieve.CountClear(bytes[taken..], stretch.NotInText);
            if (start >= stretch.TrustedUntil || start - taken > TextRun.Longest || Find(bytes[start..]) is not { } routine)
                return taken;
            var numbers = bytes.Slice(start + routine.CodeLength, routine.NumbersLength);
            var (x, y) = (0, 0);
            if (!numbers.IsEmpty && !(routine.TryRead(numbers, out x, out y) && Sieve.IsClear(numbers, stretch.NotInNumbers)))
                return taken;
            if (start > taken && !write(model, bytes[taken..start], offset + taken))
                return taken;
            routine.Effect!(model, x, y);
            stretch.Records += start > taken ? 2 : 1;
            taken = start + routine.CodeLength + numbers.Length;
            if (routine.CodeLength > 1)
                stretch.TrustedUntil = Math.Max(stretch.TrustedUntil, taken + Stretch.Trust);
            else if (numbers.IsEmpty)
                stretch.LastSingle = start;
        }
    }

    /// <summary>The routine command that the bytes start with, if all of it is there.</summary>
    private Routine? Find(ReadOnlySpan<byte> bytes)
    {
        var found = bytes is [< 0x20, ..] ? byFirst[bytes[0]] : null;
        if (found?.BySecond is { } longer)
            found = bytes.Length > 1 ? longer[bytes[1]] : null;
        return found is not null && found.CodeLength + found.NumbersLength <= bytes.Length ? found : null;
    }

    /// <summary>A command with no parameters or with two plain numbers, or else the commands that share a first byte.</summary>
    private sealed class Routine
    {
        private readonly PlainNumber x;
        private readonly PlainNumber y;

        public Routine() => BySecond = new Routine?[256];

        public Routine(Command<TModel> command)
        {
            if (command.Parameters.Length > 0)
            {
                (x, y) = command.Parameters.Length == 2 && PlainNumber.Leading(command.Parameters) is [var first, var second]
                    ? (first, second)
                    : throw new ArgumentException($"The parameters of {command} are not routine.", nameof(command));
            }
            (Effect, CodeLength, NumbersLength) = (command.Routine, command.Code.Length, x.Width + y.Width);
        }

        public Routine?[]? BySecond { get; }

        public Action<TModel, int, int>? Effect { get; }

        public int CodeLength { get; }

        public int NumbersLength { get; }

        public bool TryRead(ReadOnlySpan<byte> numbers, out int first, out int second) =>
            x.TryRead(numbers, out first) & y.TryRead(numbers[x.Width..], out second);
    }
}

using DisplayTap.Spec;

namespace DisplayTap.Decoding;

/// <summary>Finds a command by its code. Where one code starts another, the longer wins.</summary>
internal sealed class CommandTable
{
    private readonly Node root = new();
    private readonly Command? text;

    /// <param name="clause">Where the manual lists the commands.</param>
    /// <param name="commands">One may have no code: it reads the bytes from 20h up that start no other.</param>
    public CommandTable(string clause, IEnumerable<Command> commands)
    {
        (Clause, Commands) = (clause, [.. commands]);
        foreach (var command in Commands)
        {
            var node = root;
            foreach (var code in command.Code)
                node = (node.Next ??= new Node?[256])[code] ??= new();
            if (node.Command is { } other)
                throw new ArgumentException($"{command.Name} has the same code as {other.Name}.", nameof(commands));
            node.Command = command;
        }
        (text, root.Command) = (root.Command, null);
    }

    public string Clause { get; }

    public IReadOnlyList<Command> Commands { get; }

    /// <summary>Matches the start of some bytes.</summary>
    /// <returns>
    /// The longest command whose code they start with, if any; how many of them are a prefix of some code; and whether more bytes
    /// could change the answer.
    /// </returns>
    public (Command? Command, int Matched, bool Open) Match(ReadOnlySpan<byte> bytes)
    {
        Command? found = null;
        var node = root;
        var matched = 0;
        while (node.Next is { } next)
        {
            if (matched == bytes.Length)
                return (found, matched, true);
            if (next[bytes[matched]] is not { } child)
                break;
            (node, found) = (child, child.Command ?? found);
            matched++;
        }
        return (found, matched, false);
    }

    /// <summary>
    /// Reads a command, a run of text, an unknown command or an undefined control byte. False when more bytes are needed.
    /// </summary>
    public bool Read(Record record)
    {
        var rest = record.Rest;
        var (command, matched, open) = Match(rest);
        if (open && !(record.AtEnd && command is not null))
            return false;
        if (command is not null)
        {
            record.Take(command.Code.Length);
            return command.ReadParameters(record);
        }
        if (matched == 0 && record.Length == 0)
        {
            if (rest[0] < 0x20)
            {
                Junk.TakeControl(record, Clause);
                return true;
            }
            if (text is not null)
                return text.ReadParameters(record);
        }
        Junk.TakeUnknown(record, matched + 1, Clause);
        return true;
    }

    private sealed class Node
    {
        public Command? Command { get; set; }

        public Node?[]? Next { get; set; }
    }
}

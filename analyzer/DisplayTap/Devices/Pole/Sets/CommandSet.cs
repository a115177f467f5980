using DisplayTap.Decoding;
using DisplayTap.Devices.Pole.Model;
using DisplayTap.Spec;

namespace DisplayTap.Devices.Pole.Sets;

/// <summary>One of the ten tables of chapter 4.</summary>
internal sealed class CommandSet(string title, string clause, Command[] commands)
{
    private readonly HashSet<Command> members = [.. commands];

    public string Title { get; } = title;

    public IReadOnlyList<Command> Commands { get; } = commands;

    public CommandTable Table { get; } = new(clause, commands);

    public Skimmer<PoleScreen> Skimmer => field ??= new(Table, (screen, codes, origin) =>
    {
        screen.Write(codes, origin);
        return true;
    });

    /// <summary>The command that chooses between the display and the printer, if the set has one.</summary>
    public Command? Select { get; } = Array.Find(commands, command => command.Name == "select-peripheral");

    /// <summary>The default attention code, in a set whose commands start with one.</summary>
    public byte[]? Attention { get; init; }

    public ScrollMode StartMode { get; init; }

    /// <summary>Sees each command before its effect, and refuses one that the display's present mode bars.</summary>
    public Action<PoleScreen, Record>? Admit { get; init; }

    /// <summary>Assumptions about the set that belong to no single command.</summary>
    public Assumption[] Assumptions { get; init; } = [];

    public bool Has(Command command) => members.Contains(command);
}

using DisplayTap.Devices;
using DisplayTap.Findings;
using DisplayTap.Scripting;

namespace DisplayTap.Spec;

/// <summary>A display in one of its protocols: all that the rest of the product knows of it.</summary>
internal sealed class Profile
{
    /// <summary>The value of -p.</summary>
    public required string Name { get; init; }

    /// <summary>Profiles of one family are one piece of hardware, and share state files.</summary>
    public required string Family { get; init; }

    public required string Title { get; init; }

    /// <summary>The maker's title of the manual that the clauses cite.</summary>
    public required string Manual { get; init; }

    /// <summary>All that a host can send, text included. Names are unique.</summary>
    public required IReadOnlyList<Command> Commands { get; init; }

    /// <summary>Powers a display on. Callers use <see cref="PowerOn"/>.</summary>
    public required Func<DeviceOptions, Device> Create { private get; init; }

    /// <summary>All that the display can send.</summary>
    public IReadOnlyList<Command> Replies { get; init; } = [];

    /// <summary>What the world can do to the display, such as a touch. Their parameters are numbers, and they have no code.</summary>
    public IReadOnlyList<Command> Stimuli { get; init; } = [];

    /// <summary>Script lines beyond one for each command, such as placing a PNG.</summary>
    public IReadOnlyList<Directive> Directives { get; init; } = [];

    public IReadOnlyList<Setting> Settings { get; init; } = [];

    /// <summary>What can be rendered besides the visible screen, such as hidden memory or a page.</summary>
    public IReadOnlyList<string> Views { get; init; } = [];

    /// <summary>Assumptions that belong to no single command.</summary>
    public IReadOnlyList<Assumption> Assumptions { get; init; } = [];

    /// <summary>Rules that only this family reports.</summary>
    public IReadOnlyList<Rule> Rules { get; init; } = [];

    /// <summary>The serial speeds, the factory's first. Empty when the profile has no serial line.</summary>
    public IReadOnlyList<int> Bauds { get; init; } = [];

    /// <summary>Null when the profile has no serial line.</summary>
    public int? FactoryBaud => Bauds is [var factory, ..] ? factory : null;

    /// <summary>The size of the receive buffer, where the manual gives it.</summary>
    public ReceiveBuffer? Buffer { get; init; }

    /// <summary>Turns a PNG or JPEG into the file that the display loads from its own storage. Throws for a bad picture.</summary>
    public Func<byte[], byte[]>? ConvertPicture { get; init; }

    public Command? Find(string name) => Commands.FirstOrDefault(command => command.Name == name);

    /// <exception cref="InputException">A setting or the stored state is bad.</exception>
    public Device PowerOn(DeviceOptions? options = null)
    {
        options ??= new();
        foreach (var key in options.Settings.Keys.Where(key => Settings.All(setting => setting.Name != key)))
        {
            var known = Settings.Count == 0 ? "it has none" : $"use {Words.Or(Settings.Select(setting => setting.Name))}";
            throw new InputException($"{Name} has no setting {Printable.Quote(key)}: {known}");
        }
        return options.State is { } state ? state.Load(this, () => Create(options)) : Create(options);
    }

    public override string ToString() => Name;
}

/// <summary>How many bytes a display can hold while it is busy, and the clause that says so.</summary>
internal sealed record ReceiveBuffer(int Size, string Clause);

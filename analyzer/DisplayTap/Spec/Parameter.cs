using DisplayTap.Decoding;

namespace DisplayTap.Spec;

internal enum ReadResult
{
    Good,

    /// <summary>Read, and reported as bad. The command's <see cref="BadValue"/> decides whether reading goes on.</summary>
    Bad,

    /// <summary>The command ends here, whatever parameters remain.</summary>
    Ended,
    NeedMore,
}

/// <summary>
/// One part of a command after its code: how to read, explain, write and generate it. An odd grammar gets its own subtype.
/// </summary>
internal abstract record Parameter(string Name)
{
    /// <summary>When set, the parameter is present only if the earlier ones satisfy this.</summary>
    public Func<IArguments, bool>? When { get; init; }

    /// <summary>Overrides the command's policy.</summary>
    public BadValue? OnBadValue { get; init; }

    /// <summary>A remark for the reference, such as when the parameter is present.</summary>
    public string? Remark { get; init; }

    /// <summary>It is <see cref="Characters"/>. This is quicker than a test of its type, for code that sees every field.</summary>
    public bool IsText { get; protected init; }

    /// <summary>False when the encoder works the value out, so that a script does not give it.</summary>
    public virtual bool IsScripted => true;

    /// <summary>How the reference writes it among a command's bytes: its name, with any separator or quotes in hex.</summary>
    public virtual string Syntax => Name;

    /// <summary>The allowed values, for the reference.</summary>
    public abstract string Describe();

    /// <summary>Reads from <see cref="Record.Rest"/> and adds a field. Changes nothing but the record, since it may be run again.</summary>
    public abstract ReadResult Read(Record record);

    /// <summary>A field's value in a few words.</summary>
    public abstract string Meaning(Record record, in Field field);

    /// <summary>Appends the bytes. Ranges are left to the decoder, which checks all that the encoder writes.</summary>
    /// <exception cref="InputException">The value cannot be written at all.</exception>
    public abstract void Write(Arguments arguments, List<byte> output);

    /// <summary>A valid value, given the earlier ones, or null when these allow none.</summary>
    public abstract Value? Sample(Random random, Arguments earlier);

    /// <summary>The value of a bare word in a script.</summary>
    public virtual Value Parse(string word) =>
        throw new InputException($"{Name} takes \"text\", hex:0102 or @file, not {Printable.Quote(word)}");
}

using DisplayTap.Decoding;

namespace DisplayTap.Spec;

/// <summary>
/// One entry of a manual. The decoder, the encoder, the reference pages and the generators of test traffic all read this declaration.
/// A plain <see cref="Command"/> has no effect on a model: replies and framing are declared so.
/// </summary>
/// <param name="name">Stable, in kebab case: it appears in JSON, scripts and baselines.</param>
/// <param name="mnemonic">As the manual writes it, such as "US $".</param>
/// <param name="code">The bytes that select the command, in hex. Empty for text.</param>
internal class Command(string name, string mnemonic, string code, string clause, string summary)
{
    private PlainNumber[] leadingNumbers = [];

    public string Name { get; } = name;

    public string Mnemonic { get; } = mnemonic;

    public byte[] Code { get; } = Hex.Parse(code);

    public string Clause { get; } = clause;

    public string Summary { get; } = summary;

    public Parameter[] Parameters
    {
        get;
        init
        {
            (field, leadingNumbers) = (value, PlainNumber.Leading(value));
            HoldsText = Array.Exists(value, parameter => parameter.IsText);
            HoldsData = Array.Exists(value, parameter => parameter is { IsScripted: true } and not (Characters or Number or Fixed));
        }
    } = [];

    public bool HoldsText { get; private init; }

    /// <summary>It has a parameter that is neither text nor a number.</summary>
    public bool HoldsData { get; private init; }

    public BadValue OnBadValue { get; init; }

    public Traits Traits { get; init; }

    /// <summary>What we take the command to do where the manual is silent or wrong.</summary>
    public Assumption[] Assumptions { get; init; } = [];

    /// <summary>Script lines that take a display from power-on to a state where the command is allowed.</summary>
    public string Prelude { get; init; } = "";

    /// <summary>Replies of one group can answer the same request, as a success and an error do.</summary>
    public string? ReplyGroup { get; init; }

    /// <summary>Bare characters, as against a command that carries some.</summary>
    public bool IsTextRun => Code.Length == 0 && Is(Traits.Text);

    public bool Is(Traits traits) => (Traits & traits) != 0;

    /// <summary>Reads the parameters that follow the code. False when more bytes are needed.</summary>
    public bool ReadParameters(Record record)
    {
        record.Command = this;
        var read = leadingNumbers.Length == 0 ? 0 : PlainNumber.Read(leadingNumbers, record);
        for (var all = Parameters; read < all.Length; read++)
        {
            var parameter = all[read];
            if (parameter.When is { } present && !present(record))
                continue;
            switch (parameter.Read(record))
            {
                case ReadResult.NeedMore:
                    return false;
                case ReadResult.Ended:
                case ReadResult.Bad when record.PolicyFor(parameter) == BadValue.Cancel:
                    return true;
            }
        }
        return true;
    }

    /// <summary>Applies the command's effect to the model that it was declared for.</summary>
    public virtual void Run(object model, Record record)
    {
    }

    public override string ToString() => Name;
}

/// <summary>A command with its effect on a model.</summary>
internal sealed class Command<TModel>(string name, string mnemonic, string code, string clause, string summary)
    : Command(name, mnemonic, code, clause, summary)
{
    public required Action<TModel, Record> Effect { get; init; }

    /// <summary>The same effect from the values of two numbers, or of none, which lets a <see cref="Skimmer{TModel}"/> take it.</summary>
    public Action<TModel, int, int>? Routine { get; init; }

    public override void Run(object model, Record record) => Effect((TModel)model, record);
}

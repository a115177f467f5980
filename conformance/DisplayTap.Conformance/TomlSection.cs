using Tomlyn;
using Tomlyn.Model;
using Tomlyn.Serialization;

namespace DisplayTap.Conformance;

/// <summary>A TOML table whose errors name the file, the table and the key.</summary>
internal sealed class TomlSection(TomlTable table, string place)
{
    public string Place => place;

    public IEnumerable<string> Keys => table.Keys;

    /// <exception cref="InputException">The text is not TOML.</exception>
    public static TomlSection Parse(string text, string file)
    {
        try
        {
            // Tomlyn crashes on an escape that the end of the text cuts off.
            return new(TomlSerializer.Deserialize(text.EndsWith('\n') ? text : text + "\n", TomlContext.Default.TomlTable) ?? [], file);
        }
        catch (TomlException problem)
        {
            throw new InputException($"{file}: {Describe(problem)}", problem);
        }
    }

    // The outer exceptions name Tomlyn's converters and the start of the table. The innermost has the fault and its place.
    private static string Describe(TomlException problem) =>
        problem.InnerException is TomlException inner ? Describe(inner)
        : problem.Diagnostics is [var first, ..]
            ? $"line {first.Span.Start.Line + 1}, column {first.Span.Start.Column + 1}: {Printable.Escape(first.Message)}"
        : Printable.Escape(problem.Message);

    public bool Has(string key) => table.ContainsKey(key);

    public bool IsSection(string key) => table.TryGetValue(key, out var value) && value is TomlTable;

    public TomlSection? Section(string key) => Get<TomlTable>(key, "a table") is { } inner ? new(inner, $"{place} [{key}]") : null;

    public string? Text(string key) => Get<string>(key, "a string");

    public string RequireText(string key) => Text(key) ?? throw Error(key, "is missing");

    public bool Flag(string key) => table.TryGetValue(key, out var value) && (value as bool? ?? throw Error(key, "must be true or false"));

    public double? Number(string key) => !table.TryGetValue(key, out var value) ? null
        : value switch { long whole => whole, double real => real, _ => throw Error(key, "must be a number") };

    /// <summary>A string, number or truth value, as text.</summary>
    public string Scalar(string key) => table[key] switch
    {
        TomlTable or TomlArray or TomlTableArray => throw Error(key, "must be a string or a number"),
        bool truth => truth ? "true" : "false",
        var value => $"{value}",
    };

    /// <summary>A list, each of whose items <paramref name="read"/> must make sense of.</summary>
    /// <param name="shape">What an item looks like, for the error.</param>
    public IReadOnlyList<T>? List<T>(string key, string shape, Func<object?, T?> read)
        where T : class =>
            Get<TomlArray>(key, "a list")?.Select(item => read(item) ?? throw Error(key, $"must be a list of {shape}")).ToList();

    public IReadOnlyList<string>? Texts(string key) => List(key, "strings", item => item as string);

    /// <summary>The items of a list, as they are.</summary>
    public object?[]? Items(string key) => Get<TomlArray>(key, "a list")?.ToArray();

    public void AllowOnly(IEnumerable<string> keys, IEnumerable<string> known)
    {
        foreach (var key in keys.Except(known))
            throw Error(key, $"is no key here{Words.Suggestion(key, known)}");
    }

    public InputException Error(string key, string problem) => new($"{place}: {Printable.Escape(key)} {problem}");

    private T? Get<T>(string key, string shape)
        where T : class => !table.TryGetValue(key, out var value) ? null : value as T ?? throw Error(key, $"must be {shape}");
}

[TomlSerializable(typeof(TomlTable))]
internal sealed partial class TomlContext : TomlSerializerContext;

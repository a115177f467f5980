using System.Globalization;
using System.Text.RegularExpressions;
using DisplayTap.Capture.Binary.Logic;

namespace DisplayTap.Capture.Binary.Vcd;

/// <summary>Where a variable's value goes in the levels: its least significant bit is at <paramref name="Shift"/>.</summary>
internal readonly record struct VcdSignal(int Shift, int Width);

/// <summary>The declarations of a VCD file (IEEE 1364-2005, 18.2).</summary>
internal sealed partial class VcdHeader
{
    private const int MaxChannels = 64;
    private const int MaxWidth = 32;
    private const int MaxVariables = 50_000;
    private const int MaxDepth = 64;

    private readonly List<Variable> _variables = [];
    private readonly Stack<string> _scopes = new();

    public VcdHeader(VcdTokens tokens, CaptureOptions options)
    {
        double? ticksPerSecond = null;
        for (var token = tokens.Next(); !VcdTokens.Is(token, "$enddefinitions"); token = tokens.Next())
        {
            if (token.IsEmpty)
                throw tokens.Fault("the file ends before $enddefinitions, so it is cut off or is not VCD");

            // Anything else is a title above the declarations, or a section that does not matter.
            switch (token[0] == '$' ? token.ToString().ToUpperInvariant() : "")
            {
                case "$TIMESCALE":
                    ticksPerSecond = ReadTimescale(tokens);
                    break;
                case "$SCOPE":
                    EnterScope(tokens);
                    break;
                case "$UPSCOPE":
                    _scopes.TryPop(out _);
                    break;
                case "$VAR":
                    ReadVariable(tokens);
                    break;
                case "$VERSION" or "$COMMENT" or "$DATE":
                    IsFromSigrok |= tokens.ReadSection().Contains("libsigrok", StringComparer.OrdinalIgnoreCase);
                    break;
            }
        }
        if (ticksPerSecond is null)
            options.Warn("the VCD file has no $timescale, so times and the baud rate assume 1 ns");
        Timebase = new Timebase(ticksPerSecond ?? 1e9);
        Assign(options);
    }

    public Timebase Timebase { get; }

    /// <summary>sigrok ends a file with the time of its last sample, so one that ends otherwise is cut off.</summary>
    public bool IsFromSigrok { get; }

    public List<LogicChannel> Channels { get; } = [];

    /// <summary>The variables that are read, by their identifier codes.</summary>
    public Dictionary<string, VcdSignal> Signals { get; } = [];

    private static double ReadTimescale(VcdTokens tokens)
    {
        var text = string.Concat(tokens.ReadSection());
        if (TimescaleSyntax().Match(text.ToUpperInvariant()) is not { Success: true } match)
            throw tokens.Fault($"{VcdTokens.Quote(text)} is not a timescale such as 1 us");
        var thousands = match.Groups[2].Length == 0 ? 0 : "MUNPF".IndexOf(match.Groups[2].Value[0], StringComparison.Ordinal) + 1;
        return Math.Pow(1000, thousands) / double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
    }

    private void EnterScope(VcdTokens tokens)
    {
        var name = Excerpt.Of(tokens.ReadSection().LastOrDefault(), 100);
        if (_scopes.Count == MaxDepth)
            throw tokens.Fault($"scopes are nested more than {MaxDepth} deep");
        _scopes.Push(_scopes.TryPeek(out var outer) ? $"{outer}.{name}" : name);
    }

    private void ReadVariable(VcdTokens tokens)
    {
        var words = tokens.ReadSection();
        if (words is not [var type, var size, var code, _, ..] || !int.TryParse(size, CultureInfo.InvariantCulture, out var width))
            throw tokens.Fault("$var needs a type, a size, an identifier code and a name");
        if (_variables.Count == MaxVariables)
            throw tokens.Fault($"the file declares more than {MaxVariables} variables");
        if (width is < 1 or > MaxWidth || type.ToUpperInvariant() is "REAL" or "REALTIME" or "STRING" or "EVENT" or "PARAMETER")
            return;
        var name = string.Join(' ', words[3..]).Replace(" [", "[", StringComparison.Ordinal);
        _variables.Add(new Variable(code, width, name[..Math.Min(name.Length, 100)], _scopes.TryPeek(out var scope) ? scope : null));
    }

    /// <summary>Gives out the 64 bits of the levels: first to what the flags name, then to telling names, if there are too few.</summary>
    private void Assign(CaptureOptions options)
    {
        string?[] flags = [options.HostChannel, options.DisplayChannel, options.BusyChannel, options.StrobeChannel, options.DataChannels];
        var wanted = flags.SelectMany(flag => flag?.Split(',') ?? []).Select(name => name.Trim().TrimStart('!').Split('[')[0]).ToList();
        int RankOf(Variable variable)
        {
            var stem = new LogicChannel(variable.Name.Split('[')[0], 0, variable.Scope);
            if (wanted.Exists(name => stem.IsCalled(name, StringComparison.OrdinalIgnoreCase)))
                return 0;
            return variable.ChannelsAt(0).First().Role != ChannelRole.None ? 1 : 2;
        }

        var fits = _variables.DistinctBy(variable => variable.Code).Sum(variable => variable.Width) <= MaxChannels;
        var used = 0;
        foreach (var variable in fits ? _variables : [.. _variables.OrderBy(RankOf)])
        {
            if (used + variable.Width <= MaxChannels && Signals.TryAdd(variable.Code, new VcdSignal(used, variable.Width)))
                used += variable.Width;
            if (Signals.TryGetValue(variable.Code, out var signal) && signal.Width == variable.Width && Channels.Count < 1024)
                Channels.AddRange(variable.ChannelsAt(signal.Shift));
        }
        if (Channels.Count == 0)
            throw new InputException("the VCD file declares no logic signals");
        if (!fits && wanted.Count == 0)
            options.Warn($"only {MaxChannels} of the VCD file's signals are looked at; name any other with --host-channel");
    }

    [GeneratedRegex(@"^([1-9][0-9]{0,8}(?:\.[0-9]+)?)([MUNPF]?)S$")]
    private static partial Regex TimescaleSyntax();

    [GeneratedRegex(@"\[([0-9]{1,6}):([0-9]{1,6})\]$")]
    private static partial Regex RangeSyntax();

    private sealed record Variable(string Code, int Width, string Name, string? Scope)
    {
        /// <summary>A channel for each bit. In a range such as [7:0], the right-hand index is the least significant bit's.</summary>
        public IEnumerable<LogicChannel> ChannelsAt(int shift)
        {
            var range = RangeSyntax().Match(Name);
            var stem = range.Success ? Name[..range.Index] : Name;
            if (Width == 1)
                return [new LogicChannel(stem, shift, Scope)];
            int IndexOf(int group) => range.Success ? int.Parse(range.Groups[group].Value, CultureInfo.InvariantCulture) : 0;
            var step = IndexOf(1) < IndexOf(2) ? -1 : 1;
            return Enumerable.Range(0, Width).Select(bit => new LogicChannel($"{stem}[{IndexOf(2) + (bit * step)}]", shift + bit, Scope));
        }
    }
}

using System.Text.RegularExpressions;

namespace DisplayTap.Capture.Binary.Logic;

/// <summary>The levels of all channels, one bit each, from this tick on.</summary>
internal readonly record struct Change(long Tick, ulong Levels);

/// <summary>What a channel's name says that it carries.</summary>
internal enum ChannelRole
{
    None,
    Host,
    Display,
    Busy,
    Ready,

    /// <summary>An RS-232 handshake line, whose sense follows the polarity of the data lines.</summary>
    Handshake,
    Strobe,
    Data,
}

/// <summary>One probe. Channels that a VCD file declares as the same signal share a bit.</summary>
internal sealed partial record LogicChannel
{
    public LogicChannel(string name, int bit, string? scope = null)
    {
        Name = Excerpt.Of(name, 100);
        Path = scope is null ? Name : $"{scope}.{Name}";
        Bit = bit;
        var upper = Name.ToUpperInvariant();
        IsActiveLow = ActiveLowName().IsMatch(upper);
        if (DataName().Match(upper) is { Success: true } data)
        {
            Role = ChannelRole.Data;
            DataBit = data.Groups[1].Value[0] - '0';
        }
        else
        {
            Role = Word().Matches(upper).Select(word => RoleOf(word.Value)).DefaultIfEmpty().Max();
        }
    }

    public string Name { get; }

    /// <summary>The name with its scopes.</summary>
    public string Path { get; }

    public int Bit { get; init; }

    public ulong Mask => 1UL << Bit;

    public ChannelRole Role { get; }

    /// <summary>The n of a name such as Dn.</summary>
    public int DataBit { get; }

    /// <summary>The name is marked as in /BUSY, nBUSY or BUSY#.</summary>
    public bool IsActiveLow { get; }

    /// <summary>The user put ! before the name, to turn its sense round.</summary>
    public bool IsFlipped { get; init; }

    public bool IsHigh(ulong levels) => (levels & Mask) != 0;

    public bool IsCalled(string name, StringComparison comparison) =>
        Name.Equals(name, comparison) || Path.Equals(name, comparison) || Path.EndsWith($".{name}", comparison);

    public override string ToString() => Name;

    private static ChannelRole RoleOf(string word) => word switch
    {
        "TX" or "TXD" or "HOST" or "SIN" => ChannelRole.Host,
        "RX" or "RXD" or "DISPLAY" or "SOUT" => ChannelRole.Display,
        "BUSY" or "SBUSY" or "PBUSY" or "MBUSY" or "NBUSY" => ChannelRole.Busy,
        "RDY" or "READY" or "NRDY" or "NREADY" => ChannelRole.Ready,
        "CTS" or "RTS" or "DSR" or "DTR" or "DCD" or "NCTS" or "NRTS" => ChannelRole.Handshake,
        "WR" or "NWR" or "WRN" or "WRITE" or "STB" or "NSTB" or "STROBE" or "NSTROBE" => ChannelRole.Strobe,
        _ => ChannelRole.None,
    };

    [GeneratedRegex("[A-Z]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^[/~!]|^N_?(BUSY|RDY|READY)|(#|_N)$")]
    private static partial Regex ActiveLowName();

    [GeneratedRegex(@"^(?:D|DB|DATA)[_ \[]?([0-7])\]?(?:\(.*\))?$")]
    private static partial Regex DataName();
}

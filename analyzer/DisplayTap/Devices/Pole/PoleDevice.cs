using System.Drawing;
using System.Text.Json;
using DisplayTap.Decoding;
using DisplayTap.Devices.Pole.Model;
using DisplayTap.Devices.Pole.Parameters;
using DisplayTap.Devices.Pole.Sets;
using DisplayTap.Findings;
using DisplayTap.Raster;
using DisplayTap.Spec;
using DisplayTap.Text;

namespace DisplayTap.Devices.Pole;

/// <summary>
/// A 20×2 pole display: a screen, the command set that now drives it, and a port for a printer. A command declared for
/// <see cref="PoleScreen"/> can be stored in a macro; one declared for the device cannot.
/// </summary>
internal sealed class PoleDevice : Device
{
    private static readonly TimeSpan SelfTestLength = TimeSpan.FromSeconds(2);
    private static readonly Slot[] SelfTestPattern =
        [.. Enumerable.Repeat(new Slot(' ', Style: CellStyle.Reverse | CellStyle.Period | CellStyle.Comma), PoleScreen.Size)];

    private readonly PoleFace face;
    private AutoIdentification? identification;
    private long revision;

    public PoleDevice(CommandSet set, DeviceOptions options, AutoIdentification? identification = null)
    {
        this.identification = identification;
        face = new(options.Fonts[FontSize.Half5x7]);
        Settings = new(options);
        Screen = new(Settings.StartMap);
        Layers = new(options.State);
        Macro = new(this);
        Set = set;
        Adopt(set);
    }

    public PoleSettings Settings { get; }

    public PoleScreen Screen { get; }

    public Layers Layers { get; }

    public Macro Macro { get; }

    public CommandSet Set { get; set; }

    public Peripherals Selected { get; set; } = Peripherals.Display;

    /// <summary>The attention code, once the host has changed it.</summary>
    public byte[]? ChangedAttention { get; set; }

    /// <summary>Room for a download of every glyph, and for a whole run of text with what ends it.</summary>
    public override int LongestRecord => 2048;

    public override long Revision => revision;

    public override TimeSpan? NextChange => IsTesting ? Clock.BusyUntil : Macro.NextChange(Clock.Now) ?? Screen.NextChange(Clock.Now);

    public override Point? TextCursor => new Point(Screen.X, Screen.Y);

    public override TimeSpan SettlesAt => Screen.SettlesAt > Clock.BusyUntil ? Screen.SettlesAt : Clock.BusyUntil;

    // Nothing else keeps this display busy.
    private bool IsTesting => Clock.Now < Clock.BusyUntil;

    public override bool Read(Record record)
    {
        if (Selected == Peripherals.Printer)
            return PassThrough.Read(record, Set);
        var set = Set;
        if (identification is not null && !identification.TryChoose(record.Rest, record.AtEnd, ref set))
            return false;
        if (!(set.Attention is { } attention ? AttentionCode.Read(record, set, ChangedAttention ?? attention) : set.Table.Read(record)))
            return false;
        if (Selected == Peripherals.Both && record.Command.Is(Traits.Junk))
            PassThrough.Excuse(record);
        return true;
    }

    public override void Apply(Record record)
    {
        if (record.Command.Is(Traits.Foreign))
            return;
        revision++;
        Macro.Stop();
        if (identification?.Observe(record) is { } chosen)
        {
            identification = null;
            Adopt(chosen);
            record.Add(new(Rules.Assumed, record.Offset, "4.1", $"automatic identification is assumed to choose {chosen.Title} here"));
        }
        Screen.Now = Clock.Now;
        if (!record.Command.Is(Traits.Junk))
            Set.Admit?.Invoke(Screen, record);
        if (record.Refused)
            return;
        if (record.Command is Command<PoleScreen> command)
        {
            command.Effect(Screen, record);
            Macro.Store(record);
        }
        else
        {
            record.Command.Run(this, record);
        }
    }

    public override int Skim(ReadOnlySpan<byte> bytes, long offset, Stretch stretch)
    {
        if (Selected != Peripherals.Display || identification is not null || Set.Attention is not null || Macro.IsBeingDefined
            || Macro.IsRunning || Screen.StringMode || Screen.Disabled || Screen.HasMarquee)
        {
            return 0;
        }
        var taken = Set.Skimmer.Skim(Screen, bytes, offset, stretch);
        revision += taken;
        return taken;
    }

    public void SelfTest()
    {
        Screen.Initialize();
        Clock.Hold(SelfTestLength);
    }

    public override string DecodeText(ReadOnlySpan<byte> bytes)
    {
        var text = bytes.Length <= PoleScreen.Size ? stackalloc char[bytes.Length] : new char[bytes.Length];
        var map = Screen.Map;
        for (var i = 0; i < text.Length; i++)
            text[i] = bytes[i] is < 0x20 or 0x7F ? (char)bytes[i] : map.ToChar(bytes[i]);
        return new(text);
    }

    public override byte[] EncodeText(string text) =>
    [
        .. text.Select(character => Screen.Map.TryGetByte(character, out var code) ? code : throw new InputException(
            $"{Printable.Quote($"{character}")} is not in code table {Screen.Map.Page} "
            + $"with the {Screen.Map.Nation.Title()} international set")),
    ];

    public override byte[] Encode(Command command, ReadOnlySpan<byte> parameters)
    {
        if (command.Parameters is [.., GlyphData glyphs])
            glyphs.CheckLength(parameters[(command.Parameters.Length - 3)..], Settings);
        return ChangedAttention is { } changed && Set.Attention is { } usual && command.Code.AsSpan().StartsWith(usual)
            ? [.. changed, .. command.Code.AsSpan(usual.Length), .. parameters]
            : base.Encode(command, parameters);
    }

    public override Frame RenderNow(string? view = null)
    {
        if (view is not null)
            return RenderSettled(view);
        return IsTesting
            ? face.Draw(SelfTestPattern, annunciators: ~0) with { Cursor = new(0, 0) }
            : face.Draw(Macro.ScreenAt(Clock.Now) ?? Screen, Clock.Now);
    }

    public override Frame RenderSettled(string? view = null) => view is null ? face.Draw(Screen, null) : face.Draw(Layers.View(view));

    public override void SaveState(Utf8JsonWriter writer) => Layers.Write(writer);

    public override IEnumerable<(string Name, string Value)> DescribeState()
    {
        var area = Screen.Area;
        yield return ("command set", identification is null ? Set.Title : $"{Set.Title}, until another is identified");
        yield return ("cursor", $"column {Screen.X + 1}, row {Screen.Y + 1}, {(Screen.CursorShown ? "shown" : "hidden")}");
        yield return ("mode", DescribeMode());
        if (area.Width * area.Height < PoleScreen.Size)
            yield return ("window", $"columns {area.Left + 1} to {area.Right}, rows {area.Top + 1} to {area.Bottom}");
        yield return ("code page", Screen.Map.Page.Name);
        yield return ("international set", Screen.Map.Nation.Title());
        yield return ("brightness", Screen.IsDark(null) ? "turned off" : $"{Screen.Brightness}%");
        if (Screen.UsesDownloadedGlyphs)
            yield return ("glyphs", "downloaded");
        if (Set.Attention is { } attention)
            yield return ("attention code", Hex.Format(ChangedAttention ?? attention));
        if (Selected != Peripherals.Display)
            yield return ("selected", Selected == Peripherals.Printer ? "printer" : "printer and display");
        if (Macro.Describe() is not "none" and var macro)
            yield return ("macro", macro);
        if (Words.And(Screen.Motions(Clock.Now)) is not "" and var motions)
            yield return ("moving", motions);
    }

    private string DescribeMode() => Screen switch
    {
        { Disabled: true } => "disabled",
        { StringMode: true } => "string display",
        { Mode: ScrollMode.Vertical } => "vertical scroll",
        { Mode: ScrollMode.Horizontal } => "horizontal scroll",
        _ => "overwrite",
    };

    private void Adopt(CommandSet set)
    {
        Set = set;
        if (set.StartMode == Screen.StartMode)
            return;
        Screen.StartMode = set.StartMode;
        Screen.SetMode(set.StartMode);
    }
}

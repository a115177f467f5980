using System.Drawing;
using System.Text.Json;
using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Line;
using DisplayTap.Raster;
using DisplayTap.Text;

namespace DisplayTap.Devices.GraphicVfd;

/// <summary>A graphic VFD that takes commands as they come: the Futaba, or the Noritake in direct mode.</summary>
internal class CommandDevice : Device
{
    /// <summary>Room for ESC &amp; with the largest widths that its bytes can hold.</summary>
    public const int Longest = 132 * 1024;

    private const int OpaqueRun = 256;

    private readonly CommandTable table;
    private readonly Flash? flash;
    private readonly MacroAllowance allowance = new();
    private Machine machine;
    private MacroRun? macro;
    private Skimmer<Machine>? skimmer;
    private long revision;

    /// <param name="flash">Null for the Futaba, which stores nothing and never answers.</param>
    public CommandDevice(Maker maker, CommandTable table, DeviceOptions options, Flash? flash)
    {
        (this.table, this.flash) = (table, flash);
        machine = new(maker, options.Fonts, flash ?? new(), Clock) { Answer = Reply };
        ReplyGrammar = flash is null ? ReplyTable.Silent : new NoritakeReplies(Ledger, () => macro?.Polls == true);
        StartMacro(null);
    }

    public override int LongestRecord => Longest;

    public override IGrammar ReplyGrammar { get; }

    public override long Revision => revision;

    public override TimeSpan? NextChange => macro is null
        ? machine.NextChange(Clock.Now)
        : new[] { macro.Live.NextChange(Clock.Now), macro.Live.Clock.BusyUntil }.Where(time => time > Clock.Now).Min();

    public override Point? TextCursor => machine.Screen.Window.Cursor;

    public override TimeSpan SettlesAt => (macro?.Settled ?? machine).Clock.BusyUntil;

    protected TextStyle Style => (macro?.Settled ?? machine).Style;

    public override bool Read(Record record) => ReadCommand(record);

    public override void Apply(Record record) => ApplyCommand(record);

    public override int Skim(ReadOnlySpan<byte> bytes, long offset, Stretch stretch)
    {
        // In a user window, a position that is in range may still be refused.
        if (macro is not null || machine.Mode != OperatingMode.Normal || machine.Screen is not { Lead: 0, WindowNumber: 0 })
            return 0;
        skimmer ??= new(table, (machine, codes, origin) => machine.Screen.TryTypeLater(codes, origin));
        var taken = skimmer.Skim(machine, bytes, offset, stretch);
        if (taken > 0)
            machine.Tube.EndSaver();
        allowance.EarnByBytes(taken);
        revision += taken;
        return taken;
    }

    public override string DecodeText(ReadOnlySpan<byte> bytes) => machine.Style.Decode(bytes, machine.LeadBefore);

    public override byte[] EncodeText(string text) => Style.Encode(text, machine.Maker.Pages);

    public override Frame RenderNow(string? view = null) => (macro?.Live ?? machine).Render(view, Clock.Now);

    public override Frame RenderSettled(string? view = null) => (macro?.Settled ?? machine).Render(view, null);

    public override IEnumerable<IInspector> CreateInspectors() => flash is null ? [] : [new FlashWatch()];

    public override void AdvanceTo(TimeSpan time)
    {
        base.AdvanceTo(time);
        macro?.CatchUp(Clock.Now);
    }

    public override bool OnEvent(LineEvent lineEvent, Record record)
    {
        if (lineEvent is Stimulus { Values: [0 or 1, >= 0 and <= 0xFF] } input && input.Name == NoritakeQueryCommands.PortInput.Name)
            machine.PortInputs[input.Values[0]] = input.Values[1];
        return false;
    }

    public override void SaveState(Utf8JsonWriter writer)
    {
        if (flash is not null)
            FlashFile.Save(writer, flash);
    }

    public override IEnumerable<(string Name, string Value)> DescribeState()
    {
        var now = macro?.Live ?? machine;
        var (screen, style, pane) = (now.Screen, now.Style, now.Screen.Window);
        var (area, pitch) = (pane.Area, now.Maker.Typeface.Pitch(style));
        yield return ("cursor", $"column {pane.Cursor.X}, row {pane.Cursor.Y / 8}{(pane.HeldWidth > 0 ? ", scroll on" : "")}");
        yield return ("window",
            $"{(screen.WindowNumber == 0 ? "base" : screen.WindowNumber)}: {area.Width}x{area.Height} at {area.X},{area.Y}");
        yield return ("write mode", $"MD{(int)pane.Mode + 1}, mixture {style.Mix.ToString().ToLowerInvariant()}");
        string?[] font =
        [
            $"{pitch.Width}x{pitch.Height}", style.ScaleX * style.ScaleY > 1 ? $"magnified {style.ScaleX}x{style.ScaleY}" : null,
            style.Proportional ? "proportional" : null, style.Bold ? "bold" : null, style.Reverse ? "reverse" : null,
            style.Kanji ? "kanji" : null, style.UsesDownloads ? "downloads on" : null,
        ];
        yield return ("font", string.Join(", ", font.OfType<string>()));
        yield return ("code page", $"{style.PageName}, {style.Nation.Title()}");
        yield return ("scroll speed", $"{style.ScrollSpeed}{(style.SmoothScroll ? ", favouring quality" : "")}");
        yield return ("brightness", now.Tube.PowerOn ? $"{now.Tube.Brightness}%" : "power off");
        if (flash is null)
            yield break;
        yield return ("mode", now.Mode switch
        {
            OperatingMode.UserSetUp => "user set-up",
            OperatingMode.MemoryRewrite => "memory rewrite",
            _ => macro is null ? "normal" : "running a macro",
        });
        yield return ("port 0", $"outputs {now.Port.Outputs:B8}, levels {now.Port.Levels:B8}");
    }

    protected bool ReadCommand(Record record)
    {
        if (machine.Mode != OperatingMode.MemoryRewrite)
            return table.Read(record);
        if (!record.Has(OpaqueRun) && !record.AtPause)
            return false;
        record.Command = NoritakeSetUpCommands.RewriteData;
        record.Take(Math.Min(OpaqueRun, record.Rest.Length));
        return true;
    }

    protected void ApplyCommand(Record record)
    {
        revision++;
        allowance.EarnByBytes(record.Length);
        if (macro is not null)
        {
            (machine, macro) = (macro.Stop(Clock, timed: record.Time is not null), null);
            machine.Answer = Reply;
            record.Detail = "stops the macro";
        }
        MacroBody.Annotate(record, machine.Style, Severity.Error);
        machine.Run(record);
        StartMacro(record);
    }

    private void StartMacro(Record? cause)
    {
        if (machine.MacroToRun is not { } next)
            return;
        machine.MacroToRun = null;
        if (allowance.First > 0)
        {
            macro = new(machine, next, allowance, new Playback(new Annotator(new(), Severity.Error)), cause, Announce);
            return;
        }
        machine.Screen.Clear();
        cause?.Report(Rules.Assumed, 0, "the macro is not run: macros have done all the work that a capture of this length is allowed",
            "a real display runs it; here the window is cleared, as it is when a macro stops");
    }
}

using System.Text.Json;
using DisplayTap.Decoding;
using DisplayTap.Line;
using DisplayTap.Raster;
using DisplayTap.Spec;

namespace DisplayTap.Devices.DspA01;

/// <summary>A DSP-A01, powered on.</summary>
internal sealed class DspDevice : Device
{
    public const string PendingView = "pending";

    private readonly Envelope envelope = new();
    private readonly TextSkimmer skimmer;
    private readonly Guidance guidance;
    private readonly Watch visible = new();
    private readonly Watch pending = new();
    private (Look Look, Frame Frame)? rendered;

    // Follows the block of a script that is being encoded, so that its text takes the code page that it selects.
    private MacroDraft? draft;

    public DspDevice(DeviceOptions options)
    {
        var flash = new Flash(options.Fonts);
        if (options.State is { } state)
            FlashFile.Load(flash, state.Memory);
        else
            Placeholders.Fill(flash);
        flash.Switches.Apply(options);
        var display = Display = new(this, flash);
        (guidance, skimmer) = (new(display), new(display));
        ReplyGrammar = new ResponseGrammar(Ledger);
        PowerOnNotice = flash.Switches.AnnouncesPowerOn ? [.. Responses.Initialized.Code, 0] : [];
    }

    public override int LongestRecord => Envelope.LongestRecord;

    public override IGrammar ReplyGrammar { get; }

    public override byte[] PowerOnNotice { get; }

    public override long Revision => RevisionOf(null);

    public override TimeSpan? NextChange => Display.Stage.Now.Until;

    public override TimeSpan SettlesAt => Display.Stage.EndOfPassing ?? base.SettlesAt;

    private Display Display
    {
        get
        {
            skimmer.Flush();
            return field;
        }
    }

    public override long RevisionOf(string? view) => (view is null ? visible : pending).RevisionAt(LookAt(view, Display.Stage.Settled));

    public override bool Read(Record record) => envelope.Read(record);

    public override void Apply(Record record)
    {
        draft = null;
        envelope.Pass(record);
        if (!record.Refused)
            record.Command.Run(record.Command is Command<Canvas> ? Display.Canvas : Display, record);
    }

    public override int Skim(ReadOnlySpan<byte> bytes, long offset, Stretch stretch) =>
        envelope.IsSkipping ? 0 : skimmer.Skim(bytes, offset, stretch);

    public override string DecodeText(ReadOnlySpan<byte> bytes) => Display.Canvas.Codes.Decode(bytes);

    public override byte[] EncodeText(string text) => (draft?.Canvas ?? Display.Canvas).Codes.Encode(text);

    public override byte[] Wrap(byte[] command) => Envelope.Wrap(command);

    public override byte[] Nest(byte[] command)
    {
        var nested = MacroGrammar.Nest(command);
        (draft ??= new(Display.Scratch())).Follow(nested);
        return nested;
    }

    public override bool DropsUnfinishedInput(LineEvent lineEvent) => Guidance.ClearsInput(lineEvent);

    public override bool OnEvent(LineEvent lineEvent, Record record)
    {
        draft = null;
        skimmer.Flush();
        if (lineEvent is not VendorRequest request)
            return lineEvent is Stimulus stimulus && guidance.Press(stimulus, record);
        if (DropsUnfinishedInput(request))
            envelope.Reset();
        guidance.Request(request, record);
        return true;
    }

    public override Frame RenderNow(string? view = null) => Render(LookAt(view, Display.Stage.Now.Screen));

    public override Frame RenderSettled(string? view = null) => Render(LookAt(view, Display.Stage.Settled));

    public override IEnumerable<(string Name, string Value)> DescribeState()
    {
        var (canvas, flash, stage) = (Display.Canvas, Display.Flash, Display.Stage);
        var ids = flash.Templates.Ids.Where(id => flash.Templates[id] == canvas.Template).Select(id => $"{id}");
        yield return ("mode", stage.Mode + (stage.Event is not null && !stage.InGuide ? ", with a guide waiting for the switch" : ""));
        yield return ("template", canvas.Template is null ? "none" : ids.FirstOrDefault("one that is no longer registered"));
        yield return ("text element", canvas.SelectedText is { } element ? $"_var{element}" : "none");
        yield return ("next screen", (canvas.IsStarted ? "drawn, and waiting for DPU" : "not begun") + (Display.IsTimed ? ", timed" : ""));
        yield return ("backlight", Display.Backlight ? $"on, at {flash.Switches.Brightness}%" : "off");
        yield return ("memory switches", Hex.Format(flash.Switches.Values));
        yield return ("user area", $"{flash.InUse} bytes in use, {flash.Used} used, {flash.Unused} unused");
    }

    public override void SaveState(Utf8JsonWriter writer) => FlashFile.Save(Display.Flash, Display.MinutesOn, writer);

    private Look LookAt(string? view, Screen shown)
    {
        var switches = Display.Flash.Switches;
        return view == PendingView
            ? new(Display.Canvas.Screen, Rotated: false, 100)
            : new(shown, switches.IsRotated(Display.Stage.InGuide), Display.Backlight ? switches.Brightness : 0);
    }

    private Frame Render(Look look)
    {
        if (rendered?.Look.SameAs(look) != true)
            rendered = (look, look.Screen.Render(look.Rotated) with { Brightness = look.Brightness });
        return rendered.Value.Frame;
    }

    /// <summary>All that decides a frame.</summary>
    private readonly record struct Look(Screen Screen, bool Rotated, int Brightness)
    {
        public bool SameAs(Look other) => Rotated == other.Rotated && Brightness == other.Brightness && Screen.SameAs(other.Screen);
    }

    /// <summary>Counts the changes of a view, when asked.</summary>
    private sealed class Watch
    {
        private Look? last;
        private long revision;

        public long RevisionAt(Look look)
        {
            if (last?.SameAs(look) != true)
                revision++;
            last = look;
            return revision;
        }
    }

    private sealed record MacroDraft(Canvas Canvas)
    {
        public void Follow(byte[] nested)
        {
            var grammar = new MacroGrammar(Canvas);
            if (new Playback(grammar).Read(nested, 0) is { } record)
                grammar.Apply(record);
        }
    }
}

using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Raster;
using DisplayTap.Spec;
using DisplayTap.Text;

namespace DisplayTap.Devices.GraphicVfd;

/// <summary>Noritake chapter 2. The Futaba is always in the first.</summary>
internal enum OperatingMode
{
    Normal,
    UserSetUp,
    MemoryRewrite,
}

/// <summary>All the state of a display in normal command mode, on a clock. A macro runs on a copy.</summary>
internal sealed class Machine
{
    public const int RamImageSize = 0x400;

    private const int CommandWork = 16;
    private const int WholeMemoryWork = 64;

    private readonly FontSet fonts;
    private Animation? animation;

    public Machine(Maker maker, FontSet fonts, Flash flash, VirtualClock clock)
    {
        (Maker, Flash, Clock, this.fonts) = (maker, flash, clock, fonts);
        Reset();
    }

    private Machine(Machine other, VirtualClock clock)
    {
        (Maker, Flash, Clock, fonts) = (other.Maker, other.Flash, clock, other.fonts);
        (Screen, Tube, RamImages, Port) = (other.Screen.Clone(), other.Tube.After(clock.Now), other.RamImages.Clone(), other.Port);
        (Mode, RamMacro, PortInputs) = (other.Mode, other.RamMacro, other.PortInputs);
    }

    public Maker Maker { get; }

    public Flash Flash { get; }

    public VirtualClock Clock { get; }

    public Screen Screen { get; private set; } = null!;

    public Tube Tube { get; private set; } = null!;

    public ImageBank RamImages { get; private set; } = null!;

    public TextStyle Style => Screen.Style;

    public OperatingMode Mode { get; set; }

    public Macro? RamMacro { get; set; }

    /// <summary>Port 0: which bits are outputs, and their levels.</summary>
    public (int Outputs, int Levels) Port { get; set; }

    /// <summary>The levels that the world puts on the two ports.</summary>
    public int[] PortInputs { get; } = new int[2];

    /// <summary>A macro that the last command asked for, with the times to run it by.</summary>
    public Macro? MacroToRun { get; set; }

    /// <summary>Inside a macro: the pause after each character, and the offset of the command that started it.</summary>
    public (TimeSpan Interval, long Origin)? Playing { get; init; }

    /// <summary>False when only the screen at rest will be drawn, so that actions need keep no picture of their start.</summary>
    public bool IsWatched { get; set; } = true;

    /// <summary>Sends a reply: the request, the reply's declaration, its bytes, and whether the manual settles them all.</summary>
    public Action<Record, Command, byte[], bool>? Answer { get; set; }

    /// <summary>The first byte of a pair that was waiting when the last record began.</summary>
    public byte LeadBefore { get; private set; }

    /// <summary>What this copy has done, roughly by cost: 1 for a character, 16 for a command or a scroll, 64 for an action.</summary>
    public long Work { get; private set; }

    /// <summary>A copy on another clock, with no action under way.</summary>
    public Machine Fork(VirtualClock clock, (TimeSpan, long)? playing = null) => new(this, clock) { Playing = playing };

    public void Run(Record record)
    {
        Work += CommandWork + (record.Command.Is(Traits.Text) ? record.Length : 0);
        Tube.EndSaver();
        LeadBefore = Screen.Lead;
        if (LeadBefore != 0 && !record.Command.Is(Traits.Text))
        {
            Screen.DropLead();
            Troubles.Report(Trouble.BrokenPair, record, 0, Maker);
        }
        if (record.Refused)
            return;
        var command = record.Command;
        if (!command.Is(Traits.Text | Traits.MovesCursor | Traits.Clears))
            Screen.DrawBacklog();
        command.Run(command is Command<TextStyle> ? Style : this, record);
        Tube.ShowCursor(Screen.MarkOwner.ShowsCursor, Clock.Now);
        ReportTroubles(record, 0, Trouble.None);
    }

    /// <summary>ESC @.</summary>
    public void Initialize()
    {
        (Screen, Tube, RamImages) = (new(Maker, fonts, Flash), new(), new(RamImageSize));
        (RamMacro, Port) = (null, default);
        if (!Flash.Switches.Any(value => value is not null))
            return;
        foreach (var item in MemorySwitch.All)
            item.Apply(this, item.ValueIn(Flash));
    }

    /// <summary>Power-on, or the end of user set-up mode. A program macro cannot be run.</summary>
    public void Reset()
    {
        Initialize();
        Mode = OperatingMode.Normal;
        MacroToRun = Flash.Macros.ElementAtOrDefault(MemorySwitch.StartUpMacro.ValueIn(Flash) - 1);
    }

    /// <summary>Takes a run of text, or HT.</summary>
    public void Type(Record record)
    {
        if (Mode == OperatingMode.UserSetUp)
            record.Report(Rules.Assumed, 0, "the display is still in user set-up mode", "its screen is assumed to stay blank");
        if (Playing is not null || !record.Command.IsTextRun || !record.IsContiguous || !Screen.TryTypeLater(record.Bytes, record.Offset))
            TypeEach(record);
    }

    /// <param name="draw">Takes the memory from how it is now to how it is after so many steps.</param>
    public void Animate(int steps, TimeSpan step, Action<DisplayMemory, int> draw)
    {
        Work += WholeMemoryWork;
        if (step > TimeSpan.Zero && IsWatched)
            Start(new StepAnimation(Screen.Clone(), Clock.Now, step, steps, draw));
        else
            Clock.Hold(step * steps);
        draw(Screen.Memory, steps);
    }

    public TimeSpan? NextChange(TimeSpan now) =>
        new[] { Tube.NextChange(now), animation?.End > now ? animation.NextChange(now) : null }.Min();

    /// <param name="now">Null for the screen at rest.</param>
    public Frame Render(string? view, TimeSpan? now)
    {
        var screen = animation?.End > now ? animation.At(now.Value) : Screen;
        var frame = view is null
            ? Tube.Show(screen, Maker.Panel, now, blanked: Mode == OperatingMode.UserSetUp)
            : screen.Memory.ToFrame(Maker.Panel, Maker.MemoryWidth);
        return frame with { Brightness = Tube.Brightness, Cursor = screen.Window.Cursor };
    }

    private void TypeEach(Record record)
    {
        var interval = Playing?.Interval ?? TimeSpan.Zero;
        var slow = interval > TimeSpan.Zero || (Style.ScrollSpeed > 0 && Screen.Window.Mode == WriteMode.HorizontalScroll);
        var typing = slow ? new TypingAnimation(Screen.Clone(), Clock.Now, interval) : null;
        var reported = Trouble.None;
        var bytes = record.Bytes;
        for (var i = 0; i < bytes.Length; i++)
        {
            var origin = Playing?.Origin ?? record.OffsetOf(i);
            var isCharacter = Screen.Type(bytes[i], origin);
            Work += Screen.Scrolled.Distance > 0 ? CommandWork : 0;
            typing?.Add(bytes[i], origin, Screen.Scrolled.Distance, isCharacter);
            reported |= ReportTroubles(record, i, reported);
        }
        if (typing is not null)
            Start(typing);
    }

    private void Start(Animation next)
    {
        Work += CommandWork;
        animation = next;
        Clock.Hold(next.End - Clock.Now);
    }

    private Trouble ReportTroubles(Record record, int index, Trouble reported)
    {
        var met = Screen.Troubles;
        Screen.Troubles = Trouble.None;
        if ((met & ~reported) != 0)
            Troubles.Report(met & ~reported, record, index, Maker);
        return met;
    }
}

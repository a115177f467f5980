namespace DisplayTap.Devices.DspA01;

/// <summary>Which screen is shown when (6.6): a guide, over a macro or a timed screen, over the host's last screen or standby.</summary>
internal sealed class Stage(VirtualClock clock, Flash flash, MacroPlayer macros)
{
    private static readonly Scene[] Nothing = [new(Screen.Blank, 0)];

    // The canvas whose last update had no DPT before it. Null in standby mode.
    private Canvas? customer;

    // A screen that was drawn after DPT and given no time.
    private Screen? held;
    private Show? passing;
    private Show? guide;
    private TimeSpan standbySince;

    /// <summary>The guide for the printer's event, until the event ends. It waits here while it is not shown.</summary>
    public Scene[]? Event { get; private set; }

    public bool InGuide => guide is not null;

    public bool InStandby => Mode == "standby";

    public string Mode => InGuide ? "guide" : customer is null && held is null && Passing is null ? "standby" : "customer";

    public TimeSpan? EndOfPassing => passing?.End;

    /// <summary>The screen now, and when it will change by itself.</summary>
    public (Screen Screen, TimeSpan? Until) Now =>
        (guide ?? Passing)?.At(clock.Now) ?? ((held ?? customer?.Shown) is { } screen ? (screen, null) : StandbyShow.At(clock.Now));

    public Screen Settled =>
        guide?.AtRest ?? (passing is { End: null } endless ? endless.AtRest : held ?? customer?.Shown ?? StandbyShow.AtRest);

    private Show? Passing => passing?.End <= clock.Now ? null : passing;

    private Show StandbyShow => new(macros.Play(flash.StandbyMacro).Scenes is [_, ..] scenes ? scenes : Nothing, 0, standbySince);

    public void Show(Canvas canvas) => (customer, held, passing) = (canvas, null, null);

    public void Standby() => (customer, held, passing, standbySince) = (null, null, null, clock.Now);

    public void Hold(Screen screen)
    {
        if (!InGuide)
            (held, passing) = (screen, null);
    }

    /// <summary>Starts a macro or a timed screen. In guide mode, only untimed screens go on in the background.</summary>
    public void Play(Scene[] scenes, int passes)
    {
        if (InGuide || scenes.Length == 0)
            return;
        passing = new(scenes, passes, clock.Now);
        standbySince = passing.Value.End ?? clock.Now;
    }

    public void Notify(Scene[] scenes)
    {
        Event = scenes;
        if (InGuide || flash.Switches.ShowsGuideAtOnce)
            EnterGuide(scenes);
    }

    public void EndEvent()
    {
        Event = null;
        LeaveGuide();
    }

    public void ToggleGuide()
    {
        if (InGuide)
            LeaveGuide();
        else if (Event is not null)
            EnterGuide(Event);
    }

    // 6.9.1: there is no way back to a macro or to a screen drawn after DPT.
    private void EnterGuide(Scene[] scenes) => (guide, held, passing) = (new(scenes, 0, clock.Now), null, null);

    private void LeaveGuide()
    {
        if (InGuide)
            (guide, standbySince) = (null, clock.Now);
    }
}

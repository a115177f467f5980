using DisplayTap.Decoding;

namespace DisplayTap.Devices.DspA01;

/// <summary>The model that commands act on: the flash, the screen that is being drawn, and the stage that shows it.</summary>
internal sealed class Display
{
    private readonly VirtualClock clock;
    private Canvas main;

    // The screen that is being drawn after a DPT.
    private Canvas? timed;

    public Display(Device device, Flash flash)
    {
        (clock, Flash) = (device.Clock, flash);
        main = new(flash, common: false);
        Answers = new(device, flash);
        Macros = new(flash);
        Stage = new(clock, flash, Macros);
    }

    public Flash Flash { get; }

    public Answers Answers { get; }

    public MacroPlayer Macros { get; }

    public Stage Stage { get; }

    public bool Backlight { get; set; } = true;

    /// <summary>Where drawing commands go.</summary>
    public Canvas Canvas => timed ?? main;

    public bool IsTimed => timed is not null;

    public long MinutesOn => clock.Now.Ticks / TimeSpan.TicksPerMinute;

    /// <summary>A canvas as a macro would find it, for following one without running it.</summary>
    public Canvas Scratch() => new(Flash, common: true, main.Template);

    public void Update(Record record)
    {
        var seconds = record["seconds"];
        Flash.CountScreen();
        if (timed is null)
        {
            if (seconds > 0)
                record.Report(DspRules.NoEffect, record.Length - 1, "the time needs a DPT before the screen is drawn", "the screen stays");
            Stage.Show(main.Update());
            return;
        }
        if (seconds == 0)
            Stage.Hold(timed.Update().Shown);
        else
            Stage.Play([new(timed.Update().Shown, seconds)], 1);
        if (timed.ChoseTemplate)
            main.Deselect();
        timed = null;
    }

    public void BeginTimed(Record record)
    {
        if (timed is null && main.IsStarted)
            record.Report(DspRules.NoEffect, 0, "drawing has begun since the last DPU", "the next screen is not timed",
                "send DPT before drawing");
        else
            timed ??= Scratch();
    }

    public void Standby()
    {
        (main, timed) = (new(Flash, common: false), null);
        Stage.Standby();
    }

    public void RunMacro(Record record)
    {
        if (Flash.Macros.Require(record, "id", DspRules.NoEffect) is null)
            return;
        var run = Macros.Play(record["id"], main.Template);
        ReportRun(record, record["id"], run);
        if (run.Scenes.Length == 0)
            return;
        Flash.CountScreen();
        Stage.Play(run.Scenes, record["count"]);
        if (run.ChoseTemplate)
            main.Deselect();
    }

    /// <summary>Puts the faults of a macro's commands on the record that ran it.</summary>
    public static void ReportRun(Record record, int id, MacroRun run)
    {
        foreach (var finding in run.Findings)
            record.Add(finding with { Offset = record.Offset, Message = $"in macro {id}, {finding.Message}" });
        if (run.Scenes.Length == 0)
            record.Report(DspRules.NoEffect, 0, $"macro {id} has no DPU", "the screen stays");
    }

    public void SetStandbyMacro(Record record)
    {
        if (Flash.StandbyMacro != record["id"])
            Flash.Wrote(record, "the ID of the standby macro");
        Flash.StandbyMacro = record["id"];
    }

    public void SetSwitches(Record record)
    {
        if (Flash.Switches.Write(record))
            Flash.Wrote(record, "a memory switch");
    }

    public long Minutes(bool resettable) => MinutesOn + (resettable ? Flash.Minutes.Resettable : Flash.Minutes.Total);

    public void ResetCounter(Record record)
    {
        Flash.Minutes = (-MinutesOn, Flash.Minutes.Total);
        Flash.Wrote(record, "the maintenance counter");
    }
}

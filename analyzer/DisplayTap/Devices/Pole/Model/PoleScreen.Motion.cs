using System.Globalization;

namespace DisplayTap.Devices.Pole.Model;

// All that moves by itself. Each is a function of the time, laid over the characters, so that waiting costs nothing.
internal sealed partial class PoleScreen
{
    /// <summary>The unit of US E and US ^ (4.1.2).</summary>
    public static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);

    private const int AlwaysDark = 255;

    private static readonly TimeSpan ScrollStep = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan RowBlinkStep = TimeSpan.FromMilliseconds(500);

    private (RowEffect Kind, TimeSpan Since)[] effects = new (RowEffect, TimeSpan)[Rows];
    private (int Ticks, TimeSpan Since) blink;
    private (TimeSpan Value, TimeSpan Since) clock;

    // A marquee runs on the upper row and the clock stands on the lower. The characters under each are blank.
    private (Slot[] Text, bool Once, TimeSpan Since)? marquee;
    private (bool Seconds, long Origin)? clockFace;

    /// <summary>When the command that is being carried out runs.</summary>
    public TimeSpan Now { get; set; }

    public bool HasMarquee => marquee is not null;

    /// <summary>When a single pass of a marquee ends, or zero.</summary>
    public TimeSpan SettlesAt => marquee is { Once: true } run ? run.Since + (ScrollStep * run.Text.Length) : TimeSpan.Zero;

    /// <summary>The end of the step that is under way, where steps of this length have followed each other since a time.</summary>
    public static TimeSpan NextStep(TimeSpan since, TimeSpan step, TimeSpan now) =>
        since + new TimeSpan((Steps(since, step, now) + 1) * step.Ticks);

    public void Blink(int ticks) => blink = (ticks, Now);

    public void SetEffect(int row, RowEffect effect) => effects[row] = (effect, Now);

    public void StartMarquee(ReadOnlySpan<byte> codes, long origin, bool once)
    {
        Erase(0, Columns);
        var text = new Slot[codes.Length];
        for (var i = 0; i < text.Length; i++)
            text[i] = SlotOf(codes[i], origin + i);
        marquee = (text, once, Now);
    }

    public void SetClock(int hour, int minute) => clock = (new(hour, minute, 0), Now);

    public void ShowClock(bool seconds, long origin)
    {
        Erase(Columns, Columns);
        clockFace = (seconds, origin);
    }

    /// <summary>Whether the whole screen is dark at a time, or at rest if that is null.</summary>
    public bool IsDark(TimeSpan? time) =>
        blink.Ticks == AlwaysDark || (blink.Ticks > 0 && Steps(blink.Since, Tick * blink.Ticks, time) % 2 == 1);

    /// <summary>The forty characters as they stand at a time, or at rest if that is null.</summary>
    public Slot[] Visible(TimeSpan? time)
    {
        Slot[] shown = [.. Current];
        PaintMarquee(shown.AsSpan(0, Columns), time);
        PaintClock(shown.AsSpan(Columns), time);
        for (var y = 0; y < Rows; y++)
        {
            var row = shown.AsSpan(y * Columns, Columns);
            var (kind, since) = effects[y];
            if (IsDark(time) || (kind == RowEffect.Blink && Steps(since, RowBlinkStep, time) % 2 == 1))
                row.Fill(Slot.Blank);
            else if (kind == RowEffect.Rotate)
                PaintRing(row, row.ToArray(), Columns, Steps(since, ScrollStep, time));
        }
        return shown;
    }

    public TimeSpan? NextChange(TimeSpan now) => Timers(now).Min(timer => (TimeSpan?)NextStep(timer.Since, timer.Step, now));

    /// <summary>What moves, in words.</summary>
    public IEnumerable<string> Motions(TimeSpan now) => Timers(now).Select(timer => timer.Name);

    private static long Steps(TimeSpan since, TimeSpan step, TimeSpan? time) => ((time ?? since) - since).Ticks / step.Ticks;

    // The text stands at the start of a ring that is otherwise blank, and the row shows the ring from some place on.
    private static void PaintRing(Span<Slot> row, Slot[] text, int ringLength, long place)
    {
        for (var x = 0; x < row.Length; x++)
        {
            var index = (place + x) % ringLength;
            row[x] = index < text.Length ? text[index] : Slot.Blank;
        }
    }

    private IEnumerable<(string Name, TimeSpan Since, TimeSpan Step)> Timers(TimeSpan now)
    {
        if (blink.Ticks == AlwaysDark)
            yield break;
        if (blink.Ticks > 0)
            yield return ("the screen blinks", blink.Since, Tick * blink.Ticks);
        if (marquee is { } run && (!run.Once || now < SettlesAt))
            yield return ("marquee", run.Since, ScrollStep);
        if (clockFace is { } face)
            yield return ("clock", clock.Since, TimeSpan.FromSeconds(face.Seconds ? 1 : 60));
        for (var y = 0; y < Rows; y++)
        {
            if (effects[y].Kind == RowEffect.Blink)
                yield return ($"row {y + 1} blinks", effects[y].Since, RowBlinkStep);
            else if (effects[y].Kind == RowEffect.Rotate)
                yield return ($"row {y + 1} rotates", effects[y].Since, ScrollStep);
        }
    }

    private void PaintMarquee(Span<Slot> row, TimeSpan? time)
    {
        if (marquee is { } run && (!run.Once || time < SettlesAt))
            PaintRing(row, run.Text, run.Text.Length + Columns, Steps(run.Since, ScrollStep, time));
    }

    private void PaintClock(Span<Slot> row, TimeSpan? time)
    {
        if (clockFace is not { } face)
            return;
        var value = clock.Value + ((time ?? clock.Since) - clock.Since);
        var text = value.ToString(face.Seconds ? @"hh\:mm\:ss" : @"hh\:mm", CultureInfo.InvariantCulture);
        for (var i = 0; i < text.Length; i++)
            row[Columns - text.Length + i] = new(text[i], face.Origin);
    }

    private void EndMotion(int row)
    {
        if (row == 0)
            marquee = null;
        else
            clockFace = null;
    }

    private void StopTimers()
    {
        Array.Clear(effects);
        blink = default;
        SetClock(0, 0);
    }
}

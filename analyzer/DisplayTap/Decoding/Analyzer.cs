using DisplayTap.Devices;
using DisplayTap.Findings;
using DisplayTap.Line;
using DisplayTap.Spec;

namespace DisplayTap.Decoding;

/// <summary>Follows one line: steps the decoders and the device model together, and tells its observers of each record.</summary>
internal sealed class Analyzer : ILineSink
{
    /// <summary>A silence this long ends a run of text, and marks a screen that the host meant to be seen.</summary>
    public static readonly TimeSpan PauseLength = TimeSpan.FromMilliseconds(100);

    private readonly StreamDecoder host;
    private readonly StreamDecoder display;
    private readonly IInspector[] inspectors;
    private readonly LineFaults faults = new();
    private readonly Stretch stretch = new();
    private IAnalysisObserver[] observers = [];
    private TimeSpan? lastHostTime;
    private bool hostSpoke;
    private bool hearsDisplay;

    /// <exception cref="InputException">A setting or the stored state is bad.</exception>
    public Analyzer(Profile profile, DeviceOptions? options = null)
    {
        Profile = profile;
        Device = profile.PowerOn(options);
        Device.Replied = OnReplied;
        host = new(Device, Direction.Host, OnHostRecord) { Skim = Skim };
        display = new(Device.ReplyGrammar, Direction.Display, OnDisplayRecord);
        inspectors = [.. Inspectors.For(profile, Device)];
    }

    public Profile Profile { get; }

    public Device Device { get; }

    /// <summary>Each character is a record, so observers see every screen that a pause inside a run of text could show.</summary>
    public bool SplitsText { get => host.SplitsText; init => host.SplitsText = value; }

    /// <summary>How many bytes the host has sent.</summary>
    public long HostBytes { get; private set; }

    /// <summary>How many bytes the display has sent.</summary>
    public long DisplayBytes { get; private set; }

    public Analyzer Add(IAnalysisObserver observer)
    {
        observers = [.. observers, observer];
        if (observer.WantsEveryRecord)
            host.Skim = null;
        return this;
    }

    public Analyzer Add(Action<Record> onRecord) => Add(new RecordObserver(onRecord));

    public void OnData(Direction direction, ReadOnlySpan<byte> bytes, TimeSpan? time)
    {
        if (bytes.IsEmpty)
            return;
        foreach (var observer in observers)
            observer.OnBytes(direction, bytes, time);
        if (time - lastHostTime >= PauseLength)
            Pause();
        if (direction == Direction.Host)
        {
            (lastHostTime, hostSpoke) = (time, true);
            HostBytes += bytes.Length;
            host.Feed(bytes, HostBytes - bytes.Length, time);
        }
        else
        {
            hearsDisplay = true;
            DisplayBytes += bytes.Length;
            display.Feed(bytes, DisplayBytes - bytes.Length, time);
        }
    }

    public void OnEvent(LineEvent lineEvent)
    {
        foreach (var inspector in inspectors)
            inspector.Observe(lineEvent, HostBytes);
        switch (lineEvent)
        {
            case LineInfo info:
                hearsDisplay |= info.HearsDisplay;
                break;
            case LineFault fault:
                faults.Add(fault, BytesIn(fault.Direction));
                break;
            case HostPause pause:
                Pause();
                AdvanceTo(Device.Clock.Now + pause.Duration);
                break;
            case VendorRequest or Stimulus:
                OnDeviceEvent(lineEvent);
                break;
        }
        foreach (var observer in observers)
            observer.OnEvent(lineEvent);
    }

    /// <summary>Decodes a run of text that is waiting to see whether it goes on, so that the screen shows it.</summary>
    public void Flush() => host.Pause();

    /// <summary>On a live line: it is now this time, and nothing has come.</summary>
    public void Idle(TimeSpan now)
    {
        if (hostSpoke && now - lastHostTime < PauseLength)
            return;
        Pause();
        AdvanceTo(now);
    }

    /// <summary>The capture has ended.</summary>
    public void Finish()
    {
        host.Finish();
        display.Finish();
        Device.Ledger.GiveUp();
        ReportMissingReplies(null);
        foreach (var direction in Enum.GetValues<Direction>().Where(faults.Remain))
        {
            var record = EmptyRecord(direction, Junk.Gap, null);
            faults.AttachAll(record);
            Publish(record);
        }
    }

    /// <summary>Moves the device's clock on, if the time is ahead of it.</summary>
    public void AdvanceTo(TimeSpan time)
    {
        if (time <= Device.Clock.Now)
            return;
        foreach (var observer in observers)
            observer.OnTimePassing(time);
        Device.AdvanceTo(time);
    }

    private void Pause()
    {
        if (!hostSpoke)
            return;
        hostSpoke = false;
        host.Pause();
        display.Pause();
        foreach (var observer in observers)
            observer.OnPause();
    }

    private void OnHostRecord(Record record)
    {
        // A packet's own bytes do not wait for the action that its payload began, or a live view would skip that action.
        record.ReadyAt = Device.Clock.BusyUntil;
        var ready = record.Command.Is(Traits.Framing) ? Device.Clock.Now : record.ReadyAt;
        AdvanceTo(record.EndTime is { } arrival && arrival > ready ? arrival : ready);
        record.Grammar.Apply(record);
        Publish(record);
        if (Device.Ledger.HasMissed)
            ReportMissingReplies(record.Time);
    }

    private int Skim(ReadOnlySpan<byte> bytes, long offset, TimeSpan? time)
    {
        // A stretch neither moves the clock nor waits for the display.
        var (now, ready) = (Device.Clock.Now, Device.Clock.BusyUntil);
        if (time > now || time < ready || ready > now || !faults.IsEmpty)
            return 0;
        foreach (var inspector in inspectors)
        {
            if (!inspector.Allows(stretch))
                return 0;
        }
        (stretch.Records, stretch.LastSingle) = (0, -1);
        var length = Device.Skim(bytes, offset, stretch);
        if (length == 0)
            return 0;
        foreach (var inspector in inspectors)
            inspector.Skip(bytes[..length], stretch);
        foreach (var observer in observers)
            observer.OnSkimmed(stretch.Records);
        return length;
    }

    private void OnDisplayRecord(Record record)
    {
        Device.Ledger.Pair(record);
        record.Grammar.Apply(record);
        ReportMissingReplies(record.Time, record.Offset);
        Publish(record);
    }

    private void OnDeviceEvent(LineEvent lineEvent)
    {
        if (Device.DropsUnfinishedInput(lineEvent))
            host.Finish();
        else
            host.Pause();
        AdvanceTo(lineEvent.Time ?? Device.Clock.Now);
        var record = EmptyRecord(Direction.Host, Junk.Unknown, lineEvent.Time);
        if (Device.OnEvent(lineEvent, record))
            Publish(record);
    }

    private void OnReplied(byte[] bytes)
    {
        foreach (var observer in observers)
            observer.OnReply(bytes, Device.Clock.Now);
    }

    // Silence is a fault only if the capture would have held the reply.
    private void ReportMissingReplies(TimeSpan? time, long? offset = null)
    {
        while (Device.Ledger.TakeMissed() is { } missed)
        {
            if (!hearsDisplay)
                continue;
            var record = EmptyRecord(Direction.Display, Junk.NoReply, time, offset);
            missed.Report(record);
            Publish(record);
        }
    }

    private Record EmptyRecord(Direction direction, Command command, TimeSpan? time, long? offset = null)
    {
        var window = new Window();
        window.Mark(offset ?? BytesIn(direction), time);
        return new(window, Device, direction) { Command = command };
    }

    private long BytesIn(Direction direction) => direction == Direction.Host ? HostBytes : DisplayBytes;

    private void Publish(Record record)
    {
        faults.Attach(record);
        foreach (var inspector in inspectors)
            inspector.Inspect(record);
        foreach (var observer in observers)
            observer.OnRecord(record);
    }
}

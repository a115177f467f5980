using System.Diagnostics;
using DisplayTap.Capture;
using DisplayTap.Capture.Live;
using DisplayTap.Cli.Flags;
using DisplayTap.Decoding;
using DisplayTap.Detection;
using DisplayTap.Devices;
using DisplayTap.Line;
using DisplayTap.Spec;

namespace DisplayTap.Cli.Plumbing;

/// <summary>A capture or script that the user named, and all that they said about it.</summary>
/// <param name="Profile">Null when it was not given.</param>
internal sealed record Source(string Path, CaptureOptions Reading, Profile? Profile, DeviceOptions Device, Terminal Terminal)
{
    public string Name => Path == "-" ? "standard input" : Path;

    /// <summary>Results go to standard output while the capture is being read.</summary>
    public bool Streams { get; init; }

    private bool IsScript =>
        Reading.Input == CaptureFlags.Script
            || (Reading.Input is null && Path.EndsWith(ScriptFile.Extension, StringComparison.OrdinalIgnoreCase));

    /// <summary>Runs the whole capture through a display, which is detected if it was not named.</summary>
    /// <param name="prepare">Adds observers, before the first byte.</param>
    public Analyzer Analyze(Action<Analyzer> prepare)
    {
        Analyzer? analyzer = null;
        var detecting = Profile is not null ? null : new DetectingSink(Detected) { Settings = Device.Settings.Keys, IsEager = Path == "-" };
        try
        {
            Read(detecting ?? Open(Profile!));
        }
        catch (InputException)
        {
            // What was read before the fault is still reported.
            if (detecting is { HoldsBytes: true })
                detecting.Finish();
            analyzer?.Flush();
            throw;
        }
        detecting?.Finish();
        analyzer!.Finish();
        return analyzer;

        ILineSink Detected(Ranking ranking)
        {
            Terminal.Say($"{Name}: {ranking.Verdict}; -p names another");
            return Open(ranking.Best.Profile);
        }

        ILineSink Open(Profile profile)
        {
            prepare(analyzer = new(profile, Device));
            return analyzer;
        }
    }

    /// <summary>Ranks the profiles, reading no more of the capture than that takes.</summary>
    public Ranking Detect()
    {
        if (IsScript)
            throw new InputException($"{Name} is a script, which has no bytes until -p names its display: detect what `encode` writes");
        try
        {
            var detecting = new DetectingSink(ranking => throw new RankedException(ranking));
            Read(detecting);
            detecting.Finish();
            throw new UnreachableException();
        }
        catch (RankedException done)
        {
            return done.Ranking;
        }
    }

    /// <param name="wanted">The side whose silence deserves a warning: an empty capture passes every check.</param>
    public void Read(ILineSink sink, Direction wanted = Direction.Host)
    {
        var counter = new Counter(sink);
        ReadAll(counter);
        var (host, display) = counter.Bytes;
        if (wanted == Direction.Host && host == 0)
            Terminal.Warn($"{Name}: there are no bytes for the display{(display > 0 ? $", only {display} from it" : "")}");
        else if (wanted == Direction.Display && display == 0)
            Terminal.Warn($"{Name}: there are no bytes from the display");
    }

    private void ReadAll(ILineSink sink)
    {
        using var stream = new Progress(Path == "-" ? Terminal.OpenInput() : DiskFiles.OpenRead(Path), Name, Terminal)
        {
            Quiet = Streams && Terminal.OutIsTerminal,
        };
        if (IsScript)
        {
            var profile = Profile ?? throw new InputException($"{Name} is a script: name its display with -p");
            ScriptFile.Run(stream, Name, profile, Device, sink, Terminal.Warn);
            return;
        }
        try
        {
            var told = Reading with { Warn = text => Terminal.Warn($"{Name}: {text}"), Inform = text => Terminal.Say($"{Name}: {text}") };
            CaptureFile.Read(stream, told, sink);
        }
        catch (InputException problem)
        {
            throw new InputException($"{Name}: {problem.Message}", problem);
        }
    }

    private sealed class Counter(ILineSink sink) : ILineSink
    {
        public ByteCounts Bytes { get; private set; }

        public void OnData(Direction direction, ReadOnlySpan<byte> bytes, TimeSpan? time)
        {
            Bytes = Bytes.Plus(direction, bytes.Length);
            sink.OnData(direction, bytes, time);
        }

        public void OnEvent(LineEvent lineEvent) => sink.OnEvent(lineEvent);
    }

    /// <summary>Stops a reader, which pushes until its capture ends.</summary>
    private sealed class RankedException(Ranking ranking) : Exception
    {
        public Ranking Ranking { get; } = ranking;
    }
}

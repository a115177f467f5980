using DisplayTap.Capture.Ports;
using DisplayTap.Conformance.Goldens;
using DisplayTap.Decoding;
using DisplayTap.Devices;
using DisplayTap.Raster;
using DisplayTap.Reports.Checks;
using DisplayTap.Reports.Diffs;

namespace DisplayTap.Conformance.Gate;

/// <summary>One side of a diff.</summary>
/// <param name="Analyze">Runs the capture through a display, after the given step has added its observers.</param>
/// <param name="Line">The line's speed and frame, where the user gave them.</param>
internal sealed record DiffInput(
    string Name, DeviceOptions Device, Func<Action<Analyzer>, Analyzer> Analyze, (int? Baud, string? Frame) Line);

/// <summary>
/// Compares two captures. Their screens are the same when each would pass with the other as its golden, so the old one is read twice:
/// once to record its screens, and once to look for the new one's in it.
/// </summary>
internal static class CaptureDiff
{
    private const int MostScreens = 100_000;

    /// <exception cref="InputException">A capture is unreadable, or has too many screens to hold.</exception>
    public static DiffResult Compare(DiffInput old, DiffInput now, ScreenComparer comparer)
    {
        var fonts = old.Device.Fonts;
        var (oldLog, newLog) = (new CommandLog(), new CommandLog());
        ScreenRecorder oldScreens = new(comparer, fonts, MostScreens), newScreens = new(comparer, fonts, MostScreens);
        var before = Side(old, oldLog, oldScreens, Watch(old, oldLog, oldScreens));
        var forward = new ScreenMatcher(oldScreens.Screens, comparer, fonts, strict: false);
        var after = Side(now, newLog, newScreens, Watch(now, newLog, newScreens, new Passive(forward)));

        var failures = forward.Failures;
        if (failures.Count == 0)
        {
            var backward = new ScreenMatcher(newScreens.Screens, comparer, fonts, strict: false);
            Watch(old, null, backward);
            failures = [.. backward.Failures.Select(failure => Reverse(failure, comparer))];
        }

        var uses = oldLog.Uses.Keys.Union(newLog.Uses.Keys).Order(StringComparer.Ordinal)
            .Select(name => new CommandChange(name, oldLog.Uses.GetValueOrDefault(name), newLog.Uses.GetValueOrDefault(name)));
        return new(before, after, [.. uses], CommandDiff.Between(oldLog.Commands, newLog.Commands), failures)
        {
            EditsCover = oldLog.Truncated || newLog.Truncated ? CommandLog.MostListed : null,
        };
    }

    private static Analyzer Watch(DiffInput input, CommandLog? log, params IScreenObserver[] observers)
    {
        ScreenWatch? watch = null;
        var analyzer = input.Analyze(analyzer =>
        {
            analyzer.Add(watch = new(analyzer.Profile, input.Device, observers));
            if (log is not null)
                analyzer.Add(log);
        });
        watch!.Finish();
        return analyzer;
    }

    private static DiffSide Side(DiffInput input, CommandLog log, ScreenRecorder screens, Analyzer analyzer)
    {
        if (screens.Overflowed)
            throw new InputException($"{input.Name} has too many screens to compare: --mask what keeps changing, or cut the capture");
        var baud = input.Line.Baud ?? log.Line?.Baud ?? analyzer.Profile.FactoryBaud;
        var line = baud is { } speed ? new PortSettings { Baud = speed, Frame = input.Line.Frame ?? log.Line?.Frame ?? "8N1" } : null;
        var wireTime = line is null ? (TimeSpan?)null : WireTime.Of(analyzer.HostBytes, line);
        var commands = log.Uses.Values.Sum(use => use.Count);
        return new(input.Name, analyzer.Profile.Name, analyzer.HostBytes, commands, screens.Screens.Count, baud, wireTime);
    }

    // A screen of the new capture that the old one lacks, told from the old one's side like the rest.
    private static ScreenFailure Reverse(ScreenFailure failure, ScreenComparer comparer)
    {
        var difference = comparer.Difference(failure.Actual, failure.Expected, sameGlyphs: true);
        return new(ScreenFailureKind.Extra, failure.Screen, failure.Screens, failure.Actual, failure.Expected,
            difference.Judged, difference.Summary, Culprit: null);
    }

    /// <summary>Watches without a say in which screens are settled, so that both captures are recorded by the same rule.</summary>
    private sealed class Passive(IScreenObserver observer) : IScreenObserver
    {
        public bool OnState(Frame frame)
        {
            observer.OnState(frame);
            return false;
        }

        public void OnSettled(Frame frame, Blame blame) => observer.OnSettled(frame, blame);

        public void OnFinal(Frame frame, Blame blame) => observer.OnFinal(frame, blame);
    }
}

using System.Diagnostics;
using System.Runtime.CompilerServices;
using DisplayTap.Benchmarks.Raster;
using DisplayTap.Benchmarks.Traffic;

namespace DisplayTap.Benchmarks.Targets;

/// <summary>The rows about the library, which runs here as it does in a user's tests: under the JIT.</summary>
internal static class InProcess
{
    private const string ByDot = "ByDot";

    private static readonly byte[] Table = [.. Enumerable.Range(0, 256).Select(value => (byte)(value < 0x20 ? 1 : 0))];

    public static IEnumerable<Row> Library()
    {
        foreach (var family in Family.Names.Select(name => new Family(name)))
        {
            using var display = family.PowerOn();
            var times = Nanoseconds(() => family.Write(display, Family.PortRead), () => LookUp(family.Bytes));
            var (ours, loop) = (times[0] / family.Bytes.Length, times[1] / family.Bytes.Length);
            yield return new($"Decoding and checking, {family.Profile}", $"{ours:0.0} ns a byte", $"table look-up: {loop:0.00} ns",
                $"{ours / loop:0.0}× as long", "at most 10×", ours <= 10 * loop);

            var before = GC.GetAllocatedBytesForCurrentThread();
            family.Write(display, Family.PortRead);
            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            yield return new($"Allocation, {family.Profile}", $"{allocated:N0} bytes in {Family.Screens:N0} screens", "", "",
                "none", allocated == 0);
        }
    }

    /// <summary>Every pair in the raster classes: X and XByDot.</summary>
    public static IEnumerable<Row> Raster()
    {
        foreach (var (kind, set) in new (string, object)[] { ("1-bit", new MonoBitmapBenchmarks()), ("colour", new PixmapBenchmarks()) })
        {
            var names = set.GetType().GetMethods().Select(method => method.Name);
            foreach (var name in names.Where(name => name.EndsWith(ByDot, StringComparison.Ordinal)))
            {
                var times = Nanoseconds(Method(set, name[..^ByDot.Length]), Method(set, name));
                var (ours, byDot) = (times[0], times[1]);
                yield return new($"Raster, {kind} {name[..^ByDot.Length]}", $"{ours:N0} ns", $"dot by dot: {byDot:N0} ns",
                    $"{byDot / ours:0}× as fast", "10×", byDot >= 10 * ours);
            }
        }
    }

    private static Action Method(object set, string name)
    {
        var method = set.GetType().GetMethod(name)!;
        if (method.ReturnType == typeof(void))
            return method.CreateDelegate<Action>(set);
        var make = method.CreateDelegate<Func<object>>(set);
        return () => GC.KeepAlive(make());
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int LookUp(byte[] bytes)
    {
        var (table, controls) = (Table, 0);
        foreach (var value in bytes)
            controls += table[value];
        return controls;
    }

    /// <summary>The processor time of a call of each: the median of 31 batches, run by turns so that noise falls on all alike.</summary>
    private static double[] Nanoseconds(params Action[] works)
    {
        var batches = Array.ConvertAll(works, work => Math.Max(1, WarmUp(work) / 60));
        var rounds = Enumerable.Range(0, 31).Select(_ => works.Zip(batches, Time).ToArray()).ToList();
        return [.. works.Select((_, index) => Bench.Median(rounds.Select(round => round[index])))];
    }

    /// <summary>Gives the JIT time for its last tier, and counts the calls.</summary>
    private static int WarmUp(Action work)
    {
        var calls = 0;
        for (var watch = Stopwatch.StartNew(); watch.ElapsedMilliseconds < 1500 || calls < 100; calls++)
            work();
        return calls;
    }

    private static double Time(Action work, int calls)
    {
        var start = Environment.CpuUsage.TotalTime;
        for (var i = 0; i < calls; i++)
            work();
        return (Environment.CpuUsage.TotalTime - start).TotalNanoseconds / calls;
    }
}

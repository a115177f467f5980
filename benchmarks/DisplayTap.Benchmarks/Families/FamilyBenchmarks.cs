using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using DisplayTap.Benchmarks.Traffic;
using DisplayTap.Decoding;
using DisplayTap.Line;

namespace DisplayTap.Benchmarks.Families;

/// <summary>The decoder, encoder and renderer of each device family. Each figure is for one sale screen.</summary>
[MemoryDiagnoser]
public class FamilyBenchmarks
{
    private Family family = null!;
    private VirtualDisplay display = null!;
    private Analyzer analyzer = null!;
    private List<byte[]> screens = [];
    private int next;

    public static IEnumerable<string> Names => Family.Names;

    [ParamsSource(nameof(Names))]
    public string Profile { get; set; } = "";

    [GlobalSetup]
    public void SetUp()
    {
        family = new(Profile);
        (display, analyzer) = (family.PowerOn(), family.Listen());
        (screens, next) = (family.EncodeEach(), 1);

        // The short job's own warm-up would end before the JIT's last tier.
        for (var watch = Stopwatch.StartNew(); watch.ElapsedMilliseconds < 1000;)
        {
            Check();
            CheckEachScreen();
            Decode();
            Encode();
            Render();
        }
    }

    /// <summary>Bytes to findings in the library, in pieces of the size that a port's read gives.</summary>
    [Benchmark(OperationsPerInvoke = Family.Screens)]
    public void Check() => family.Write(display, Family.PortRead);

    /// <summary>The same, with a write for each screen.</summary>
    [Benchmark(OperationsPerInvoke = Family.Screens)]
    public void CheckEachScreen()
    {
        for (var i = 1; i < screens.Count; i++)
            display.Write(screens[i]);
    }

    /// <summary>Bytes to a record for each command, with the device model and every check.</summary>
    [Benchmark(OperationsPerInvoke = Family.Screens)]
    public void Decode() => family.Decode(analyzer);

    /// <summary>Script lines to bytes, which are decoded too, since that is how the encoder checks them.</summary>
    [Benchmark(OperationsPerInvoke = Family.Screens)]
    public byte[] Encode() => family.Encode();

    /// <summary>A new screen to a frame of dots and cells. It is decoded first, since a model may keep its last frame.</summary>
    [Benchmark]
    public object Render()
    {
        analyzer.OnData(Direction.Host, screens[next], null);
        next = (next % (screens.Count - 1)) + 1;
        return analyzer.Device.RenderSettled();
    }
}

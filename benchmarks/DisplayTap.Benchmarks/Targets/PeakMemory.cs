using System.Globalization;
using System.Text;
using DisplayTap.Benchmarks.Traffic;

namespace DisplayTap.Benchmarks.Targets;

/// <summary>The peak resident memory of each verb that streams, on a long input and on a tenth of it. No input is kept on disk.</summary>
internal static class PeakMemory
{
    private const int LimitMebibytes = 100;

    // What still counts as the same: the collector does not stop at the same moment in every run.
    private const int SlackMebibytes = 4;

    private static readonly string[] PipedVerbs =
    [
        "decode", "decode --format jsonl", "decode --format csv", "check", "render", "extract", "extract --format pcapng",
    ];

    private static long Size =>
        long.Parse(Environment.GetEnvironmentVariable("MEMORY_MB") ?? "1000", CultureInfo.InvariantCulture) * 1_000_000;

    public static IEnumerable<Row> OnPipes(Bench bench)
    {
        var screens = Sales.Epson(10_000);
        foreach (var verb in PipedVerbs)
            yield return OnCapture(bench, verb, [], screens, []);

        var script = Encoding.UTF8.GetBytes(string.Join('\n', new Family("pole-epson").Script) + "\n");
        yield return Compare("encode", Size, bytes => Piped(bench, ["encode"], input => Repeat(input, script, bytes)));
    }

    /// <summary>The verbs that draw every screen. They get a low-speed device's packets, so that the size holds fewer screens.</summary>
    public static IEnumerable<Row> Drawing(Bench bench)
    {
        var packets = InShortPackets(Sales.Epson(10_000));
        yield return OnCapture(bench, "report", [], packets, []);

        // The golden screens are the first sales, and the last, which every capture ends with.
        var (folder, first) = (bench.PathOf("golden"), Sales.Epson(10));
        Piped(bench, ["check", "--golden", folder, "--update"], input => Captures.WriteUsb(input, InShortPackets(first)));
        yield return OnCapture(bench, "check --golden", [folder], packets, last: [first[^1]]);

        static byte[][] InShortPackets(byte[][] screens) => [.. screens.SelectMany(screen => screen.Chunk(8))];
    }

    public static IEnumerable<Row> OnPorts(Bench bench)
    {
        var block = Sales.Join(Sales.Epson(10_000));
        yield return Compare("tap", Size, bytes => Live(bench, ["tap", "--listen"], block, bytes));
        yield return Compare("emulate", Size, bytes => Live(bench, ["emulate", "--port"], block, bytes));
    }

    private static Row OnCapture(Bench bench, string verb, string[] more, byte[][] packets, byte[][] last) =>
        Compare(verb, Size, bytes => Piped(bench, [.. verb.Split(' '), .. more],
            input => Captures.WriteUsb(input, Packets(packets, bytes).Concat(last))));

    private static Row Compare(string verb, long size, Func<long, long> kibibytes)
    {
        var (tenth, whole) = (kibibytes(size / 10) / 1024.0, kibibytes(size) / 1024.0);
        return new($"Memory, `{verb}`, {size / 1_000_000:N0} MB", $"{whole:0} MiB", $"a tenth of it: {tenth:0} MiB", "",
            $"under {LimitMebibytes} MiB, and the same", whole < LimitMebibytes && whole - tenth <= SlackMebibytes);
    }

    private static long Piped(Bench bench, string[] verb, Action<Stream> write)
    {
        var figure = bench.PathOf("peak");
        string[] command = [bench.Program, .. verb, "-", "-p", "pole-epson"];
        using var child = bench.Start(["/usr/bin/time", "-f", "%M", "-o", figure, .. command]);
        var input = new BufferedStream(child.Input, 64 * 1024);
        write(input);
        input.Flush();
        child.Finish();
        return long.Parse(File.ReadAllText(figure), CultureInfo.InvariantCulture);
    }

    private static long Live(Bench bench, string[] verb, byte[] block, long bytes)
    {
        var link = bench.PathOf($"{verb[0]}-{bytes}");
        using var child = bench.Start([bench.Program, .. verb, $"pty:{link}", "-p", "pole-epson"]);
        using var port = child.OpenPty(link);
        Repeat(port, block, bytes);
        return child.PeakKibibytes;
    }

    private static void Repeat(Stream output, byte[] block, long bytes)
    {
        for (; bytes > 0; bytes -= block.Length)
            output.Write(block);
    }

    /// <summary>The packets again and again, until they make a USB capture of at least this size.</summary>
    private static IEnumerable<byte[]> Packets(byte[][] packets, long bytes)
    {
        const int Headers = 2 * (16 + 64);
        var round = packets.Sum(packet => Headers + (long)packet.Length);
        return Enumerable.Repeat(packets, (int)((bytes + round - 1) / round)).SelectMany(all => all);
    }
}

using System.ComponentModel;

namespace DisplayTap.Benchmarks.Targets;

/// <summary>One line of the table.</summary>
internal sealed record Row(string Work, string Ours, string Baseline, string Result, string Target, bool Met)
{
    public override string ToString() => $"| {Work} | {Ours} | {Baseline} | {Result} | {Target} | {(Met ? "yes" : "**no**")} |";
}

/// <summary>Measures the sections that were asked for, and prints each row as Markdown when it is known.</summary>
internal static class TargetTable
{
    private static readonly (string Name, Func<Bench, IEnumerable<Row>> Measure)[] Sections =
    [
        ("decode", Throughput.Decode),
        ("usb", Throughput.Usb),
        ("uart", Throughput.Uart),
        ("startup", Throughput.StartUp),
        ("tap", TapDelay.Measure),
        ("library", _ => InProcess.Library()),
        ("raster", _ => InProcess.Raster()),
        ("memory", PeakMemory.OnPipes),
        ("live-memory", PeakMemory.OnPorts),
        ("drawing-memory", PeakMemory.Drawing),
    ];

    public static int Print(string program, string[] wanted)
    {
        try
        {
            var names = Sections.Select(section => section.Name);
            if (wanted.Except(names).FirstOrDefault() is { } unknown)
                throw new InvalidDataException($"there is no section {unknown}; use {Words.Or(names)}");
            using var bench = new Bench(Path.GetFullPath(program));
            var (load, met) = (Load(), true);
            Console.WriteLine("| Work | displaytap | Baseline | Result | Target | Met |\n|---|---|---|---|---|---|");
            foreach (var section in Sections.Where(section => wanted.Length == 0 || wanted.Contains(section.Name)))
            {
                foreach (var row in section.Measure(bench))
                {
                    Console.WriteLine(row);
                    met &= row.Met;
                }
            }
            Console.WriteLine($"\n{Environment.ProcessorCount} cores; load average {load} before and {Load()} after.");
            return met ? 0 : 1;
        }
        catch (Exception problem) when (problem is InvalidDataException or IOException or Win32Exception)
        {
            Console.Error.WriteLine($"benchmarks: {problem.Message}");
            return 2;
        }
    }

    private static string Load() => File.ReadAllText("/proc/loadavg").Split(' ')[0];
}

using System.Globalization;

namespace DisplayTap.Fuzz;

internal static class Program
{
    private const string Usage = """
        Run it at the root of the checkout:
          DisplayTap.Fuzz run TARGETS MINUTES SEED OUTPUT [CORPUS...]   TARGETS is all, or starts of names such as decoder-pole,script
                                                                        MINUTES is the CPU time for each target
          DisplayTap.Fuzz replay INPUT...                               each input lies in a folder that is named after its target
        """;

    private static int Main(string[] args)
    {
        try
        {
            return args switch
            {
                ["run", var names, var minutes, var seed, var output, .. var folders]
                    when double.TryParse(minutes, CultureInfo.InvariantCulture, out var length) && int.TryParse(seed, out var number) =>
                    Run(names.Split(','), TimeSpan.FromMinutes(length), number, output, Corpus.Of(".", folders)),
                ["replay", _, ..] => Replay(args[1..]),
                _ => throw new InputException($"{Usage}\nTargets: {string.Join(' ', Catalogue.All.Select(target => target.Name))}"),
            };
        }
        catch (Exception problem) when (problem is InputException or IOException)
        {
            Console.Error.WriteLine(problem.Message);
            return 2;
        }
    }

    private static int Run(string[] names, TimeSpan duration, int seed, string output, Corpus corpus)
    {
        Directory.CreateDirectory(output);
        List<Campaign> campaigns =
        [
            .. Catalogue.All.Where(target => names.Any(name => name == "all" || target.Name.StartsWith(name, StringComparison.Ordinal)))
                .Select((target, index) => new Campaign(target, corpus, unchecked((seed * 1000) + index), output)),
        ];
        if (campaigns.Count == 0)
            throw new InputException("no target has such a name");
        return new Fuzzer(campaigns, output).Run(duration) ? 0 : 1;
    }

    private static int Replay(string[] paths)
    {
        var (clock, status) = (new ThreadClock(), 0);
        foreach (var path in paths)
        {
            var (start, before, result) = (clock.Now, GC.GetAllocatedBytesForCurrentThread(), "passed");
            try
            {
                Catalogue.ForInput(path).Run(File.ReadAllBytes(path), _ => { });
            }
            catch (Exception crash)
            {
                (result, status) = (crash.ToString(), 1);
            }
            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Console.WriteLine($"{path}: {(clock.Now - start).TotalSeconds:F2} s, {allocated >> 20} MiB, {result}");
        }
        return status;
    }
}

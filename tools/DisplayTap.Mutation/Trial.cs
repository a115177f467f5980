using System.Text.RegularExpressions;
using DisplayTap.Conformance;
using DisplayTap.Conformance.Cases;
using DisplayTap.Devices;

namespace DisplayTap.Mutation;

/// <summary>Turns on each mutant of a family in turn, and runs the cases that reach it until one fails.</summary>
/// <param name="retest">When given, the survivors are tried again, with only the case files whose name matches this pattern.</param>
internal sealed class Trial(string family, string casesFolder, string? retest)
{
    // A case may take this many times its usual steps, and so many more, before it counts as an endless loop.
    private const long StepFactor = 10;
    private const long SpareSteps = 100_000_000;

    // For a loop that passes no mutant. It is processor time, so a busy machine kills nothing.
    private static readonly TimeSpan LongestCase = TimeSpan.FromSeconds(5);

    private readonly Action reinitialize = Switchboard.Reinitializer(family);
    private readonly List<Probe> probes = [];
    private readonly HashSet<int> statics = [];
    private long started;

    public void Run(string folder)
    {
        var journal = new Journal(folder, family);
        var known = journal.Read();
        var mutants = Mutant.Load(folder, family).Where(mutant => mutant.Exclusion is null
            && (!known.TryGetValue(mutant.Id, out var verdict) || (retest is not null && verdict <= Verdict.Survived))).ToList();
        MeasureCoverage();
        Console.Error.WriteLine($"{family}: {mutants.Count} mutants to test with {probes.Count} cases");
        new Thread(Watch) { IsBackground = true }.Start();
        foreach (var mutant in mutants)
        {
            var reaching = probes.Where(probe => statics.Contains(mutant.Id) || probe.Reached[mutant.Id]).ToList();
            if (reaching.Count == 0)
            {
                journal.Add(mutant, known.GetValueOrDefault(mutant.Id, Verdict.Uncovered));
                continue;
            }
            journal.Add(mutant, Verdict.Crashed);
            var (result, cause) = Test(mutant, reaching);
            journal.Add(mutant, result, cause);
        }
        reinitialize();
        RequireAllPass();
    }

    private IEnumerable<Case> ReadCases()
    {
        var profiles = Profiles.All.Where(profile => profile.PowerOn().GetType().Namespace!.Split('.').Contains(family)).ToList();
        return
            from home in profiles
            from path in Directory.GetFiles(Path.Combine(casesFolder, home.Name), "*.toml").Order(StringComparer.Ordinal)
            where Regex.IsMatch(Path.GetFileName(path), retest ?? "")
            let file = TomlSection.Parse(File.ReadAllText(path), path)
            from profile in profiles
            from item in CaseFile.Read(file, home.Name, profile)
            select item;
    }

    /// <summary>
    /// Finds the mutants that each case reaches. A mutant is static if an initialiser reaches it, or only a first pass does, as in a
    /// cache: any case may then depend on it.
    /// </summary>
    private void MeasureCoverage()
    {
        const int MostMutants = 1 << 16;
        probes.AddRange(ReadCases().Select(item => new Probe(item, new bool[MostMutants])));
        var (atStart, inFirstPass) = (new bool[MostMutants], new bool[MostMutants]);
        Switchboard.Begin(atStart);
        reinitialize();
        Switchboard.Begin(inFirstPass);
        RequireAllPass();
        foreach (var probe in probes)
        {
            Switchboard.Begin(probe.Reached);
            var run = probe.Run();
            _ = run.EchoProblem();
            probe.Remember(run, Switchboard.Steps);
        }
        Switchboard.Begin();
        statics.UnionWith(Enumerable.Range(0, MostMutants)
            .Where(id => atStart[id] || (inFirstPass[id] && !probes.Exists(probe => probe.Reached[id]))));
    }

    // Run at the end too, to show that no mutant has left damage behind that would have killed later ones.
    private void RequireAllPass()
    {
        var problems = probes.SelectMany(probe => probe.Run().Problems().Select(problem => $"\n{probe.Case.FullName}: {problem}")).ToList();
        if (problems.Count > 0)
            throw new InputException($"cases fail with no mutant on:{string.Concat(problems)}");
    }

    private (Verdict Verdict, string Cause) Test(Mutant mutant, List<Probe> reaching)
    {
        var result = (Verdict: Verdict.Survived, Cause: "");
        Probe? current = null;
        try
        {
            Switchboard.Active = mutant.Id;
            Begin(0);

            // This applies a static mutant, and empties the caches that the last mutant filled.
            reinitialize();

            // Neighbouring mutants tend to fall to the same cases.
            foreach (var probe in reaching.OrderByDescending(probe => probe.LastKill).ThenBy(probe => probe.Steps))
            {
                current = probe;
                Begin(probe.Steps);
                var run = probe.Run();
                if (probe.FailsVisibly(run))
                {
                    probe.LastKill = mutant.Id;
                    return (Verdict.Killed, probe.Case.FullName);
                }

                // Replays cost more than the case. Once the mutant is dead, all that is left to learn is whether its fault can be seen.
                if (result.Verdict == Verdict.Survived && Probe.FailsOnReference(run))
                    (probe.LastKill, result) = (mutant.Id, (Verdict.KilledByFinding, probe.Case.FullName));
            }
            return result;
        }
        catch (Exception problem)
        {
            current?.LastKill = mutant.Id;
            return (problem is TimeoutException ? Verdict.TimedOut : Verdict.Killed, $"{current?.Case.FullName} {problem.GetType().Name}");
        }
        finally
        {
            Switchboard.Active = Switchboard.None;
            Switchboard.Begin();
        }
    }

    private void Begin(long usualSteps)
    {
        Switchboard.Begin(limit: (StepFactor * usualSteps) + SpareSteps);
        Interlocked.Increment(ref started);
    }

    private void Watch()
    {
        var (seen, since) = (-1L, TimeSpan.Zero);
        while (true)
        {
            Thread.Sleep(500);
            var (latest, now) = (Interlocked.Read(ref started), Environment.CpuUsage.TotalTime);
            if (latest != seen || Switchboard.Active == Switchboard.None)
                (seen, since) = (latest, now);
            else if (now - since > LongestCase)
                Environment.Exit(3);
        }
    }
}

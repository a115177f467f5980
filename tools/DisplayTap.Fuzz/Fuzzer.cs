using System.Text;

namespace DisplayTap.Fuzz;

/// <summary>Runs campaigns one after another on one thread, and watches that thread from another.</summary>
internal sealed class Fuzzer(IReadOnlyList<Campaign> campaigns, string output)
{
    private const long LargestHeap = 2L << 30;

    private static readonly TimeSpan Hang = TimeSpan.FromSeconds(15);

    private volatile Execution? running;

    /// <param name="duration">The CPU time that each campaign gets, so a busy machine makes the run longer and no shallower.</param>
    /// <returns>Whether nothing failed. A hang ends the run, since nothing can stop a thread.</returns>
    public bool Run(TimeSpan duration)
    {
        var worker = new Thread(() => Work(duration)) { IsBackground = true };
        worker.Start();
        while (!worker.Join(TimeSpan.FromSeconds(2)))
        {
            File.WriteAllText(Path.Combine(output, "figures.md"), Figures());
            if (running is { } now && (now.Clock.Now - now.Start > Hang || GC.GetTotalMemory(false) > LargestHeap))
            {
                now.Campaign.Fail("hang", now.Input,
                    $"stopped after {now.Clock.Now - now.Start} with {GC.GetTotalMemory(false) >> 20} MiB in use");
                break;
            }
        }
        File.WriteAllText(Path.Combine(output, "figures.md"), Figures());
        Console.Write(Figures());
        return campaigns.All(campaign => campaign.Failures == 0);
    }

    private void Work(TimeSpan duration)
    {
        var clock = new ThreadClock();

        // A stack overflow kills the process, and leaves its input here.
        using var last = File.OpenHandle(Path.Combine(output, "last.input"), FileMode.Create, FileAccess.Write);
        foreach (var campaign in campaigns)
        {
            for (var start = clock.Now; campaign.Cpu < duration; campaign.Cpu = clock.Now - start)
            {
                var input = campaign.Next();
                RandomAccess.Write(last, input, 0);
                RandomAccess.SetLength(last, input.Length);
                running = new(campaign, input, clock, clock.Now);
                campaign.Execute(input, () => clock.Now);
                running = null;
            }
        }
    }

    private string Figures()
    {
        var table = new StringBuilder("| Target | CPU seconds | Executions | Kinds of outcome | Failures |\n");
        table.Append("|---|--:|--:|--:|--:|\n");
        foreach (var run in campaigns)
            table.Append(null, $"| {run.Target.Name} | {run.Cpu.TotalSeconds:F0} | {run.Executions} | {run.Outcomes} | {run.Failures} |\n");
        return table.ToString();
    }

    private sealed record Execution(Campaign Campaign, byte[] Input, ThreadClock Clock, TimeSpan Start);
}

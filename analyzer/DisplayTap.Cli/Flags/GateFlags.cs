using System.CommandLine;
using DisplayTap.Capture;
using DisplayTap.Cli.Plumbing;
using DisplayTap.Conformance.Gate;
using DisplayTap.Conformance.Goldens;
using DisplayTap.Findings;
using DisplayTap.Reports.Checks;

namespace DisplayTap.Cli.Flags;

/// <summary>The flags that say what passes and how to report it, which `check` and `emulate` share.</summary>
internal sealed class GateFlags
{
    private readonly Option<string?> golden = Flag.Text("--golden", "DIR", "Require the screens that are recorded in this folder");
    private readonly Option<bool> update = Flag.Switch("--update", "Record the golden screens instead of comparing them");
    private readonly Option<bool> strict = Flag.Switch("--strict", "Also fail on a settled screen that is not among the goldens");
    private readonly Option<string[]> masks = Flag.Texts("--mask", "X,Y,W,H", "A region to ignore, such as a clock; --update stores it");
    private readonly Option<string?> pictures =
        Flag.Text("--pictures", "DIR", $"Where the pictures of failures go [default: {FailurePictures.DefaultFolder}]");

    private readonly Option<string?> baseline = Flag.Text("--baseline", "FILE", "Accept the known findings that this file lists");
    private readonly Option<bool> updateBaseline = Flag.Switch("--update-baseline", "Write this run's errors and warnings to the baseline");
    private readonly Option<string?> failOn = Flag.Choice("--fail-on", "The least that fails [default: error]", "error", "warning");
    private readonly Option<string?> format = Flag.Choice("--format", "How to write the result [default: text]", CheckReport.Formats);
    private readonly Option<string?> output = Flag.Output("Write the result to this file, and as text to standard output");

    public GateFlags(Command verb)
    {
        foreach (var option in new Option[] { golden, update, strict, masks, pictures, baseline, updateBaseline, failOn, format, output })
            verb.Add(option);
    }

    public bool NamesGolden(ParseResult parsed) => parsed.GetValue(golden) is not null;

    /// <summary>Standard output is for a person, so more than the result may go there.</summary>
    public bool PrintsText(ParseResult parsed) => parsed.GetValue(format) is null or "text" || parsed.GetValue(output) is not (null or "-");

    /// <exception cref="InputException">A flag needs another that is missing.</exception>
    public GateOptions Options(ParseResult parsed, ProjectFile project)
    {
        // An unset variable in a CI script gives an empty path, which must not come to mean the current folder.
        foreach (var option in new[] { golden, baseline, pictures, output }.Where(option => parsed.GetValue(option) == ""))
            throw new InputException($"{option.Name} is empty");
        var options = new GateOptions
        {
            FailOn = parsed.GetValue(failOn) switch { null => project.FailOn, "warning" => Severity.Warning, _ => Severity.Error },
            Regrades = project.Regrades,
            Baseline = parsed.GetValue(baseline) ?? project.Baseline,
            UpdateBaseline = parsed.GetValue(updateBaseline),
            Golden = parsed.GetValue(golden) ?? project.Golden,
            Update = parsed.GetValue(update),
            Strict = parsed.GetValue(strict) || project.Strict,
            Masks = [.. (parsed.GetValue(masks) ?? []).Select(mask => Mask.Parse(mask, masks.Name))],
            ProjectMasks = project.Masks,
            Pictures = parsed.GetValue(pictures) ?? FailurePictures.DefaultFolder,
        };
        if (options.Golden is null && (options.Update || parsed.GetValue(strict) || options.Masks.Count > 0))
            throw new InputException("--update, --strict and --mask need a golden folder: name it with --golden DIR");
        if (options is { UpdateBaseline: true, Baseline: null })
            throw new InputException("--update-baseline needs a file: name it with --baseline FILE");
        return options;
    }

    /// <summary>Writes the result, and gives the exit code.</summary>
    public int Report(ParseResult parsed, CheckRun run, Terminal terminal)
    {
        var chosen = parsed.GetValue(format) ?? "text";
        var file = parsed.GetValue(output) is not "-" and var path ? path : null;
        CheckReport.Write(terminal.Out, file is null ? chosen : "text", run, terminal.Style);
        terminal.Flush();
        var unusable = run.Results.SelectMany(result => result.Problems).Where(problem => problem.Id == RunProblem.Unusable).ToList();
        unusable.ForEach(problem => terminal.Say(problem.Message));
        if (file is not null)
        {
            OutputName.WarnIfMisleading(terminal, file, parsed.GetValue(format), "text");
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file)) ?? ".");
            DiskFiles.Replace(file, stream => CheckReport.Write(stream, chosen, run, new(Colour: false)));
        }
        return unusable.Count > 0 ? ExitCode.Unusable : run.Passed ? ExitCode.Done : ExitCode.Failed;
    }
}

using System.CommandLine;
using DisplayTap.Cli.Conform;
using DisplayTap.Cli.Flags;
using DisplayTap.Cli.Plumbing;
using DisplayTap.Cli.Web;
using DisplayTap.Conformance.Cases;
using DisplayTap.Conformance.Running;
using DisplayTap.Conformance.Targets;
using DisplayTap.Devices;
using DisplayTap.Reports.Conform;
using DisplayTap.Reports.Html;
using DisplayTap.Spec;
using DisplayTap.Text;

namespace DisplayTap.Cli.Verbs;

internal sealed class ConformVerb : Verb
{
    private const string DefaultPictures = "displaytap-failures";

    private readonly DeviceFlags device;
    private readonly TargetFlags targets;
    private readonly ExploreFlags scripts;
    private readonly Option<string[]> clauses, names;
    private readonly Option<string?> shard, knownFailures, format, output, pictures;
    private readonly Option<bool> specifiedOnly, update, verbose;
    private readonly HtmlFlag html;

    public ConformVerb(Terminal terminal)
        : base(terminal, "conform", "Test a display's firmware against its manual, clause by clause; exit 1 if it fails",
            "conform -p pole-epson --adapter ./firmware",
            "conform -p gp1209 --adapter ./firmware --explore",
            "conform -p gp1209 --port /dev/ttyUSB0 --progress bench.json")
    {
        device = new(this, canSaveState: false);
        targets = new(this);
        clauses = Takes(Flag.Texts("--clause", "CLAUSE", "Only this clause and those under it"));
        names = Takes(Flag.Texts("--case", "NAME", "Only cases of this name, which may hold * and ?"));
        specifiedOnly = Takes(Flag.Switch("--specified-only", "Leave out the cases that rest on our assumptions"));
        shard = Takes(Flag.Text("--shard", "I/N", "Only the Ith of N equal parts"));
        knownFailures = Takes(Flag.Text("--known-failures", "FILE", "Cases that may fail; one that passes fails the run"));
        update = Takes(Flag.Switch("--update", "Write this run's failures to the known-failures file"));
        scripts = new(this);
        format = Takes(Flag.Choice("--format", "How to write the result [default: text]", "text", "json", "junit"));
        output = Takes(Flag.Output("Write the result to this file, and as text to standard output"));
        pictures = Takes(Flag.Text("--pictures", "DIR", $"Where the pictures and scripts of failures go [default: {DefaultPictures}]"));
        verbose = Takes(Flag.Switch("--verbose", "List every case, and keep pictures of known failures and assumed differences too"));
        html = new(this);
    }

    protected override int Run(ParseResult parsed)
    {
        Validate(parsed);
        var options = device.Options(parsed);
        if (scripts.AreGiven(parsed))
        {
            var profile = device.RequireProfile(parsed);
            return Report(parsed, OnTarget(parsed, profile, options, (target, _) =>
                scripts.Run(parsed, profile, target, options.Fonts, ShowProgress, Terminal.Say)));
        }

        var profiles = parsed.GetValue(targets.Reference) && device.Profile(parsed) is null
            ? Profiles.All
            : [device.RequireProfile(parsed)];
        var selection = new Selection(parsed.GetValue(clauses) ?? [], parsed.GetValue(names) ?? [], parsed.GetValue(shard))
        {
            SpecifiedOnly = parsed.GetValue(specifiedOnly),
        };
        var cases = selection.From(profiles);
        if (parsed.GetValue(targets.Export) is { } folder)
            return WriteExport(
                folder, profiles[0], cases.Select(item => new Rehearsal(item, options.Fonts)), parsed.GetValue(targets.AllowFlash));

        var known = parsed.GetValue(knownFailures) is { } path ? new KnownFailures(path, parsed.GetValue(update)) : null;
        var run = OnTarget(parsed, profiles[0], options, (target, person) => RunCases(parsed, target, person, options.Fonts, cases));
        if (parsed.GetValue(update))
            known!.Update(run);
        return Report(parsed, known?.Apply(run) ?? run);
    }

    private void Validate(ParseResult parsed)
    {
        targets.Validate(parsed);
        scripts.Validate(parsed, targets, [clauses, names, specifiedOnly, shard, knownFailures, targets.Progress]);
        TargetFlags.Need(parsed, [update], knownFailures);
        if (parsed.GetValue(targets.Export) is not null
            && new Option[] { knownFailures, format, output }.Any(option => TargetFlags.IsGiven(parsed, option)))
            throw new InputException("--export grades nothing, so it takes no --known-failures, --format or --output");
        if (parsed.GetResult("--state") is not null || (parsed.GetResult("--set") is not null && parsed.GetValue(targets.Port) is null))
            throw new InputException(
                "each case brings its own settings and state; only --port takes --set, to say how the display is set up");
    }

    private ConformRun OnTarget(
        ParseResult parsed, Profile profile, DeviceOptions options, Func<ITarget, TerminalOperator?, ConformRun> run)
    {
        var watched = parsed.GetValue(targets.Port) is not null && !parsed.GetValue(targets.Unattended);
        using var person = watched ? new TerminalOperator(Terminal, PictureFolder(parsed)) : null;
        var target = targets.Open(parsed, profile, options, person);
        using var held = target as IDisposable;
        var result = run(target, person);
        ShowProgress("");
        return result;
    }

    private ConformRun RunCases(ParseResult parsed, ITarget target, TerminalOperator? person, FontSet fonts, List<Case> cases)
    {
        var progress = parsed.GetValue(targets.Progress);
        var runner = new Runner(target, fonts)
        {
            Progress = progress is null ? null : new(progress),
            Starting = (item, number) =>
            {
                if (person is not null)
                    person.Position = $"{number}/{cases.Count}";
                else
                    ShowProgress($"{number}/{cases.Count} {item.FullName}");
            },
        };

        // What goes into flash outlasts a power cycle, so those cases come last.
        var run = runner.Run(target is PortTarget ? [.. cases.OrderBy(item => new Rehearsal(item, fonts).WritesFlash)] : cases);
        if (!run.Complete)
            Terminal.Say(progress is null
                ? "stopped; with --progress FILE a run can be taken up again" : "stopped; the same command goes on from here");
        return run;
    }

    private int WriteExport(string folder, Profile profile, IEnumerable<Rehearsal> rehearsals, bool allowFlash)
    {
        var byHazard = rehearsals.ToLookup(rehearsal => rehearsal.Hazard(allowFlash));
        Export.Write(folder, profile.Name, [.. byHazard[null].OrderBy(rehearsal => rehearsal.WritesFlash)]);
        foreach (var hazard in byHazard.Where(group => group.Key is not null))
            Terminal.Say($"left out {Words.Count(hazard.Count(), "case")}: {hazard.Key}");
        Terminal.Say(
            $"wrote {Words.Count(byHazard[null].Count(), "case")} to {folder}; put your frames in {Path.Combine(folder, "frames")}");
        return ExitCode.Done;
    }

    private int Report(ParseResult parsed, ConformRun run)
    {
        var (all, folder, path) = (parsed.GetValue(verbose), PictureFolder(parsed), parsed.GetValue(output));
        CaseResult Save(CaseResult result) => Evidence.Save(result, (name, write) => Export.WriteFile(folder, name, write));
        run = run with { Cases = [.. run.Cases.Select(result => all || result.FailsRun ? Save(result) : result)] };
        OutputName.WarnIfMisleading(Terminal, path, parsed.GetValue(format), "text");
        var toFile = path is not (null or "-");
        WriteResult(path, binary: false, stream =>
        {
            switch (parsed.GetValue(format))
            {
                case "json":
                    ConformJson.Write(stream, run);
                    break;
                case "junit":
                    ConformJUnit.Write(stream, run);
                    break;
                default:
                    using (var text = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" })
                        ConformText.Write(text, run, toFile ? default : Terminal.Style, all);
                    break;
            }
        });
        if (toFile)
            ConformText.Write(Terminal.Text, run, Terminal.Style, all);
        html.Write(parsed, run.Target, device.Profile(parsed), () => Sheets.Of(run));
        return run.Passed ? ExitCode.Done : ExitCode.Failed;
    }

    private string PictureFolder(ParseResult parsed) => parsed.GetValue(pictures) ?? DefaultPictures;

    private void ShowProgress(string text)
    {
        if (Terminal.ErrorIsTerminal)
            Terminal.Error.Write(Progress.EraseLine + text);
    }
}

using DisplayTap.Findings;

namespace DisplayTap.Reports.Checks;

/// <summary>The ids that the gate reports beside those of findings, for `explain`. They sit on no byte, and cannot be regraded.</summary>
internal static class GateRules
{
    private const string Record = "If the change is meant, run the same command with --update, and commit the folder.";

    public static IReadOnlyList<Rule> All { get; } =
    [
        new("screen-changed", Severity.Error, "A screen differs from its golden",
            "The nearest screen that the driver showed is not the one that was recorded.", $"Mend the driver. {Record}"),
        new("screen-lost", Severity.Error, "A golden screen never appeared",
            "The driver skipped it, or showed it in another order.", $"Mend the driver. {Record}"),
        new("screen-extra", Severity.Error, "A screen is not among the goldens",
            "Under --strict, each settled screen must have been recorded. A pause half way through drawing settles one too.", Record),
        new(RunProblem.GoldenMissing, Severity.Error, "There are no goldens to compare with",
            "The folder has none, or lacks one of its files.", "Record them with --update, or name the right folder with --golden."),
        new(RunProblem.NotRecorded, Severity.Error, "The goldens were not recorded",
            "--update leaves the folder alone when the run fails.", "Mend the failure, or accept its findings with --baseline."),
        new(RunProblem.DriverFailed, Severity.Error, "The driver exited with an error",
            "Its exit code was not 0.", "Read its output, which is on standard error."),
        new(RunProblem.DriverSilent, Severity.Error, "The driver sent nothing",
            "It may have opened another port.", "Have it open the port that {port} in its command, or DISPLAYTAP_PORT, names."),
        new(RunProblem.DriverTimeout, Severity.Error, "The driver ran too long",
            "It was killed when --timeout ran out.", "Raise --timeout. Start a driver that never exits apart from `emulate --port`."),
        new(RunProblem.Unusable, Severity.Error, "Something could not be read or written",
            "There is no verdict for that capture, and the exit code is 2.", "Read the cause, which is on standard error."),
        new("baseline-stale", Severity.Warning, "A baseline entry was not needed",
            "No capture of the run had that finding. It does not fail the run.", "Remove the entry, or run with --update-baseline."),
    ];

    public static Rule? Find(string id) => All.FirstOrDefault(rule => rule.Id.Equals(id, StringComparison.OrdinalIgnoreCase));
}

using System.Text;
using DisplayTap.Capture;
using DisplayTap.Conformance.Cases;
using DisplayTap.Devices;
using DisplayTap.Reports.Conform;

namespace DisplayTap.Conformance.Running;

/// <summary>The cases that a target is known to fail: a version line, then a line of `profile/name  # reason` for each.</summary>
internal sealed class KnownFailures
{
    private const string Keyword = "displaytap-known-failures";
    private const string Header = $"{Keyword} 1";
    private const int LargestFile = 16 * 1024 * 1024;

    private readonly string path;
    private List<string> lines;

    /// <param name="updating">The file is about to be rewritten, so it may be missing, or name cases that are gone.</param>
    /// <exception cref="InputException">The file is bad.</exception>
    public KnownFailures(string path, bool updating)
    {
        this.path = path;
        if (!updating && !Path.Exists(path))
            throw new InputException($"there is no known-failures file {path}: --update writes one");
        lines = updating && !File.Exists(path)
            ? [Header]
            : [.. DiskFiles.ReadText(path, LargestFile).TrimEnd().ReplaceLineEndings("\n").Split('\n')];
        var first = lines.Select(EntryOf).FirstOrDefault(entry => entry.Length > 0) ?? "";
        if (first != Header)
        {
            throw new InputException(first.StartsWith(Keyword, StringComparison.Ordinal)
                ? $"{path} starts with {Printable.Quote(first)}, and this displaytap reads version 1: upgrade it"
                : $"{path} is not a known-failures file: its first line must be {Printable.Quote(Header)}");
        }

        var named = lines.Select(line => EntryOf(line).Split('/')[0]).ToHashSet();
        var cases =
            Profiles.All.Where(profile => named.Contains(profile.Name)).SelectMany(Suite.CasesOf).Select(item => item.FullName).ToHashSet();
        bool IsUnknown(string line) => EntryOf(line) is not ("" or Header) and var entry && !cases.Contains(entry);
        if (!updating && lines.FindIndex(IsUnknown) is >= 0 and var index)
        {
            var entry = EntryOf(lines[index]);
            throw new InputException($"{path}:{index + 1}: {Printable.Quote(entry)} is no profile/case{Words.Suggestion(entry, cases)}");
        }
        lines.RemoveAll(IsUnknown);
    }

    public ConformRun Apply(ConformRun run)
    {
        var listed = lines.Select(EntryOf).ToHashSet();
        return run with
        {
            Cases =
            [.. run.Cases.Select(result => result.WasChecked && listed.Contains(result.FullName) ? Excuse(result) : result)]
        };
    }

    /// <summary>Lists the run's failures, and drops what it passed. Comments, and entries that it did not check, stay.</summary>
    public void Update(ConformRun run)
    {
        var mended =
            run.Cases.Where(result => result.WasChecked && result.Outcome != Outcome.Failed).Select(result => result.FullName).ToHashSet();
        var listed = lines.Select(EntryOf).ToHashSet();
        var added = run.Cases.Where(result => result.Outcome == Outcome.Failed && !listed.Contains(result.FullName));
        lines =
            [.. lines.Where(line => !mended.Contains(EntryOf(line))), .. added.Select(result => $"{result.FullName}  # §{result.Clause}")];
        DiskFiles.Here.Write(path, Encoding.UTF8.GetBytes(string.Join('\n', lines.Append(""))));
    }

    private static string EntryOf(string line) => line.Split('#')[0].Trim();

    private CaseResult Excuse(CaseResult result) => result.Outcome == Outcome.Failed
        ? result with { Outcome = Outcome.KnownFailure }
        : result with { Outcome = Outcome.UnexpectedPass, Details = [$"it no longer fails: take it out of {path}"], Screens = null };
}

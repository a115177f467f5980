using DisplayTap.Tests.Support;
using static DisplayTap.Tests.Gate.Workspace;

namespace DisplayTap.Tests.Gate;

public sealed class BaselineTests : IDisposable
{
    private const string BadMove = "\x1F$\x15\x01";
    private const string BadBrightness = "\x1FX\x09";

    private readonly Workspace work = new();

    private string Known => work.Folder.PathOf("known.baseline");

    public void Dispose() => work.Dispose();

    [Fact]
    public void Known_findings_pass_at_any_offset_and_new_ones_fail()
    {
        Passes(Check(BadMove, "--update-baseline"));

        Passes(Check($"Hello{BadMove}{BadMove}"));
        Assert.Equal(1, Check(BadMove + BadBrightness).ExitCode);
    }

    [Fact]
    public void Stale_entries_are_named_and_an_update_sorts_and_keeps_comments()
    {
        work.Folder.Write("known.baseline", "displaytap-baseline 1\r\n# why\r\nout-of-range move-cursor # ticket\r\ncut-off blink\r\n");

        var run = Check(BadMove);
        Passes(run);
        Assert.Contains("stale: \"cut-off blink\"", run.Text);
        Passes(Check(BadMove + BadBrightness, "--update-baseline"));
        Assert.Equal("displaytap-baseline 1\nout-of-range brightness\n# why\nout-of-range move-cursor  # ticket\n",
            File.ReadAllText(Known));
    }

    [Theory]
    [InlineData("my notes")]
    [InlineData("displaytap-baseline 2")]
    [InlineData("displaytap-baseline 1\nout-of-range")]
    public void A_file_that_is_no_baseline_is_neither_used_nor_replaced(string content)
    {
        work.Folder.Write("known.baseline", content);

        Assert.Equal(2, Check("A").ExitCode);
        Assert.Equal(2, Check("A", "--update-baseline").ExitCode);
        Assert.Equal(content, File.ReadAllText(Known));
    }

    [Theory]
    [InlineData("out-of-range = \"off\"", BadMove, 0, "0 errors, 0 warnings")]
    [InlineData("out-of-range = \"warning\"", BadMove, 0, "0 errors, 1 warning")]
    [InlineData("undefined-control = \"error\"", "A\x02", 1, "1 error, 0 warnings")]
    public void A_project_regrades_rules(string rule, string bytes, int exitCode, string counts)
    {
        var project = work.Folder.Write("displaytap.toml", $"version = 1\n[rules]\n{rule}");

        var run = work.Run("check", work.Raw(bytes), "--project", project);

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(counts, run.Text);
    }

    [Fact]
    public void A_project_serves_every_verb_and_its_paths_are_relative_to_it()
    {
        const string Toml = "version = 1\nprofile = \"pole-epson\"\ngolden = \"shots\"\n[settings]\ncharacter-set = \"uk\"";
        var (project, capture) = (work.Folder.Write("displaytap.toml", Toml), work.Raw("#5\r", "sale.bin"));

        Assert.Contains("£5", CliRun.Of("render", capture, "--project", project).Text);
        Assert.Contains("#5", CliRun.Of("render", capture, "--project", project, "--set", "character-set=usa").Text);
        Passes(CliRun.Of("check", capture, "--project", project, "--update"));
        Assert.True(File.Exists(work.Folder.PathOf("shots/sale/001.png")));
        Directory.CreateDirectory(work.Folder.PathOf("a/b"));
        Assert.Equal("pole-epson", Conformance.Gate.ProjectFile.Find(work.Folder.PathOf("a/b")).Profile?.Name);
    }

    [Theory]
    [InlineData("profile = \"pole-epson\"", "version is missing")]
    [InlineData("version = 2\nnovelty = 1", "upgrade")]
    [InlineData("version = 1\ngoldn = \"x\"", "did you mean golden")]
    [InlineData("version = 1\nmasks = [\"1,2\"]", "is no mask")]
    [InlineData("version = 1\n[rules]\nout-of-rang = \"off\"", "did you mean out-of-range")]
    [InlineData("version = 1\n[rules]\ncut-off = \"no\"", "cut-off must be")]
    [InlineData("version = 1\nprofile = pole-epson", "(?<=toml): line 2, column 11: [^:]*`pole`")]
    [InlineData("version = 1\ngolden = \"C:\\", "(?<=toml): line 2, column ")]
    [InlineData("version = 1\ngolden = \"\\u12", "(?<=toml): line 2, column ")]
    [InlineData("\"key\\", "(?<=toml): line 1, column ")]
    public void A_bad_project_is_named_with_its_fault(string toml, string message)
    {
        var run = work.Run("check", work.Raw("A"), "--project", work.Folder.Write("displaytap.toml", toml));

        Assert.Equal(2, run.ExitCode);
        Assert.Matches($"displaytap.toml.*{message}", run.Error);
    }

    private CliRun Check(string bytes, params string[] flags) => work.Run(["check", work.Raw(bytes), "--baseline", Known, .. flags]);
}

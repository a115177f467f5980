using System.Text.RegularExpressions;
using DisplayTap.Tests.Support;

namespace DisplayTap.Tests.Verbs;

public sealed partial class UsageTests
{
    [Theory]
    [InlineData("decode missing.bin -p pole-epson", "cannot read missing.bin: there is no such file")]
    [InlineData("decode . -p pole-epson", "it is a folder")]
    [InlineData("decode - -p pole-epsom", "did you mean pole-epson?")]
    [InlineData("decode - -p pole-epson --set colour=red", "has no setting \"colour\"")]
    [InlineData("decode - -p gu3100-packet --set address=99", "the setting address is \"99\"")]
    [InlineData("decode - --baud fast", "--baud takes a whole number")]
    [InlineData("decode --formt", "did you mean --format?")]
    [InlineData("render - -p pole-epson --at noon", "is not a time")]
    [InlineData("render - -p pole-epson --view back", "has no view \"back\"")]
    [InlineData("encode -", "name the display with -p")]
    [InlineData("spec pole-epson move-curser", "did you mean move-cursor?")]
    [InlineData("explain out-of-rang", "did you mean out-of-range?")]
    [InlineData("decod till.hex", "there is no verb \"decod\" (did you mean decode?)")]
    [InlineData("conform -p gp1209 --reference --known-failures missing.txt", "--update writes one")]
    public void Bad_usage_exits_2_and_names_the_cause(string line, string cause)
    {
        var run = CliRun.Of(line.Split(' '));
        Assert.Equal((2, ""), (run.ExitCode, run.Text));
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_driver_command_in_one_pair_of_quotes_is_explained() =>
        Assert.Contains("as separate words", CliRun.Of("emulate", "-p", "pole-epson", "--", "./no-such-driver {port}").Error);

    [Fact]
    public void Every_verb_has_examples_that_use_its_own_flags()
    {
        var verbs = VerbLines().Matches(CliRun.Of("--help").Text.Split("Commands:")[1]).Select(match => match.Groups[1].Value).ToList();
        Assert.Contains("decode", verbs);
        foreach (var verb in verbs)
        {
            var help = CliRun.Of(verb, "--help").Text.Split("Examples:\n");
            Assert.StartsWith($"  displaytap {verb}", help[1], StringComparison.Ordinal);
            Assert.All(Flags().Matches(help[1].Split(" -- ")[0]), flag =>
                Assert.Contains($"{flag.Value} ", help[0], StringComparison.Ordinal));
        }
    }

    [Theory]
    [InlineData("move-cursor")]
    [InlineData("US $")]
    [InlineData("1f24")]
    public void Spec_finds_a_command_by_name_mnemonic_or_code(string wanted) =>
        Assert.Contains("column: 1 to 20", CliRun.Of("spec", "pole-epson", wanted).Text, StringComparison.Ordinal);

    [Fact]
    public void Explain_knows_the_ids_of_the_gate()
    {
        var table = File.ReadAllText(Repo.PathOf("docs/ci.md")).Split("| Id | Meaning |")[1];
        var ids = table.Split('\n').Where(row => row.StartsWith("| `", StringComparison.Ordinal))
            .SelectMany(row => row.Split('|')[1].Split(',')).Select(id => id.Trim(' ', '`')).ToList();
        Assert.Contains("screen-changed", ids);
        Assert.All(ids, id => Assert.StartsWith($"{id} (", CliRun.Of("explain", id).Text, StringComparison.Ordinal));
    }

    [Fact]
    public void The_readme_shows_what_its_first_command_prints()
    {
        var listing = CliRun.Of("decode", Repo.PathOf("samples/till.hex"), "-p", "pole-epson", "--screen").Text;
        var shown = File.ReadAllText(Repo.PathOf("README.md")).Split("```text\n")[1].Split("```")[0];
        Assert.EndsWith(shown, listing, StringComparison.Ordinal);
    }

    [Fact]
    public void Links_between_pages_lead_somewhere()
    {
        var pages = Directory.GetFiles(Repo.PathOf("docs"), "*.md", SearchOption.AllDirectories).Append(Repo.PathOf("README.md"));
        var targets = pages.SelectMany(page =>
            Links().Matches(File.ReadAllText(page)).Select(link => Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)));
        Assert.All(targets, target => Assert.True(Path.Exists(target), target));
    }

    [GeneratedRegex(@"^  ([a-z]+) ", RegexOptions.Multiline)]
    private static partial Regex VerbLines();

    [GeneratedRegex(@"--[a-z][a-z-]+")]
    private static partial Regex Flags();

    [GeneratedRegex(@"\]\((?!https?:)([\w./-]+)[^)\s]*\)")]
    private static partial Regex Links();
}

using DisplayTap.Decoding;
using DisplayTap.Devices;
using DisplayTap.Findings;
using DisplayTap.Reports;
using DisplayTap.Tests.Support;

namespace DisplayTap.Tests.Verbs;

public sealed class AdviceTests
{
    [Theory]
    [InlineData("decode", "jsonl")]
    [InlineData("check", "json")]
    [InlineData("check", "junit")]
    [InlineData("check", "github")]
    public void A_fix_names_the_profile_and_the_command(string verb, string format) => Assert.Contains(
        "`displaytap spec pole-epson move-cursor`",
        CliRun.Of(verb, Repo.PathOf("samples/till.hex"), "-p", "pole-epson", "--format", format).Text);

    [Fact]
    public void No_rule_keeps_a_placeholder()
    {
        var profile = Profiles.Get("gp1209");
        foreach (var command in new[] { profile.Find("move-cursor")!, Junk.Unknown })
        {
            Assert.All(Inspectors.AllRules, rule =>
                Assert.DoesNotMatch("PROFILE|COMMAND|gp1209 unknown", Advice.FixOf(new(rule, 0, "", ""), profile, command)));
        }
    }
}

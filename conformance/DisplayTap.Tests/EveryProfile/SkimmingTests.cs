using DisplayTap.Conformance.Cases;
using DisplayTap.Devices;
using DisplayTap.Tests.Support;
using FsCheck.Fluent;

namespace DisplayTap.Tests.EveryProfile;

public sealed class SkimmingTests
{
    [Theory]
    [ClassData(typeof(ProfileNames))]
    public void Skimming_changes_no_finding_screen_or_state(string name) => Seeded.ForAll(Arb.From(Gen.Choose(0, 1 << 30)), 60, seed =>
    {
        var profile = Profiles.Get(name);
        Assert.Null(Aftermath.CheckSkimming(profile, () => null, sink => TillTraffic.Play(profile, seed, sink)));
    });

    [Theory]
    [InlineData("pole-epson")]
    [InlineData("pole-cd5220")]
    [InlineData("gu3100")]
    [InlineData("gp1209")]
    [InlineData("dsp-a01")]
    [InlineData("ilb32024")]
    public void Even_disturbed_traffic_is_skimmed_in_part(string name)
    {
        var profile = Profiles.Get(name);
        var all = Enumerable.Range(0, 20)
            .Select(seed => Aftermath.Of(profile, null, skims: true, sink => TillTraffic.Play(profile, seed, sink))).ToList();
        Assert.True(10 * all.Sum(aftermath => aftermath.Skimmed) > all.Sum(aftermath => aftermath.Records));
    }
}

using System.Text;
using DisplayTap.Conformance.Cases;
using DisplayTap.Decoding;
using DisplayTap.Devices;
using DisplayTap.Line;
using DisplayTap.Raster;
using DisplayTap.Reports.Records;
using DisplayTap.Scripting;
using DisplayTap.Tests.Support;
using FsCheck;
using FsCheck.Fluent;

namespace DisplayTap.Tests.EveryProfile;

public sealed class StreamProperties
{
    private const int Runs = 40;

    [Theory]
    [ClassData(typeof(ProfileNames))]
    public void Any_chunking_gives_the_same_records_and_screen(string name) => Seeded.ForAll(Streams(name), Runs, hex =>
    {
        var bytes = Hex.Parse(hex);
        var random = new Random(bytes.Length);
        var whole = Transcript(name, bytes, () => int.MaxValue);
        foreach (var (records, screen) in new[] { Transcript(name, bytes, () => 1), Transcript(name, bytes, () => random.Next(1, 12)) })
        {
            Assert.Equal(whole.Records, records);
            Assert.True(Trickle.LookAlike(whole.Screen, screen), "The chunks gave another screen.");
        }
    });

    [Theory]
    [ClassData(typeof(ProfileNames))]
    public void Every_byte_is_in_exactly_one_record(string name) => Seeded.ForAll(Streams(name), 2 * Runs, hex =>
    {
        var bytes = Hex.Parse(hex);
        var decoded = new Decoded(name).Host(hex).Display(hex).End();
        foreach (var direction in Enum.GetValues<Direction>())
        {
            var owned = decoded.Records.Where(record => record.Direction == direction)
                .SelectMany(record => record.Spans.SelectMany(span => Enumerable.Range((int)span.Offset, span.Length)).Zip(record.Bytes));
            Assert.Equal(bytes.Index(), owned.Order());
        }
        foreach (var record in decoded.Records.Where(record => record.Bytes.Length > 0))
        {
            Assert.All(record.AllFindings, finding => Assert.True(record.IndexOf(finding.Offset) >= 0, $"{finding} is off its record"));
            Assert.All(record.Children, child => Assert.True(record.IndexOf(child.Offset) >= 0, $"{child.Command} is outside its parent"));
            Assert.All(record.AllFindings, finding => Assert.Contains(finding.Rule, Findings.Inspectors.AllRules));
        }
    });

    [Theory]
    [ClassData(typeof(ProfileNames))]
    public void Looking_at_the_screen_changes_nothing(string name) => Seeded.ForAll(Streams(name), Runs / 4, hex =>
    {
        var (watched, alone) = (new Decoded(name), Decoded.Of(name, hex));
        var (revision, screen) = (watched.Device.Revision, watched.Device.RenderSettled());
        watched.Analyzer.Add(_ =>
        {
            watched.Device.RenderNow();
            var now = watched.Device.RenderSettled();
            Assert.True(
                revision != watched.Device.Revision || Trickle.LookAlike(screen, now), "The screen changed, and the revision did not.");
            (revision, screen) = (watched.Device.Revision, now);
        });
        watched.Host(hex).End();
        Assert.True(Trickle.LookAlike(alone.Device.RenderSettled(), watched.Device.RenderSettled()), "Looking changed the screen.");
    });

    [Theory]
    [ClassData(typeof(ProfileNames))]
    public void The_clock_can_be_moved_on_by_years(string name) => Seeded.ForAll(Streams(name), Runs / 2, hex =>
    {
        var device = Decoded.Of(name, hex).Device;
        foreach (var step in new[] { TimeSpan.Zero, TimeSpan.FromSeconds(1), TimeSpan.FromDays(3650) })
        {
            device.AdvanceTo(device.Clock.Now + step);
            Assert.False(device.NextChange <= device.Clock.Now, "The next change is not in the future.");
            Assert.NotEmpty(device.DescribeState().ToList());
            Assert.All(Profiles.Get(name).Views.Append(null), view => Assert.NotEmpty(device.RenderNow(view).Dots.Pixels));
        }
    });

    [Theory]
    [ClassData(typeof(ProfileNames))]
    public void Stored_memory_survives_a_state_file(string name) => Seeded.ForAll(Streams(name), Runs / 4, hex =>
    {
        var profile = Profiles.Get(name);
        var saved = Encoding.UTF8.GetString(DeviceState.Save(profile, Decoded.Of(name, hex).Device));
        var loaded = profile.PowerOn(new() { State = DeviceState.Parse(saved, "state.json") });
        Assert.Equal(saved, Encoding.UTF8.GetString(DeviceState.Save(profile, loaded)));
    });

    // Valid traffic, damaged here and there, reaches far more of a grammar than noise does.
    private static Arbitrary<string> Streams(string name) => Arb.From(
        Seeded.Randoms.Select(random => Hex.Format(Damage(ScriptGenerator.Traffic(Profiles.Get(name), random, random.Next(12)), random))),
        hex => Enumerable.Range(0, 8).Select(part => Without(Hex.Parse(hex), part)).Where(smaller => smaller.Length < hex.Length));

    private static string Without(byte[] bytes, int eighth) =>
        Hex.Format([.. bytes[..(bytes.Length * eighth / 8)], .. bytes[(bytes.Length * (eighth + 1) / 8)..]]);

    private static byte[] Damage(byte[] traffic, Random random)
    {
        List<byte> bytes = [.. traffic];
        for (var faults = random.Next(5); faults > 0; faults--)
        {
            var at = random.Next(bytes.Count + 1);
            var noise = new byte[random.Next(4) == 0 ? random.Next(40) : random.Next(2)];
            random.NextBytes(noise);
            bytes.RemoveRange(at, Math.Min(bytes.Count - at, random.Next(3)));
            bytes.InsertRange(at, noise);
        }
        return [.. bytes];
    }

    private static (string Records, Frame Screen) Transcript(string name, byte[] bytes, Func<int> chunkLength)
    {
        using var output = new MemoryStream();
        var analyzer = new Analyzer(Profiles.Get(name)).Add(new JsonRecordWriter(output, Profiles.Get(name)));
        foreach (var direction in Enum.GetValues<Direction>())
        {
            for (int at = 0, length; at < bytes.Length; at += length)
                analyzer.OnData(direction, bytes.AsSpan(at, length = Math.Min(chunkLength(), bytes.Length - at)), null);
        }
        analyzer.Finish();
        return (Encoding.UTF8.GetString(output.ToArray()), analyzer.Device.RenderSettled());
    }
}

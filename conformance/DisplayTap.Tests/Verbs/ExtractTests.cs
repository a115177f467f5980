using DisplayTap.Capture.Recording;
using DisplayTap.Line;
using DisplayTap.Tests.Capture.Text;
using DisplayTap.Tests.Support;

namespace DisplayTap.Tests.Verbs;

public sealed class ExtractTests
{
    [Theory]
    [InlineData("gp1209", "scale")]
    [InlineData("gu3100", "commissioning")]
    [InlineData("ilb32024", "touch-menu")]
    public void An_untimed_capture_is_still_untimed_after_export(string profile, string scenario)
    {
        var bytes = CliRun.Of("encode", Repo.PathOf($"golden/{profile}/{scenario}.script"), "-p", profile).Bytes;
        var exported = CliRun.WithInput(bytes, "extract", "-", "-p", profile, "--format", "pcapng").Bytes;

        Assert.NotEmpty(bytes);
        Assert.Equal(Records(bytes), Records(exported));

        string Records(byte[] capture) => CliRun.WithInput(capture, "decode", "-", "-p", profile, "--format", "jsonl").Text;
    }

    [Fact]
    public void Times_that_begin_later_are_kept()
    {
        using var file = new MemoryStream();
        var writer = new PcapngWriter(file, new(DateTimeOffset.UnixEpoch));
        TimeSpan?[] times = [null, null, TimeSpan.Zero, TimeSpan.FromSeconds(2)];
        foreach (var time in times)
            writer.OnData(Direction.Host, "A"u8, time);

        Assert.Equal(times, TextCapture.Of(file.ToArray()).Sink.Chunks.Select(chunk => chunk.Time));
    }

    [Fact]
    public void Replies_that_were_left_out_are_not_missed()
    {
        using var file = new MemoryStream();
        var writer = new PcapngWriter(file, new(DateTimeOffset.UnixEpoch) { HearsDisplay = true });
        foreach (var second in new[] { 0, 5, 10 })
        {
            writer.OnData(Direction.Host, "DS0\r"u8, TimeSpan.FromSeconds(second));
            writer.OnData(Direction.Display, "OK\r"u8, TimeSpan.FromSeconds(second + 0.01));
        }
        var exported = CliRun.WithInput(file.ToArray(), "extract", "-", "-p", "ilb32024", "--format", "pcapng", "--direction", "host");

        Assert.Contains("0 errors, 0 warnings", CliRun.WithInput(exported.Bytes, "check", "-", "-p", "ilb32024").Text);
    }
}

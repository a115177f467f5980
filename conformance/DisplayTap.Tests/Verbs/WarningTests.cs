using System.Text;
using DisplayTap.Tests.Support;

namespace DisplayTap.Tests.Verbs;

public sealed class WarningTests
{
    [Theory]
    [InlineData("decode - -p pole-epson", "")]
    [InlineData("render - -p gp1209", "")]
    [InlineData("check - -p pole-epson", "")]
    [InlineData("report - -p pole-epson", "")]
    [InlineData("check - -p pole-epson --input script", "# nothing yet\n")]
    [InlineData("detect -", "")]
    [InlineData("extract - --input hex", "# nothing yet\n")]
    [InlineData("check - -p pole-epson --input hex", "RX: 4F 4B 0D\n")]
    public void A_capture_with_nothing_for_the_display_gets_a_warning(string line, string capture)
    {
        var run = CliRun.WithInput(Encoding.ASCII.GetBytes(capture), line.Split(' '));

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("warning: standard input: there are no bytes for the display", run.Error);
    }

    [Theory]
    [InlineData("render -", "screen.jpg", true)]
    [InlineData("render -", "screen.png", false)]
    [InlineData("extract -", "line.pcapng", true)]
    [InlineData("extract - --format pcapng", "line.pcapng", false)]
    [InlineData("check -", "result.xml", true)]
    [InlineData("check -", "result.txt", false)]
    [InlineData("conform --reference --case move-cursor-to-20-1", "result.json", true)]
    public void A_name_that_promises_another_format_gets_a_warning(string line, string name, bool warns)
    {
        using var folder = new TempFolder();
        var run = CliRun.WithInput([0x0C], [.. line.Split(' '), "-p", "pole-epson", "-o", folder.PathOf(name)]);

        Assert.Equal((0, warns), (run.ExitCode, run.Error.Contains("whatever its ending", StringComparison.Ordinal)));
    }

    [Fact]
    public void Only_the_side_that_is_asked_for_is_missed()
    {
        Assert.Equal("", CliRun.WithInput([0x0C], "extract", "-").Error);
        Assert.Contains("no bytes from the display", CliRun.WithInput([0x0C], "extract", "-", "--direction", "display").Error);
    }
}

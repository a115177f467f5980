using System.Text;
using System.Text.RegularExpressions;

namespace DisplayTap.Tests.Capture.Text;

public sealed partial class ColourTests
{
    [Theory]
    [InlineData("xxd-default.txt")]
    [InlineData("hexdump-canonical.txt")]
    [InlineData("od-An-tx1.txt")]
    [InlineData("xxd-include.txt")]
    [InlineData("socat-x-twoway.log")]
    [InlineData("strace-full-twoway.log")]
    [InlineData("ser2net-hexdump-timestamp-twoway.log")]
    [InlineData("jpnevulator-timing-ascii-twoway.log")]
    public void A_coloured_capture_reads_as_the_plain_one(string sample)
    {
        var plain = TextCapture.Of(TextCapture.Sample(sample));
        foreach (var paint in new[] { "\e[1;32m$0\e[0m", "\e[01;31m\e[K$0\e[m\e[K", "\e[38;5;208m$0\e(B\e[m" })
        {
            var coloured = TextCapture.Of(Pairs().Replace(TextCapture.Sample(sample), paint));

            Assert.Equal((plain.Host, plain.Display), (coloured.Host, coloured.Display));
            Assert.Contains("without its colour codes", coloured.Notes[0]);
        }
    }

    [Fact]
    public void Codes_may_span_reads() => Assert.Equal(
        string.Concat(Enumerable.Repeat("1B40", 20_000)),
        TextCapture.Of(string.Concat(Enumerable.Repeat("\e[1;31m1B\e[0m \e[32m40\e[0m\n", 20_000))).Host);

    [Fact]
    public void A_shell_prompt_above_a_dump_is_a_title() => Assert.Equal(
        "1B40", TextCapture.Of("\e[?2004h\e]0;till: ~\a\e[01;32mtill\e[00m$ xxd sale.bin\r\n\e[?2004l\r00000000: 1b40  .@\r\n").Host);

    [Fact]
    public void A_stray_escape_is_damage() =>
        Assert.Contains("Line 2", TextCapture.ErrorOf("\e[31m1B\e[0m 40\n0C \e441\n", new() { Input = "hex" }));

    [Theory]
    [InlineData("\e[31mTOTAL 2.50\e[0m\r\n")]
    [InlineData("\e[2J\e[1m12 50\e[0m\r\n")]
    [InlineData("\e[1m100 200 150 120\e[0m\r\n")]
    [InlineData("\e[H1B 40 0C\r\n")]
    [InlineData("\e@\e[31m1B 40 0C\e[0m\r\n")]
    public void Colour_codes_sent_to_a_display_are_kept(string text) =>
        Assert.Equal(Convert.ToHexString(Encoding.ASCII.GetBytes(text)), TextCapture.Of(text).Host);

    [Theory]
    [InlineData("\e[1m27, 64, 12, 101, 102, 103, 5, 6\e[0m\n", "--input decimal")]
    [InlineData("12:00:01 \e[32mINFO\e[0m the driver wrote to the port these bytes: 1B 40 0C 41\n", "unknown format")]
    [InlineData("12:00:01 INFO the driver wrote to the port these bytes: 1B 40 0C 41\n", "unknown format")]
    public void Text_that_may_be_a_log_is_raw_with_a_warning(string text, string words)
    {
        var capture = TextCapture.Of(text);

        Assert.Equal(2 * text.Length, capture.Host.Length);
        Assert.Contains(words, Assert.Single(capture.Warnings));
    }

    [GeneratedRegex("[0-9a-fA-F]{2}")]
    private static partial Regex Pairs();
}

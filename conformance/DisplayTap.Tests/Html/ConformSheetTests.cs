using DisplayTap.Tests.Support;

namespace DisplayTap.Tests.Html;

public sealed class ConformSheetTests
{
    [Fact]
    public void The_headline_counts_the_outcomes()
    {
        using var folder = new TempFolder();
        var page = folder.PathOf("conform.html");
        CliRun.Of("conform", "-p", "pole-epson", "--reference", "--case", "move-cursor-to-20-1", "--html", page);

        Assert.Contains("1 case in 1 clause: 1 passed", File.ReadAllText(page));
    }
}

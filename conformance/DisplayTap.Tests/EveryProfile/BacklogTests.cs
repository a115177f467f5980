using DisplayTap.Decoding;
using DisplayTap.Devices;
using DisplayTap.Line;
using DisplayTap.Scripting;
using DisplayTap.Tests.Support;

namespace DisplayTap.Tests.EveryProfile;

/// <summary>Forty runs of text are more than a model's backlog holds.</summary>
public sealed class BacklogTests
{
    private const int Runs = 40;

    [Theory]
    [InlineData("pole-epson", "clear", 1, 1, "move-cursor", "text")]
    [InlineData("gu3100", "clear", 0, 6, "move-cursor", "text")]
    [InlineData("ilb32024", "erase-page", 0, 1, "move-text-pointer", "write-text")]
    public void A_full_backlog_is_shown_and_cleared(string name, string clear, int first, int step, string move, string write)
    {
        var fill = Enumerable.Range(0, Runs)
            .SelectMany(i => new[] { $"{move} {first + (step * (i % 20))} {first + (i / 20)}", $"{write} \"A\"" }).ToList();
        Assert.Equal(Runs, Letters(name, [clear, .. fill]));
        Assert.Equal(0, Letters(name, [clear, .. fill, clear]));
    }

    private static int Letters(string name, string[] script)
    {
        var (profile, sink) = (Profiles.Get(name), new CollectingSink());
        new ScriptRunner(profile, null, sink).Run(script);
        var analyzer = new Analyzer(profile);
        analyzer.OnData(Direction.Host, sink.BytesOf(Direction.Host), null);
        analyzer.Finish();
        return analyzer.Device.RenderSettled().Cells.Count(cell => cell.Char == 'A');
    }
}

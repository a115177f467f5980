using DisplayTap.Cli.Plumbing;
using DisplayTap.Decoding;
using DisplayTap.Line;
using DisplayTap.Raster;
using DisplayTap.Reports.Pictures;
using DisplayTap.Reports.Records;
using DisplayTap.Reports.Screens;

namespace DisplayTap.Cli.Live;

/// <summary>
/// A live line in the terminal: feeds an analyzer, and shows its records as they come. On a terminal the screen is pinned under
/// them. Otherwise it is printed after a pause if it has changed, on standard error when the records are JSON or CSV.
/// </summary>
internal sealed class LiveView : ILineSink, IAnalysisObserver
{
    private readonly Analyzer analyzer;
    private readonly Terminal terminal;
    private readonly TextWriter screens;
    private readonly PinnedScreen? pinned;
    private readonly Lock drawing = new();
    private readonly Pacer pacer;
    private string? printed;
    private long printedRevision = -1;
    private bool ended;

    public LiveView(Analyzer analyzer, string format, Terminal terminal)
    {
        this.analyzer = analyzer;
        this.terminal = terminal;
        if (terminal.OutIsTerminal && Environment.GetEnvironmentVariable("TERM") != "dumb")
            pinned = new PinnedScreen(terminal.Text, () => Console.WindowHeight);
        screens = format == "text" || pinned is not null ? terminal.Text : terminal.Error;
        pacer = new(analyzer, Refresh, animates: pinned is not null);
        analyzer.Add(this).Add(RecordWriter.Create(format, analyzer.Profile, terminal.Out, terminal.Style));
    }

    public void OnData(Direction direction, ReadOnlySpan<byte> bytes, TimeSpan? time)
    {
        lock (drawing)
            pacer.OnData(direction, bytes, time);
    }

    public void OnEvent(LineEvent lineEvent)
    {
        lock (drawing)
            analyzer.OnEvent(lineEvent);
    }

    /// <summary>Lets time pass, and brings the terminal up to date. Returns how soon there is more to show if no byte comes.</summary>
    public TimeSpan? Idle(TimeSpan now)
    {
        lock (drawing)
            return pacer.Idle(now);
    }

    /// <summary>The line has ended: shows what was still unfinished, and the last screen in full.</summary>
    public void End()
    {
        lock (drawing)
        {
            analyzer.Finish();
            pinned?.Hide();
            ended = true;
            PrintScreen();
            terminal.Flush();
        }
    }

    /// <summary>Writes a message on standard error, above the pinned screen. Any thread may call it.</summary>
    public void Say(string message)
    {
        if (pinned is null || !terminal.ErrorIsTerminal)
        {
            terminal.Say(message);
            return;
        }

        lock (drawing)
        {
            pinned.Hide();
            terminal.Flush();
            terminal.Say(message);
            if (!ended)
                pinned.Show(pinned.Picture);
            terminal.Flush();
        }
    }

    void IAnalysisObserver.OnRecord(Record record) => pinned?.Hide();

    void IAnalysisObserver.OnPause()
    {
        if (pinned is null)
            PrintScreen();
    }

    // Without this, the sink's method of the same name would hand each event back to the analyzer.
    void IAnalysisObserver.OnEvent(LineEvent lineEvent)
    {
    }

    private bool Refresh()
    {
        pinned?.Show(Draw(analyzer.Device.RenderNow()));
        terminal.Flush();
        return true;
    }

    private void PrintScreen()
    {
        if (printedRevision == analyzer.Device.Revision)
            return;
        printedRevision = analyzer.Device.Revision;
        var picture = Draw(analyzer.Device.RenderSettled());
        if (picture == printed)
            return;
        printed = picture;
        terminal.Flush();
        screens.Write(picture);
    }

    private string Draw(Frame frame)
    {
        using var text = new StringWriter { NewLine = "\n" };
        TerminalScreen.Write(text, frame, terminal.Style.Colour);
        return text.ToString();
    }
}

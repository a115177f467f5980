using System.Text;
using DisplayTap.Decoding;
using DisplayTap.Devices;
using DisplayTap.Line;
using DisplayTap.Scripting;
using DisplayTap.Spec;

namespace DisplayTap.Benchmarks.Traffic;

/// <summary>The same sale screens, as text and cursor commands for one profile of a device family.</summary>
internal sealed class Family
{
    public const int Screens = 1000;
    public const int PortRead = 4096;

    private const string Template = """
        <?xml version="1.0" encoding="ISO-2022-JP"?>
        <template>
          <text pos="20,60" size="280,24" font-table="codepage1252">_var0</text>
          <text pos="300,60" size="160,24" horizontal-align="right">_var1</text>
          <text pos="20,200" size="440,48" font-size="2x" horizontal-align="right">_var2</text>
        </template>
        """;

    private readonly byte[] setUp;

    public Family(string name)
    {
        Profile = Profiles.Get(name);
        Script = [.. Prelude(name), .. Sales.Endless().Take(Screens).SelectMany(sale => Lines(name, sale))];
        var screens = EncodeEach();
        (setUp, Bytes) = (screens[0], Sales.Join(screens.Skip(1)));
        using var display = PowerOn();
        Write(display, PortRead);
        if (display.Findings is [var fault, ..])
            throw new InvalidDataException($"the traffic for {name} is meant to be clean, and has {fault}");
    }

    public static IReadOnlyList<string> Names { get; } = ["pole-epson", "gu3100", "dsp-a01", "ilb32024"];

    public Profile Profile { get; }

    public string[] Script { get; }

    /// <summary>The screens, without what the display needs before them.</summary>
    public byte[] Bytes { get; }

    public byte[] Encode()
    {
        var sink = new Collector();
        new ScriptRunner(Profile, null, sink).Run(Script);
        return [.. sink.Bytes];
    }

    /// <summary>Whatever the display needs first, and then the bytes of each screen apart.</summary>
    public List<byte[]> EncodeEach()
    {
        var sink = new Collector();
        var runner = new ScriptRunner(Profile, null, sink);
        runner.Run(Prelude(Profile.Name));
        List<byte[]> screens = [[.. sink.Bytes]];
        sink.Bytes.Clear();
        foreach (var sale in Sales.Endless().Take(Screens))
        {
            runner.Run(Lines(Profile.Name, sale));
            screens.Add([.. sink.Bytes]);
            sink.Bytes.Clear();
        }
        return screens;
    }

    /// <summary>The library's display, ready for the screens.</summary>
    public VirtualDisplay PowerOn()
    {
        var display = new VirtualDisplay(Profile.Name);
        display.Write(setUp);
        return display;
    }

    /// <summary>An analyzer that makes a record of every command, as a listing needs, ready for the screens.</summary>
    public Analyzer Listen()
    {
        var analyzer = new Analyzer(Profile).Add(_ => { });
        analyzer.OnData(Direction.Host, setUp, null);
        return analyzer;
    }

    public void Write(VirtualDisplay display, int piece)
    {
        for (var at = 0; at < Bytes.Length; at += piece)
            display.Write(Bytes.AsSpan(at, Math.Min(piece, Bytes.Length - at)));
    }

    public void Decode(Analyzer analyzer) => analyzer.OnData(Direction.Host, Bytes, null);

    private static string[] Prelude(string name) => name == "dsp-a01"
        ? [$"register-template 0 \"sale\" hex:{Convert.ToHexString(Encoding.ASCII.GetBytes(Template))}", "select-template 0"]
        : [];

    private static string[] Lines(string name, Sale sale) => name switch
    {
        "pole-epson" =>
        [
            "clear", $"text \"{sale.Item}\"", $"move-cursor {21 - sale.Price.Length} 1", $"text \"{sale.Price}\"",
            "move-cursor 1 2", $"text \"TOTAL{sale.Total,14}\"",
        ],
        "gu3100" =>
        [
            "clear", $"text \"{sale.Item}\"", $"move-cursor {250 - (6 * sale.Price.Length)} 0", $"text \"{sale.Price}\"",
            "move-cursor 0 2", $"text \"TOTAL{sale.Total,14}\"",
        ],
        "dsp-a01" =>
        [
            "select-text 0", $"text \"{sale.Item}\"", "select-text 1", $"text \"{sale.Price}\"",
            "select-text 2", $"text \"TOTAL{sale.Total,10}\"", "update-display 0",
        ],
        _ =>
        [
            "move-text-pointer 2 2", $"write-text \"{sale.Item.Replace('é', 'e'),-14}\"", "move-text-pointer 30 2",
            $"write-text \"{sale.Price,6}\"", "move-text-pointer 2 8", $"write-text \"TOTAL{sale.Total,14}\"",
        ],
    };

    private sealed class Collector : ILineSink
    {
        public List<byte> Bytes { get; } = [];

        public void OnData(Direction direction, ReadOnlySpan<byte> bytes, TimeSpan? time) => Bytes.AddRange(bytes);

        public void OnEvent(LineEvent lineEvent)
        {
        }
    }
}

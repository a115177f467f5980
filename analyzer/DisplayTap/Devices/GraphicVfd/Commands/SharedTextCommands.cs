using DisplayTap.Decoding;
using DisplayTap.Raster;
using DisplayTap.Spec;
using DisplayTap.Text;

namespace DisplayTap.Devices.GraphicVfd;

/// <summary>The commands that both makers have for text: its style, its flow and downloaded characters.</summary>
internal static class SharedTextCommands
{
    private static readonly (long, string)[] Nations =
        [.. Enum.GetValues<NationalSet>().Where(set => set <= NationalSet.Korea).Select(set => ((long)set, set.Title()))];

    public static Command[] For(Maker maker) => [.. Writing(maker), .. Styles(maker), .. Downloads(maker)];

    private static Command<Machine>[] Writing(Maker maker) =>
    [
        new("text", "", "", maker.Cite("3.7.2.1", "5-1-1"), "Write characters at the cursor.")
        {
            Parameters = [new TextRun()],
            Traits = Traits.Text,
            Assumptions = [Readings.LateWrap, Readings.ClosingSpace],
            Effect = (machine, record) => machine.Type(record),
        },
        new("overwrite-mode", "US MD1", "1F 01", maker.Cite("3.7.4.8", "5-1-16"),
            "In this window, go from the last line back to the first.")
        {
            Effect = (machine, _) => machine.Screen.SetMode(WriteMode.Overwrite),
        },
        new("vertical-scroll-mode", "US MD2", "1F 02", maker.Cite("3.7.4.9", "5-1-17"), "In this window, scroll up after the last line.")
        {
            Effect = (machine, _) => machine.Screen.SetMode(WriteMode.VerticalScroll),
        },
        new("horizontal-scroll-mode", "US MD3", "1F 03", maker.Cite("3.7.4.10", "5-1-18"),
            "In this window, scroll a full line to the left.")
        {
            Effect = (machine, _) => machine.Screen.SetMode(WriteMode.HorizontalScroll),
        },
    ];

    private static Command<TextStyle>[] Styles(Maker maker) =>
    [
        new("set-scroll-speed", "US s", "1F 73", maker.Cite("3.7.4.11", "5-1-19"), "Set the speed of horizontal scroll mode.")
        {
            Parameters = [Number.Byte("n", "speed", 0, 0x1F) with { Choices = [(0, "instant")], Remark = "1 is the fastest that moves" }],
            Assumptions = [Readings.ScrollTime],
            Effect = (style, record) => style.ScrollSpeed = record["n"],
        },
        new("select-national-set", "ESC R", "1B 52", maker.Cite("3.7.4.6", "5-1-14"), "Choose the national variant of twelve ASCII codes.")
        {
            Parameters = [Number.Choice("n", "national set", Nations)],
            Assumptions = [Readings.Tables],
            Effect = (style, record) => style.Nation = (NationalSet)record["n"],
        },
        new("select-code-page", "ESC t", "1B 74", maker.Cite("3.7.4.7", "5-1-15"), "Choose the characters of 80h to FFh.")
        {
            Parameters = [Number.Choice("n", "code page", maker.Pages)],
            Assumptions = [Readings.Tables],
            Effect = (style, record) => style.PageNumber = record["n"],
        },
        new("magnify", "US ( g 40h", "1F 28 67 40", maker.Cite("3.7.4.14", "5-1-25-2"), "Magnify the characters that follow.")
        {
            Parameters = [Number.Byte("x", "across", 1, 4), Number.Byte("y", "down", 1, 2)],
            Effect = (style, record) => (style.ScaleX, style.ScaleY) = (record["x"], record["y"]),
        },
        new("set-reverse", "US r", "1F 72", maker.Cite("3.7.4.32", "5-1-20"), "Invert the characters and images that follow.")
        {
            Parameters = [Number.Switch("n", "reverse")],
            Effect = (style, record) => style.Reverse = record["n"] == 1,
        },
        new("set-mixture", "US w", "1F 77", maker.Cite("3.7.4.33", "5-1-21"), "Choose how characters and images meet the dots under them.")
        {
            Parameters = [Number.Choice("n", "mixture", (0, "none"), (1, "OR"), (2, "AND"), (3, "XOR"))],
            Assumptions = [Readings.ReverseFirst],
            Effect = (style, record) => style.Mix = (MixMode)record["n"],
        },
        new("use-downloaded-characters", "ESC %", "1B 25", maker.Cite("3.7.4.36", "5-1-11"),
            "Show downloaded characters in place of the ROM's.")
        {
            Parameters = [Number.Switch("n", "downloaded characters")],
            Effect = (style, record) => style.UsesDownloads = record["n"] == 1,
        },
    ];

    private static Command<Machine>[] Downloads(Maker maker) =>
    [
        new("define-characters", "ESC &", "1B 26", maker.Cite("3.7.4.37", "5-1-12"), "Download the glyphs of a range of codes, 16 at most.")
        {
            Parameters =
            [
                Number.Choice("a", "font", maker.DownloadFonts),
                Code("c1", "first code"),
                Code("c2", "last code").AtLeast("c1"),
                new GlyphList(maker),
            ],
            Traits = Traits.Image,
            Assumptions = [Readings.ByteOrder, Readings.SeventeenthGlyph],
            Effect = Define,
        },
        new("delete-character", "ESC ?", "1B 3F", maker.Cite("3.7.4.38", "5-1-13"), "Delete a downloaded character.")
        {
            Parameters = [Number.Choice("a", "font", maker.DownloadFonts), Code("c", "code")],
            Effect = Delete,
        },
    ];

    private static Number Code(string name, string label) =>
        Number.Byte(name, label, 0x20) with { Explain = code => $"{label} {code:X2}h" };

    private static void Define(Machine machine, Record record)
    {
        var (font, index, full) = (record["a"], record.Field("data").Index, false);
        for (var code = record["c1"]; code <= record["c2"]; code++)
        {
            var columns = record.Bytes.Slice(index + 1, record.Bytes[index] * font);
            if (!machine.Screen.Downloads.Define(font, code, columns) && !full)
            {
                full = true;
                var message = $"{code:X2}h would be a 17th downloaded character of this size";
                record.Report(VfdRules.TooManyCharacters, index, message, "the display is assumed to drop the codes that do not fit");
            }
            index += 1 + columns.Length;
        }
    }

    private static void Delete(Machine machine, Record record)
    {
        if (!machine.Screen.Downloads.Delete(record["a"], record["c"]))
            record.Refuse(VfdRules.NeverDefined, 3, $"no downloaded character has the code {record["c"]:X2}h", BadValue.Ignored.Describe());
    }
}

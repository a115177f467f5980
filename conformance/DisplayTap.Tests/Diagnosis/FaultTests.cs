using DisplayTap.Decoding;
using DisplayTap.Devices;
using DisplayTap.Findings;
using DisplayTap.Line;
using DisplayTap.Tests.Support;

namespace DisplayTap.Tests.Diagnosis;

/// <summary>Each fault, built from the manuals' bytes, in each kind of grammar that it can strike.</summary>
public sealed class FaultTests
{
    private const string Image = "1F 28 66 11 04 00 01 00 01";

    /// <summary>The profile, the bytes, the rule, and words in its message or its fix.</summary>
    public static TheoryData<string, string, string, string> Faults { get; } = new()
    {
        { "pole-epson", "\"Total \" C2 A3 \"5\"", "utf8-text", "send 9C for C2 A3" },
        { "pole-epson", "\"5 \" E2 82 AC", "utf8-text", "select a code page" },
        { "pole-aedex", "\"!#1Caf\" C3 A9 0D", "utf8-text", "send 82 for C3 A9" },
        { "pole-cd5220", "1B 51 41 D0 A1 D1 83 D0 BC 0D", "utf8-text", "UTF-8" },
        { "pole-logic", "04 C3 BF", "utf8-text", "FF for C3 BF" },
        { "gp1209", "\"20\" C2 B0 \"C\"", "utf8-text", "send F8" },
        { "gu3100", $"{Image} C3 BF C2 80", "utf8-text", "binary data" },
        { "gu3100-packet", "02 00 03 41 C3 A9 03 29", "utf8-text", "send 82" },
        { "dsp-a01", "1F 4C 44 31 08 00 00 00 \"TXWCaf\" C3 A9", "utf8-text", "UTF-8" },
        { "ilb32024", "\"HW'Caf\" C3 A9 \"'\" 0D", "utf8-text", "UTF-8" },
        { "ilb32024", "\"KW'\" E6 97 A5 E6 9C AC \"'\" 0D", "utf8-text", "JIS" },
        { "pole-epson", "1B 52 02 \"[OK]\"", "national-set-clash", "as \"Ä\"" },
        { "pole-epson", "1B 52 03 \"Order #12\"", "national-set-clash", "as \"£\"" },
        { "gp1209", "1B 52 01 \"me@shop.fr\"", "national-set-clash", "as \"à\"" },
        { "pole-epson", "1B 3D 32", "ascii-digit", "send 02 for 32" },
        { "pole-epson", "1F 24 \"0101\"", "ascii-digit", "ASCII" },
        { "gp1209", "1F 24 \"5\" 00 \"1\" 00", "ascii-digit", "send 01 00 for 31 00" },
        { "gu3100", "1B 74 \"2\"", "ascii-digit", "send 02" },
        { "ilb32024", "\"HP\" 05 \",\" 01 0D", "binary-number", "send 35 for 05" },
        { "pole-epson", "1F 24 02 05", "row-column-swapped", "send 1F 24 05 02" },
        { "pole-cd5220", "1B 6C 01 0F", "row-column-swapped", "send 1B 6C 0F 01" },
        { "pole-ld220", "1B 43 05 \"D\"", "row-column-swapped", "send 1B 43 44 05" },
        { "gu3100", "1F 24 01 00 1E 00", "row-column-swapped", "send 1F 24 1E 00 01 00" },
        { "ilb32024", "\"HP2,30\" 0D", "row-column-swapped", "column 30 and row 2" },
        { "pole-epson", "1F 24 00 01", "wrong-origin", "send 1F 24 01 02" },
        { "pole-dsp800", "04 01 50 14 17", "wrong-origin", "send 04 01 50 45 17" },
        { "pole-logic", "10 28", "wrong-origin", "counted from 1" },
        { "gp1209", "1F 58 00", "wrong-origin", "counted from 0" },
        { "gp1209", "1F 24 10 00 08 00", "wrong-origin", "send 1F 24 10 00 01 00" },
        { "gp1209", "1F 24 00 00 \"HI\"", "short-command", "1F 24 xL xH yL yH" },
        { "gu3100", "1F 24 01 02 \"Hi\"", "short-command", "pole-epson" },
        { "pole-epson", "1F 24 01 \"Hello\"", "short-command", "swallows text: \"H\"" },
        { "pole-dsp800", "04 01 50 31 \"Hello\"", "short-command", "04 01 50 n 17" },
        { "pole-epson", "1B 40 1B 6C 01 02 \"Hi\"", "wrong-command-set", "pole-cd5220" },
        { "pole-epson", "04 01 50 31 17", "wrong-command-set", "pole-dsp800" },
        { "pole-epson", "10 14 \"Hi\"", "wrong-command-set", "pole-logic" },
        { "pole-epson", "\"!#1Hello\" 0D", "wrong-command-set", "pole-aedex" },
        { "pole-epson", "1B 75 41 \"Hi\" 0D", "wrong-command-set", "pole-utc-enhanced" },
        { "pole-epson", "1F 4C 44 31 04 00 00 00 \"DPU\" 00", "wrong-command-set", "dsp-a01" },
        { "pole-logic", "1F 24 01 02 \"Hi\"", "wrong-command-set", "pole-epson" },
        { "pole-aedex", "1B 51 41 \"Hi\" 0D", "wrong-command-set", "pole-cd5220" },
        { "gu3100", "02 44 00 53 00 00", "wrong-command-set", "gu3100-dma" },
        { "gu3100", "02 00 02 48 69 03 22", "wrong-command-set", "gu3100-packet" },
        { "gu3100-packet", "1B 40 \"Hello\"", "wrong-command-set", "gu3100" },
        { "gu3100-packet", "\"Hello\"", "wrong-command-set", "direct mode" },
        { "gu3100-dma", "1F 58 04 \"Hello\"", "wrong-command-set", "gu3100" },
        { "gp1209", "1F 28 67 01 02", "wrong-command-set", "gu3100" },
        { "gp1209", "1F 58 15", "wrong-command-set", "gu3100" },
        { "dsp-a01", "1B 40 \"Hello\"", "wrong-command-set", "pole-epson" },
        { "ilb32024", "1B 40 \"Hello\" 0D", "wrong-command-set", "pole-epson" },
        { "pole-epson", "\"Bye\" 1D 56 41 03", "printer-command", "cut the paper" },
        { "pole-cd5220", "1B 70 00 19 FA", "printer-command", "cash drawer" },
        { "pole-utc", "1B 61 01", "printer-command", "justify" },
        { "dsp-a01", "1B 40 \"Bye\" 0A 1D 56 00", "printer-command", "printer's own port" },
        { "pole-epson", "1B \"[2J\"", "ansi-escape", "use CLR (0C)" },
        { "pole-cd5220", "1B \"[1;31mRed\"", "ansi-escape", "ESC [1;31m" },
        { "pole-logic", "1B \"[H\"", "ansi-escape", "pole-cd5220" },
        { "dsp-a01", "1F 4C 44 31 09 00 00 00 \"TXW\" 1B \"[1mHi\"", "ansi-escape", "ANSI" },
        { "pole-epson", "\"0x1B0x40Hello\"", "spelled-escape", "send the one byte 1B for 0x1B" },
        { "gp1209", "\"\\x0cHello\"", "spelled-escape", "0C" },
        { "pole-utc", "\"\\033@\"", "spelled-escape", "1B" },
        { "pole-epson", "\"Tea#$0D\"", "spelled-escape", "0D" },
        { "pole-epson", "\"<ESC>@\"", "spelled-escape", "1B" },
        { "pole-epson", "\"Chr$(12)\"", "spelled-escape", "0C" },
        { "pole-epson", "\"1B 40 0C\"", "spelled-escape", "1B" },
        { "ilb32024", "\"ER\\rHH\" 0D", "spelled-escape", "0D" },
        { "pole-aedex", "\"!#1Hi\\r\"", "spelled-escape", "0D" },
        { "pole-epson", "1F 24 0D 0A 01 \"X\"", "tty-onlcr", "ONLCR" },
        { "pole-logic", "10 0D 0A \"X\"", "tty-onlcr", "ONLCR" },
        { "pole-epson", "\"Hi\" 0D 0D 0A", "tty-onlcr", "0D 0D 0A" },
        { "gp1209", $"{Image} 01 0D 0A 02 FF", "tty-onlcr", "left over" },
        { "gu3100", $"{Image} 0D 0A 0D 0A 01 02", "tty-onlcr", "2 times" },
        { "gu3100-packet", "02 00 02 41 0D 0A 03 48", "tty-onlcr", "ONLCR" },
        { "gu3100-dma", "02 44 00 46 00 00 02 00 0D 0A 55", "tty-onlcr", "ONLCR" },
        { "dsp-a01", "1F 4C 44 31 06 00 00 00 \"TXWA\" 0D 0A \"B\"", "tty-onlcr", "ONLCR" },
        { "dsp-a01", "1F 4C 44 31 0D 0A 00 00 00 \"TXWWelcome\"", "tty-onlcr", "ONLCR" },
        { "pole-logic", "04 3F", "high-bytes-lost", "send FF" },
        { "pole-epson", "\"Cr?me\"", "high-bytes-lost", "string API" },
        { "gp1209", "\"Total ?5.00\"", "high-bytes-lost", "string API" },
        { "gu3100-packet", "02 3F 01 41 03 3F", "high-bytes-lost", "3Fh" },
        { "gu3100", "1F 28 66 11 0C 00 01 00 01 3F*8 01 22 44 7E", "high-bytes-lost", "8 bytes of 3Fh" },
        { "pole-epson", "41*20 0D 0A \"B\"", "newline-after-wrap", "overwrites the first" },
        { "pole-logic", "11 41*20 0A 0D \"B\"", "newline-after-wrap", "full" },
        { "pole-cd5220", "41*23 0D 0A \"B\"", "newline-after-wrap", "cut the text" },
        { "gp1209", "41*17 0D 0A \"B\"", "newline-after-wrap", "overwrites the first" },
        { "pole-epson", "\"AT\" 0D \"AT\" 0D", "modem-probe", "ModemManager" },
        { "pole-aedex", "\"AT+GCAP\" 0D", "modem-probe", "AT+GCAP" },
        { "ilb32024", "\"ATE0\" 0D", "modem-probe", "ATE0" },
        { "gu3100-packet", "\"AT\" 0D \"AT\" 0D", "modem-probe", "modem" },
        { "pole-epson", "\"till-3 login: \"", "second-writer", "getty" },
        { "pole-epson", "1F 24 01 1F 24 01 02", "second-writer", "move-cursor starts inside move-cursor" },
        { "pole-cd5220", "1B 51 41 \"Tea\" 1B 51 42 \"2.50\" 0D", "second-writer", "terminator" },
    };

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_fault_is_named_with_its_cause(string profile, string send, string rule, string words)
    {
        var findings = Decoded.Of(profile, send).Findings.ToList();
        var all = string.Join('\n', findings.Select(finding => $"{finding.Rule.Id}: {finding.Message}; {finding.Fix}"));
        var cause = findings.Find(finding => finding.Rule.Id == rule && finding.Severity == Severity.Warning);
        Assert.True(cause is not null && $"{cause.Message}; {cause.Fix}".Contains(words, StringComparison.Ordinal), all);
    }

    [Fact]
    public void The_cause_is_the_same_when_each_character_is_a_record()
    {
        List<string> missed = [];
        foreach (var row in Faults)
        {
            var (profile, send, rule) = ((string)row[0], (string)row[1], (string)row[2]);
            var found = false;
            var analyzer = new Analyzer(Profiles.Get(profile)) { SplitsText = true };
            analyzer.Add(record => found |= record.Findings.ToArray().Any(finding => finding.Rule.Id == rule));
            foreach (var code in Conformance.Cases.Step.Parse(send, analyzer.Device.Wrap).SelectMany(step => step.Bytes!))
                analyzer.OnData(Direction.Host, [code], null);
            analyzer.Finish();
            if (!found)
                missed.Add($"{profile}: {send}");
        }
        Assert.Empty(missed);
    }

    [Fact]
    public void Faults_point_at_their_cause_and_later_ones_do_not()
    {
        var findings = Decoded.Of("pole-epson", "1B 6C 01 02 \"Hi\" 1F 58 09").Findings;
        Assert.Equal(
            [("unknown-command", null), ("undefined-control", null), ("undefined-control", 3), ("wrong-command-set", null),
                ("out-of-range", (long?)null)],
            findings.Select(finding => (finding.Rule.Id, finding.CausedBy)));
    }

    [Fact]
    public void Each_repeat_of_a_fault_has_its_own_cause() =>
        Assert.Equal(
            ["ascii-digit@2", "ascii-digit@9"],
            Decoded.Of("pole-epson", "1F 24 \"0101\" 00 1F 24 \"0102\" 00").Faults.Where(fault => fault.StartsWith('a')));

    [Theory]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void A_host_may_finish_the_bytes_in_flight_when_busy_rises(int count, bool ignored)
    {
        var decoded = new Decoded("gu3100").Host("0C").Event(new BusyChanged(null, true)).Host($"41*{count}")
            .Event(new BusyChanged(null, false)).Host("\"more\"").End();
        Assert.Equal(ignored ? ["busy-ignored@3"] : [], decoded.Faults);
    }
}

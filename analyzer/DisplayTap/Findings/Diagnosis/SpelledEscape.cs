using System.Text.RegularExpressions;
using DisplayTap.Decoding;

namespace DisplayTap.Findings.Diagnosis;

/// <summary>Finds the name of a control byte in text, in the notations of the common languages and of the manuals.</summary>
internal sealed partial class SpelledEscape(Clues clues)
{
    /// <summary>The pattern is slow, so text must first have a sign of a spelling: see <see cref="Sieve"/>.</summary>
    public void Examine(Record record, Passage text)
    {
        if (text.Find(Spelling()) is not { } match)
            return;

        // Under a national set the backslash is a letter, and "\ffnen" is a word.
        if (match.Groups["letter"].Success && record.Grammar.DecodeText("\\"u8) != "\\")
            return;
        var code = CodeOf(match);
        var message = $"{Printable.Quote(match.Value)} is a control byte spelled out: the display gets the literal characters, as text";
        clues.Report(record, Causes.SpelledEscape, text.IndexOf(match.Index), message,
            $"send the one byte {code:X2} for {match.Groups["one"].Value}");
    }

    private static int CodeOf(Match match)
    {
        foreach (var (group, radix) in new[] { ("hex", 16), ("octal", 8), ("decimal", 10) })
        {
            if (match.Groups[group].Success)
                return Convert.ToInt32(match.Groups[group].Value, radix);
        }
        return (match.Groups["letter"].Value + match.Groups["name"].Value).ToUpperInvariant() switch
        {
            "N" or "LF" => 0x0A,
            "F" or "FF" or "CLR" or "L" => 0x0C,
            "R" or "CR" => 0x0D,
            "US" or "_" => 0x1F,
            _ => 0x1B,
        };
    }

    [GeneratedRegex("""
        (?<one> (?: \\[xX] | \\u00 | &[Hh] | \#\$ | &\#x ) (?<hex>[01][\dA-Fa-f])
              | (?<![\d.]) 0[xX] (?<hex>0[\dA-Fa-f]|1[A-Fa-f])
              | \\ (?<octal>0[0-3][0-7]|3[37](?![\d.,]))
              | (?<!:) \\ (?<letter>[nrf]|e(?=[\[@=]))
              | (?i: cha?r\$?\( (?<decimal>[12]?\d|3[01]) \) ) | &\# (?<decimal>27|31|12) ;
              | [<\[{] (?<name>US|CR|LF|FF|CLR) [>\]}] | (?i: [<{] (?<name>ESC) [>}] ) | \[ (?<name>ESC) \] (?=[@\[=])
              | \^ (?<name>\[|_(?=[$A-Z]))
              | % (?<hex>1[BbFf]) (?=%|@) )
        | (?<![A-Za-z]) (?<one>(?<name>ESC)) \ ? (?: @ | \[\d*[A-Za-z] | =\ ?\d | Q\ ?[ABD] )
        | (?<![A-Za-z\d]) (?<one>(?<name>US)) \ \$\ \d\d?\ \d\b
        | (?<![A-Za-z\d]) (?<one>(?<hex>1[BbFf])) [hH]? [\ ,-]? (?: 40 | 24 | 28 | 3[Dd] | 51 | 4[Cc] | 58 ) (?![.,]\d\d\b)
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Spelling();
}

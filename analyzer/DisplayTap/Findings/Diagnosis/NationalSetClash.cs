using System.Buffers;
using System.Text;
using DisplayTap.Decoding;
using DisplayTap.Devices;
using DisplayTap.Spec;

namespace DisplayTap.Findings.Diagnosis;

/// <summary>Finds ASCII punctuation that the national set shows as something else, unless the host evidently meant that.</summary>
internal sealed class NationalSetClash(Clues clues)
{
    public const string ReplaceableCodes = @"#$@[\]^`{|}~";

    private static readonly SearchValues<byte> Replaceable = SearchValues.Create(Encoding.ASCII.GetBytes(ReplaceableCodes));
    private static readonly string[] Numbered = ["item", "order", "table", "lane", "till", "ticket", "invoice", "receipt", "ref"];

    // Automatic identification can change to a set that is not the profile's own.
    private readonly Command[] selectors =
        [.. Profiles.All.Where(other => other.Family == clues.Profile.Family).SelectMany(other => other.Commands).Where(MaySelectASet)
            .Distinct()];

    private bool mentioned;

    /// <summary>A national set may be in use. Until then the display is not asked what it shows, since that allocates.</summary>
    public bool MayDiffer { get; private set; } = clues.Device.DecodeText("#$@[\\"u8) != "#$@[\\";

    public void Examine(Record record)
    {
        if (MayDiffer || record.Length < 3 || record.Command.Is(Traits.Text | Traits.MovesCursor))
            return;
        foreach (var selector in selectors)
            MayDiffer |= record.Command == selector;
    }

    public void Examine(Record record, Passage text)
    {
        if (MayDiffer && !clues.IsFaulty && text.Bytes.ContainsAny(Replaceable))
            FindClash(record, text);
    }

    private void FindClash(Record record, Passage text)
    {
        for (var at = 0; at < text.Bytes.Length; at++)
        {
            // After a high byte it may be the second half of a kanji.
            if (!Replaceable.Contains(text.Bytes[at]) || text.At(at - 1) >= 0x80)
                continue;
            var sent = text.At(at);
            if (record.Grammar.DecodeText(text.Bytes.Slice(at, 1)) is not [var shown] || shown == sent)
                continue;
            var end = EndOfAsciiUse(text, at, shown);
            if (end < text.Fresh && (mentioned || at < text.Fresh || IsNationalUse(text, at, shown)))
                continue;
            var message = $"the national (international) character set shows \"{sent}\" ({(int)sent:X2}h) as \"{shown}\"";
            if (end >= text.Fresh)
            {
                clues.Report(record, Causes.NationalSet, text.IndexOf(at), message);
                return;
            }
            Clues.Mention(record, Causes.NationalSet, text.IndexOf(at), message);
            mentioned = true;
        }
    }

    private static bool MaySelectASet(Command command) => command.Name.Contains("national", StringComparison.Ordinal)
        || command.Name.Contains("template", StringComparison.Ordinal) || command.Name.Contains("switch", StringComparison.Ordinal);

    /// <summary>Where the text shows that it meant ASCII (brackets in a pair, an address, a number, a price), or -1.</summary>
    private static int EndOfAsciiUse(Passage text, int at, char shown)
    {
        var (before, after) = (text.At(at - 1), text.At(at + 1));
        var rest = text.Bytes[(at + 1)..];
        switch (text.At(at))
        {
            case '[' or '{' when !char.IsAsciiLetter(before) && rest.IndexOf((byte)(text.At(at) + 2)) is > 0 and var close:
                var holdsWords = char.IsAsciiLetterOrDigit(after) || after == ' ';
                return holdsWords && !char.IsAsciiLetter(text.At(at + close + 2)) ? at + close + 1 : -1;
            case '@' when char.IsAsciiLetterOrDigit(before) && rest.IndexOfAny((byte)'.', (byte)' ') is > 1 and var dot:
                return rest[dot] == '.' && char.IsAsciiLetter(text.At(at + dot + 2)) ? at + dot + 2 : -1;
            case '@' when before == ' ' && after == ' ' && char.IsAsciiDigit(text.At(at + 2)) && shown != 'à' && shown != '§':
                return at + 2;
            case '$' when char.IsAsciiDigit(after):
                return at + 1;
            case '#' when char.IsAsciiDigit(after):
                var words = Encoding.Latin1.GetString(text.Bytes[..at]).TrimEnd();
                var numbered = Array.Exists(Numbered, thing => words.EndsWith(thing, StringComparison.OrdinalIgnoreCase));
                return numbered && !rest.ContainsAny((byte)'.', (byte)',') ? at + 1 : -1;
            default:
                return -1;
        }
    }

    private static bool IsNationalUse(Passage text, int at, char shown)
    {
        var (before, after) = (text.At(at - 1), text.At(at + 1));
        if (char.IsLetter(shown))
            return char.IsAsciiLetter(before) ? !(char.IsUpper(shown) && char.IsLower(before)) : char.IsAsciiLetter(after);
        var rest = text.Bytes[(at + 1)..].TrimStart((byte)' ');
        var isAmount = rest is [>= (byte)'0' and <= (byte)'9', ..] && (shown != '£' || rest.Contains((byte)'.'));
        return isAmount || char.IsAsciiDigit(before);
    }
}

using System.Text;
using System.Text.RegularExpressions;
using DisplayTap.Decoding;
using DisplayTap.Spec;

namespace DisplayTap.Findings.Diagnosis;

/// <summary>Finds the 3Fh that an ASCII encoder leaves for each byte above 7Fh.</summary>
internal sealed partial class QuestionMarks(Clues clues)
{
    private const byte Mark = (byte)'?';
    private const string Cause = "a string API with an ASCII encoding turns every byte above 7Fh into \"?\"";

    private bool mentioned;

    /// <summary>One high byte shows that the host can send them.</summary>
    public bool SawHighByte { get; private set; }

    public void Examine(Record record, Passage text)
    {
        if (!SawHighByte && text.Bytes.Contains(Mark) && Ascii.IsValid(text.Bytes) && !text.Bytes.ContainsAny((byte)'=', (byte)'/'))
            FindLost(record, text);
    }

    private void FindLost(Record record, Passage text)
    {
        if (text.Find(LostCharacter()) is { } lost)
            clues.Report(record, Causes.QuestionMarks, text.IndexOf(lost.Index),
                $"a \"?\" stands where a letter or a currency sign should: {Cause}");
        else if (text.Find(LostAccent()) is { } accent)
            Mention(record, text.IndexOf(accent.Index), $"this \"?\" may have been an accented letter: {Cause}");
    }

    public void Examine(Record record)
    {
        if (clues.IsFaulty && !clues.IsExplained)
            ExamineBadValue(record);
        if (SawHighByte || (SawHighByte = !Ascii.IsValid(record.Bytes)))
            return;

        // A pole display's glyphs have seven bits.
        if (!clues.IsExplained && record.Fields is [.., { Parameter: not (Characters or Number or Fixed) } data]
            && clues.Profile.Family != "pole"
            && record.Children.Count == 0)
        {
            ExamineData(record, data);
        }
    }

    // Inside a word, before an amount, after one, or in place of a whole word.
    [GeneratedRegex(@"(?<=[A-Za-z])\?{1,3}[a-z]|(?<=[A-Z])\?[A-Z]{2}|(?<![^ :])\?(?: ?\d+[.,]\d|\d|[a-z]{2}|\?\?+)|(?<=\d[.,]\d\d) \?")]
    private static partial Regex LostCharacter();

    [GeneratedRegex(@"(?<=[a-z])\?(?= +[\da-z])")]
    private static partial Regex LostAccent();

    private void ExamineBadValue(Record record)
    {
        if (Clues.BadField(record) is { Parameter: Number { Width: > 0 } number } field
            && number.Range.Max >= 0x80 && record.BytesOf(field)[0] == Mark && (field.Length == 1 || !SawHighByte))
        {
            var high = number.Choices.Where(choice => choice.Value >= 0x80).Select(choice => $"{choice.Value:X2}").ToList();
            var fix = high.Count == 0 ? null : $"write bytes, not a string, and send {Words.Or(high)}";
            clues.Report(record, Causes.QuestionMarks, field.Index, $"{number.Label} is 3Fh: {Cause}", fix);
        }
    }

    // Six dots in a row are 3Fh too, so only a damaged file or a varied picture is sure.
    private void ExamineData(Record record, Field field)
    {
        var data = record.BytesOf(field);
        var marks = data.Count(Mark);
        if (marks == 0)
            return;
        var index = field.Index + data.IndexOf(Mark);
        var isFile = data.StartsWith("?PNG"u8) || (clues.IsFaulty && data.StartsWith("???"u8));
        var isCommon = record.Command.Is(Traits.Image) && marks >= 2 && 4 * marks >= data.Length - data.Count((byte)0);
        if (!isFile && !isCommon)
            return;
        var message = $"the data has {Words.Count(marks, "byte")} of 3Fh and none above 7Fh: {Cause}";
        if (isFile || (marks >= 8 && data.ToArray().Distinct().Count() >= 5))
            clues.Report(record, Causes.QuestionMarks, index, message);
        else
            Mention(record, index, message);
    }

    private void Mention(Record record, int index, string message)
    {
        if (!mentioned)
            Clues.Mention(record, Causes.QuestionMarks, index, message);
        mentioned = true;
    }
}

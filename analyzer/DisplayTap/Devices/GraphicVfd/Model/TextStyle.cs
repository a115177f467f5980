using System.Globalization;
using System.Text;
using DisplayTap.Raster;
using DisplayTap.Text;

namespace DisplayTap.Devices.GraphicVfd;

/// <summary>The settings that say which character a code stands for, and how it is drawn. All windows share them.</summary>
internal sealed record TextStyle
{
    public const int UserTable = 0xFF;
    public const int FirstUserKanji = 0xEC40;
    public const int UserKanjiCount = 16;

    // Characters that only the host knows the meaning of are named by private-use code points.
    private const char UserKanjiBase = '\uE000';
    private const char UserTableBase = '\uF000';

    private CodePage page = CodePage.Pc437;

    public NationalSet Nation { get; set; }

    public int PageNumber
    {
        get;
        set => (field, page) = (value, CodePage.FromEpsonNumber(value) ?? CodePage.Pc437);
    }

    /// <summary>The font's height in rows of 8 dots: 1, 2 or 4.</summary>
    public int FontRows { get; set; } = 1;

    public bool Kanji { get; set; }

    public int ScaleX { get; set; } = 1;

    public int ScaleY { get; set; } = 1;

    public bool Bold { get; set; }

    public bool Proportional { get; set; }

    /// <summary>A character has a blank column on its left as well as on its right.</summary>
    public bool LeftSpace { get; set; } = true;

    public bool UsesDownloads { get; set; }

    public bool Reverse { get; set; }

    public MixMode Mix { get; set; }

    public int ScrollSpeed { get; set; }

    public bool SmoothScroll { get; set; }

    public string PageName => PageNumber == UserTable ? "user table" : page.Name;

    /// <summary>Each byte is a ROM character of one size, which hides all that is under it.</summary>
    public bool IsPlain => Mix == MixMode.Copy && !ReadsPairs && !Proportional && !UsesDownloads && PageNumber != UserTable;

    // 3.7.2.1: two-byte characters need kanji mode and one of the two larger fonts.
    private bool ReadsPairs => Kanji && FontRows > 1;

    public static bool IsUserKanji(int code) => code is >= FirstUserKanji and < FirstUserKanji + UserKanjiCount;

    public bool IsLead(byte code) => ReadsPairs && code is (>= 0x81 and <= 0x9F) or (>= 0xE0 and <= 0xEF);

    public bool IsInUserTable(int code) => PageNumber == UserTable && code is >= 0x80 and <= 0xFF;

    /// <summary>The character of a code of one or two bytes. A code with none gives a space.</summary>
    public char ToChar(int code) => code switch
    {
        _ when IsUserKanji(code) => (char)(UserKanjiBase + code - FirstUserKanji),
        > 0xFF => ShiftJis.ToChar(code) ?? '\u3000',
        _ when IsInUserTable(code) => (char)(UserTableBase + code),
        _ => new CharacterMap(page, Nation).ToChar((byte)code),
    };

    /// <summary>Takes the next byte of text, and gives the code that it completes, or 0 if it is the first of two.</summary>
    /// <param name="lead">The first byte of a pair that waits for its second, or 0.</param>
    public int Next(byte code, ref byte lead)
    {
        var first = lead;
        lead = 0;
        if (first != 0 && ShiftJis.IsTrail(code))
            return (first << 8) | code;
        if (!IsLead(code))
            return code;
        lead = code;
        return 0;
    }

    public string Decode(ReadOnlySpan<byte> bytes, byte lead)
    {
        var text = new StringBuilder(bytes.Length);
        foreach (var next in bytes)
        {
            if (Next(next, ref lead) is not 0 and var code)
                text.Append(ToChar(code));
        }
        return text.ToString();
    }

    /// <param name="pages">The display's code pages, so that the error can name one that has the character.</param>
    /// <exception cref="InputException">A character has no code in these settings.</exception>
    public byte[] Encode(string text, (long Number, string Name)[] pages)
    {
        List<byte> bytes = [];
        foreach (var rune in text.EnumerateRunes())
        {
            // No table has a character beyond U+FFFF.
            var character = rune.IsBmp ? (char)rune.Value : char.MaxValue;
            if (SingleByte(character) is { } single)
                bytes.Add(single);
            else if (ReadsPairs && Pair(character) is { } pair)
                bytes.AddRange((byte)(pair >> 8), (byte)pair);
            else
                throw new InputException($"{Name(rune)} is not in {PageName} ({Nation.Title()}){Hint(character, pages)}");
        }
        return [.. bytes];
    }

    private static string Name(Rune rune) => $"{Printable.Quote(rune.ToString())} (U+{rune.Value:X4})";

    private static int? Pair(char character) => character - UserKanjiBase is >= 0 and < UserKanjiCount and var index
        ? FirstUserKanji + index
        : ShiftJis.FromChar(character) is < 0xF000 and var code ? code : null;

    private static string Hint(char character, (long Number, string Name)[] pages)
    {
        var (_, name) = Array.Find(pages, page => CodePage.FromEpsonNumber((int)page.Number)?.TryGetByte(character, out _) == true);
        if (name is not null && character > 0x7F)
            return $": select-code-page {Words.Slug(name)} has it, outside kanji mode";
        if (char.GetUnicodeCategory(character) == UnicodeCategory.NonSpacingMark)
            return ": write the letter and its accent as one character";
        return Pair(character) is null ? "" : ": it needs the Noritake's kanji mode, and its 8x16 or 16x32 font";
    }

    private byte? SingleByte(char character)
    {
        var code = (byte)character;
        var found = IsInUserTable(character - UserTableBase) || new CharacterMap(page, Nation).TryGetByte(character, out code);
        return found && ToChar(code) == character && !IsLead(code) ? code : null;
    }
}

using System.Text;
using DisplayTap.Text;

namespace DisplayTap.Devices.DspA01;

/// <summary>What the bytes of text data stand for (6.1), under one element's settings.</summary>
internal readonly struct CharacterCodes(TextStyle style, Flash flash)
{
    public const int UserCharacters = 94;
    public const int UserBytesA = 72;
    public const int UserBytesB = 32;

    private const int FirstUserCode = 0xEC40;
    private const int LastUserCode = 0xEC9E;
    private const char FirstUserChar = '\uE000';
    private const char WideSpace = '\u3000';

    public CharacterMap Map { get; } = new(style.Page ?? flash.Switches.Page, style.Nation ?? flash.Switches.Nation);

    // Table 2-1: the Arabic page has no font B.
    private bool FontB => style.FontB && Map.Page.Name != "PC864";

    public static bool IsTrail(byte code) => ShiftJis.IsTrail(code);

    public bool IsLead(byte code) => style.ShiftJis && code is (>= 0x81 and <= 0x9F) or (>= 0xE0 and <= 0xEF) or (>= 0xFA and <= 0xFC);

    /// <summary>False for the one-byte codes that the display passes over.</summary>
    public bool IsCharacter(byte code) => code switch
    {
        < 0x20 or 0x7F => false,
        0xFF => Map.Page.Name.StartsWith("WPC", StringComparison.Ordinal) || OptionalFontOf(code) is not null,
        _ => true,
    };

    public Glyph Narrow(byte code) => OptionalFontOf(code) is { } font
        ? new(Map.ToChar(code), font.Width, font.Height, null, font.RowsOf(code))
        : Scaled(Glyph.Rom(Map.ToChar(code), flash.Fonts[FontB ? FontSize.Half8x16 : FontSize.Half12x24]));

    public Glyph Wide(byte lead, byte trail)
    {
        var face = flash.Fonts[FontB ? FontSize.Full16x16 : FontSize.Full24x24];
        var code = (lead << 8) | trail;
        if (UserIndex(code) is not { } index || flash.UserCharacters[0] is not { } stored)
            return Scaled(Glyph.Rom(ShiftJis.ToChar(code) ?? WideSpace, face));
        var start = FontB ? (UserCharacters * UserBytesA) + (index * UserBytesB) : index * UserBytesA;
        return Scaled(new((char)(FirstUserChar + index), face.Width, face.Height, null, stored.Data.AsMemory(start)));
    }

    public string Decode(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder(bytes.Length);
        for (var i = 0; i < bytes.Length; i++)
        {
            if (IsLead(bytes[i]) && i + 1 < bytes.Length && IsTrail(bytes[i + 1]))
                text.Append(Wide(bytes[i], bytes[++i]).Char);
            else
                text.Append(bytes[i] is < 0x20 or 0x7F ? (char)bytes[i] : Map.ToChar(bytes[i]));
        }
        return text.ToString();
    }

    /// <exception cref="InputException">A character has no code.</exception>
    public byte[] Encode(string text)
    {
        List<byte> bytes = [];
        foreach (var character in text)
        {
            if (Map.TryGetByte(character, out var code) && !IsLead(code) && IsCharacter(code))
            {
                bytes.Add(code);
            }
            else if (style.ShiftJis && (UserCode(character) ?? ShiftJis.FromChar(character)) is { } pair)
            {
                bytes.AddRange([(byte)(pair >> 8), (byte)pair]);
            }
            else
            {
                throw new InputException($"{Printable.Quote($"{character}")} is not in {Map.Page} with the national set {Map.Nation.Title()}"
                    + (style.ShiftJis ? ", or in Shift-JIS" : "")
                    + ": use set-code-page or set-national-set first, or write its code as \\xNN");
            }
        }
        return [.. bytes];
    }

    // The codes skip EC7Fh, which is no Shift-JIS code.
    private static int? UserIndex(int code) =>
        code is >= FirstUserCode and <= LastUserCode ? code - FirstUserCode - (code > 0xEC7F ? 1 : 0) : null;

    private static int? UserCode(char character) =>
        character - FirstUserChar is >= 0 and < UserCharacters and var index ? FirstUserCode + index + (index < 0x3F ? 0 : 1) : null;

    private OptionalFont? OptionalFontOf(byte code) =>
        style.OptionalFont && flash.OptionalFonts[0] is { } font && code >= font.First && code <= font.Last ? font : null;

    private Glyph Scaled(Glyph glyph) => glyph with { ScaleX = style.ScaleX, ScaleY = style.ScaleY };
}

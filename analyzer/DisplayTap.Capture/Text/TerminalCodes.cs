using System.Text.RegularExpressions;

namespace DisplayTap.Capture.Text;

/// <summary>
/// Takes a terminal's control sequences (ECMA-48, 5.4 and 5.6) out of a dump or log that was saved with its colours. One instance
/// follows one text, since a sequence may span two reads.
/// </summary>
internal sealed partial class TerminalCodes
{
    private State state;

    private enum State
    {
        Text,
        Escape,

        /// <summary>After ESC [: colours, and the erasing that grep and shells add.</summary>
        Sequence,

        /// <summary>After ESC (, which is part of `tput sgr0`.</summary>
        CharacterSet,

        /// <summary>After ESC ]: the window title in a shell's prompt.</summary>
        Title,
    }

    /// <summary>Only a colour counts. Other sequences are also a display's commands, such as CD5220's ESC [ H.</summary>
    public static bool HasColour(ReadOnlySpan<char> text) => Colour().IsMatch(text);

    /// <summary>Coloured text without its sequences. Other text stays as it is.</summary>
    public static string Uncoloured(string text)
    {
        if (!HasColour(text))
            return text;
        var characters = text.ToCharArray();
        return new(characters, 0, new TerminalCodes().Remove(characters));
    }

    /// <summary>Moves all that is no sequence to the front, and returns its length.</summary>
    public int Remove(Span<char> text)
    {
        var kept = 0;
        foreach (var c in text)
        {
            (state, var shown) = Next(c);
            if (shown is { } character)
                text[kept++] = character;
        }

        return kept;
    }

    private (State State, char? Shown) Next(char c) => (state, c) switch
    {
        (_, '\r' or '\n') or (State.Text, not '\e') => (State.Text, c),
        (State.Text or State.Title, '\e') => (State.Escape, null),
        (State.Escape, '[') or (State.Sequence, >= ' ' and <= '?') => (State.Sequence, null),
        (State.Escape, '(') => (State.CharacterSet, null),
        (State.Escape, ']') or (State.Title, not '\a') => (State.Title, null),
        (State.Escape, '\\') or (State.Sequence, >= '@' and <= '~') or (State.CharacterSet, 'B') or (State.Title, _) => (State.Text, null),

        // Anything else may have eaten a digit, so it is left as damage for the reader to report.
        _ => (State.Text, '\e'),
    };

    [GeneratedRegex(@"\e\[[0-9;:]{0,64}m")]
    private static partial Regex Colour();
}

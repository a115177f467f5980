namespace DisplayTap.Spec;

/// <summary>What code that serves every display needs to know of a command.</summary>
[Flags]
internal enum Traits
{
    None = 0,

    /// <summary>A run of characters.</summary>
    Text = 1 << 0,

    /// <summary>Bytes that are no command of this set.</summary>
    Junk = 1 << 1,

    /// <summary>Bytes for a printer or for another address.</summary>
    Foreign = 1 << 2,

    /// <summary>A packet's own bytes.</summary>
    Framing = 1 << 3,

    /// <summary>Wears the flash memory, or changes what the display keeps over a power cycle.</summary>
    WritesFlash = 1 << 4,

    /// <summary>Can leave real hardware unusable, so tests never send it there.</summary>
    Dangerous = 1 << 5,

    /// <summary>A reply that the display may send unasked, such as a power-on notice or a touch.</summary>
    Unsolicited = 1 << 6,

    /// <summary>Carries dots: an image or a glyph.</summary>
    Image = 1 << 7,

    /// <summary>Clears the screen.</summary>
    Clears = 1 << 8,

    /// <summary>Moves the cursor, and changes no setting.</summary>
    MovesCursor = 1 << 9,
}

using DisplayTap.Findings;

namespace DisplayTap.Decoding;

/// <summary>
/// Routine traffic that a device takes in one go, with no records, when nobody wants those of sound commands. It must leave the device
/// and the inspectors as its records would have. So it holds only whole commands that get no finding, and does not end in bare text.
/// The inspectors set its terms, and the device fills in the rest. Places count from its first byte.
/// </summary>
internal sealed class Stretch
{
    /// <summary>After a good command with a code of two bytes or more, so many bytes are taken to be as they were sent.</summary>
    public const int Trust = 512;

    /// <summary>What its text must not hold.</summary>
    public Signs NotInText { get; set; }

    /// <summary>What the numbers of its commands must not hold.</summary>
    public Signs NotInNumbers { get; set; }

    /// <summary>No record may start here or later. Each command that earns <see cref="Trust"/> moves it on.</summary>
    public int TrustedUntil { get; set; }

    /// <summary>How many records it would have had.</summary>
    public int Records { get; set; }

    /// <summary>Where its last command of one byte is, or -1.</summary>
    public int LastSingle { get; set; }
}

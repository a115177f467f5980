using System.Drawing;
using System.Text.Json;
using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Line;
using DisplayTap.Raster;
using DisplayTap.Spec;

namespace DisplayTap.Devices;

/// <summary>
/// A display, powered on: the grammar of what the host sends it, and the model that those commands change. A command runs when its
/// last byte has come and the display is no longer busy; the clock stands at that time during <see cref="Apply"/>.
/// </summary>
internal abstract class Device : IGrammar
{
    public VirtualClock Clock { get; } = new();

    public ReplyLedger Ledger { get; } = new();

    /// <summary>Told of all that the display answers.</summary>
    public Action<byte[]>? Replied { get; set; }

    public abstract int LongestRecord { get; }

    /// <summary>The grammar of what the display sends.</summary>
    public virtual IGrammar ReplyGrammar => ReplyTable.Silent;

    /// <summary>What the display sends by itself at power-on.</summary>
    public virtual byte[] PowerOnNotice => [];

    /// <summary>Rises whenever <see cref="RenderSettled"/> may have changed, so that a caller can skip rendering when it has not.</summary>
    public abstract long Revision { get; }

    /// <summary>The next time after now at which <see cref="RenderNow"/> may change by itself, or null if nothing moves.</summary>
    public abstract TimeSpan? NextChange { get; }

    /// <summary>When all finite actions will have ended.</summary>
    public virtual TimeSpan SettlesAt => Clock.BusyUntil;

    /// <summary>Where the next character goes, on a display whose text wraps and whose LF moves down a row.</summary>
    public virtual Point? TextCursor => null;

    /// <summary>The revision of one view. Override it where a view can change while the visible screen does not.</summary>
    public virtual long RevisionOf(string? view) => Revision;

    public abstract bool Read(Record record);

    public abstract void Apply(Record record);

    /// <summary>Takes a <see cref="Stretch"/> from the start of the bytes, and gives its length. To take none is always right.</summary>
    /// <param name="offset">The offset of the first byte in the host's stream.</param>
    public virtual int Skim(ReadOnlySpan<byte> bytes, long offset, Stretch stretch) => 0;

    public abstract string DecodeText(ReadOnlySpan<byte> bytes);

    /// <summary>The bytes that show this text in the present state.</summary>
    /// <exception cref="InputException">The display cannot show one of the characters as it is now set up.</exception>
    public abstract byte[] EncodeText(string text);

    /// <summary>The screen at <see cref="VirtualClock.Now"/>, in whatever phase its actions are. Changes nothing.</summary>
    /// <param name="view">Null for the visible screen, or one of <see cref="Profile.Views"/>.</param>
    public abstract Frame RenderNow(string? view = null);

    /// <summary>
    /// The screen once finite actions have ended, if the host sends no more. Endless ones stand at rest: a blink in its normal phase,
    /// a marquee at its start, a macro after one pass. It does not depend on when the commands came, and changes nothing.
    /// </summary>
    public abstract Frame RenderSettled(string? view = null);

    /// <summary>The state that a person would ask about, in words: cursor, window, modes, code page.</summary>
    public abstract IEnumerable<(string Name, string Value)> DescribeState();

    /// <summary>The checks across records that only this display needs.</summary>
    public virtual IEnumerable<IInspector> CreateInspectors() => [];

    /// <summary>
    /// Moves the clock on. A model with work of its own, such as a macro, catches up here, at a cost that time does not raise.
    /// </summary>
    public virtual void AdvanceTo(TimeSpan time) => Clock.MoveTo(time);

    /// <summary>Takes a vendor request or a stimulus. True if it filled in the record, which has no bytes, to describe it.</summary>
    public virtual bool OnEvent(LineEvent lineEvent, Record record) => false;

    /// <summary>Whether this event makes the display forget a command that it has only part of.</summary>
    public virtual bool DropsUnfinishedInput(LineEvent lineEvent) => false;

    /// <summary>A command's bytes in the present state, given those of its parameters.</summary>
    public virtual byte[] Encode(Command command, ReadOnlySpan<byte> parameters) => [.. command.Code, .. parameters];

    /// <summary>Adds the framing that a command needs on the line but not inside a macro, such as packets.</summary>
    public virtual byte[] Wrap(byte[] command) => command;

    /// <summary>Adds the framing that a command needs inside a script's block, such as a length before each command of a macro.</summary>
    public virtual byte[] Nest(byte[] command) => command;

    /// <summary>Writes what the display keeps over a power cycle, as the members of a JSON object. See <see cref="DeviceState"/>.</summary>
    public virtual void SaveState(Utf8JsonWriter writer)
    {
    }

    /// <summary>Answers a request, and expects the same of the real display.</summary>
    /// <param name="exact">False when the real bytes may rightly differ, as a version string's do.</param>
    public void Reply(Record request, Command reply, byte[] bytes, bool exact = true)
    {
        Ledger.Expect(new(request.Command, request.Offset, reply, bytes, exact));
        Replied?.Invoke(bytes);
    }

    /// <summary>Sends something that no request asked for, such as a touch.</summary>
    public void Announce(byte[] bytes) => Replied?.Invoke(bytes);
}

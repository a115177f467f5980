using System.Buffers.Binary;
using System.Drawing;
using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Raster;

namespace DisplayTap.Devices.DspA01;

/// <summary>
/// Takes a <see cref="Stretch"/> of TIS, TXW and DPU, where each text is one line that replaces its element's last. Only an element's
/// last two texts can then matter, so they wait here, and the display must not be used before a <see cref="Flush"/>.
/// </summary>
internal sealed class TextSkimmer
{
    private const int BeforeParameters = Envelope.HeaderLength + Body.CodeLength;

    private readonly Display display;
    private readonly TextBacklog backlog;

    // For each element that has been written since the last flush, how many characters it has room for.
    private readonly int[] room = new int[ElementKind.Text.Most];

    // A bit for each element: its room is known; it has been written since the last DPU; which of its two places is next.
    private ulong measured;
    private ulong written;
    private ulong turn;

    // The offset of a DPU that is waiting.
    private long? update;

    public TextSkimmer(Display display) => (this.display, backlog) = (display, new(Map));

    /// <inheritdoc cref="Device.Skim"/>
    public int Skim(ReadOnlySpan<byte> bytes, long offset, Stretch stretch)
    {
        var (taken, canvas) = (0, display.Canvas);
        while (!display.IsTimed && bytes[taken..] is { Length: > BeforeParameters } rest && Envelope.ShortLength(rest) is var length
            && length > Body.CodeLength && Envelope.HeaderLength + length <= rest.Length)
        {
            // The three letters, and the first parameter.
            var start = BinaryPrimitives.ReadUInt32BigEndian(rest[Envelope.HeaderLength..]);
            var parameters = rest.Slice(BeforeParameters, length - Body.CodeLength);
            var isTaken = Sieve.IsClear(rest.Slice(4, 1), stretch.NotInNumbers) && (start >> 8) switch
            {
                ('T' << 16) | ('X' << 8) | 'W' =>
                    Sieve.IsClear(parameters, stretch.NotInText) && TryWrite(canvas, parameters, offset + taken + BeforeParameters),
                ('T' << 16) | ('I' << 8) | 'S' =>
                    parameters is [var id] && Sieve.IsClear(parameters, stretch.NotInNumbers) && canvas.TrySelectText(id),
                ('D' << 16) | ('P' << 8) | 'U' => parameters is [0] && Update(offset + taken),
                _ => false,
            };
            if (!isTaken)
                break;
            taken += Envelope.HeaderLength + length;
            stretch.Records++;
        }
        return taken;
    }

    /// <summary>Gives the display all that is waiting.</summary>
    public void Flush()
    {
        backlog.Flush();
        ShowUpdate();
        (measured, written) = (0, 0);
    }

    private bool TryWrite(Canvas canvas, ReadOnlySpan<byte> codes, long origin)
    {
        if (canvas.SelectedText is not { } id || (written & (1UL << id)) != 0)
            return false;
        var bit = 1UL << id;
        if ((measured & bit) == 0)
        {
            var block = canvas.BlockOf(id)!;
            if (update is null && !block.IsShown)
                return false;
            (room[id], measured) = (Math.Min(block.RoomInOneLine(), TextBacklog.LongestRun), measured | bit);
        }
        if (codes.Length > room[id])
            return false;
        (written, turn) = (written | bit, turn ^ bit);
        backlog.Add(new(id, (int)(turn >> id) & 1, 1, 1), codes, origin);
        return true;
    }

    private bool Update(long offset)
    {
        display.Flash.CountScreen();
        (update, written) = (offset, 0);
        return true;
    }

    private void Map(Point place, ReadOnlySpan<byte> codes, long origin)
    {
        if (origin > update)
            ShowUpdate();
        display.Canvas.ReplaceText(place.X, codes, origin);
    }

    private void ShowUpdate()
    {
        if (update is not null)
            display.Stage.Show(display.Canvas.Update());
        update = null;
    }
}

using System.Drawing;
using DisplayTap.Raster;
using DisplayTap.Text;

namespace DisplayTap.Devices.Pole.Model;

/// <summary>The one screen that all ten command sets act on. This part holds its characters.</summary>
internal sealed partial class PoleScreen
{
    public const int Columns = 20;
    public const int Rows = 2;
    public const int Size = Columns * Rows;

    // Set in every downloaded glyph, so that a blank one differs from none.
    private const ulong Defined = 1UL << 63;

    private static readonly Rectangle Whole = new(0, 0, Columns, Rows);

    private readonly CharacterMap startMap;
    private ulong[] glyphs = new ulong[256];

    public PoleScreen(CharacterMap map)
    {
        (startMap, backlog) = (map, new(Place));
        Initialize();
    }

    public CharacterMap Map
    {
        get;
        set
        {
            CatchUp();
            field = value;
        }
    }

    /// <summary>A percentage.</summary>
    public int Brightness { get; set; }

    public bool Reverse
    {
        get;
        set
        {
            CatchUp();
            field = value;
        }
    }

    public bool UsesDownloadedGlyphs { get; set; }

    /// <summary>Bit 0 is the annunciator of the leftmost column.</summary>
    public int Annunciators { get; private set; }

    /// <summary>CD5220's string display mode.</summary>
    public bool StringMode { get; set; }

    /// <summary>LD220's ESC A has disabled the display.</summary>
    public bool Disabled { get; set; }

    public ReadOnlySpan<Slot> Slots => Current;

    public void Initialize()
    {
        Map = startMap;
        Brightness = 100;
        Annunciators = 0;
        Reverse = UsesDownloadedGlyphs = Disabled = CursorShown = usesWindows = false;
        Array.Clear(glyphs);
        Array.Clear(windows);
        scrollWindow = default;
        SetMode(StartMode);
        StopTimers();
        Clear();
    }

    public PoleScreen Clone()
    {
        CatchUp();
        var copy = (PoleScreen)MemberwiseClone();
        copy.placed = [.. placed];
        copy.backlog = new(copy.Place);
        copy.glyphs = [.. glyphs];
        copy.modes = [.. modes];
        copy.windows = [.. windows];
        copy.effects = [.. effects];
        return copy;
    }

    /// <summary>Replaces whole rows with a string, which may be shorter than they are. The cursor stays.</summary>
    public void WriteRows(int row, int count, ReadOnlySpan<byte> codes, long origin)
    {
        Erase(row * Columns, count * Columns);
        for (var i = 0; i < codes.Length; i++)
            placed[(row * Columns) + i] = SlotOf(codes[i], origin + i);
    }

    /// <summary>Replaces all forty characters. The cursor stays.</summary>
    public void Show(ReadOnlySpan<Slot> saved)
    {
        Erase(0, Size);
        saved.CopyTo(Current);
    }

    public void ClearRow(int row) => ClearRange(row * Columns, Columns);

    /// <summary>Clears positions, counted from 0 through both rows, and moves the cursor to the first.</summary>
    public void ClearRange(int start, int count)
    {
        Erase(start, count);
        MoveTo(start);
        StringMode = false;
    }

    public void AddPeriod(int position) =>
        Current[position] = Current[position] with { Style = Current[position].Style | CellStyle.Period };

    /// <param name="column">From 1, or 0 for all.</param>
    public void SetAnnunciator(int column, bool on)
    {
        var mask = column == 0 ? (1 << Columns) - 1 : 1 << (column - 1);
        Annunciators = on ? Annunciators | mask : Annunciators & ~mask;
    }

    public void DefineGlyph(int code, ulong dots) => glyphs[code] = dots | Defined;

    public void DeleteGlyph(int code) => glyphs[code] = 0;

    private void PutEach(ReadOnlySpan<byte> codes, long origin, CellStyle marks)
    {
        for (var i = 0; i < codes.Length; i++)
            Put(SlotOf(codes[i], origin + i, marks));
    }

    private Slot SlotOf(byte code, long origin, CellStyle style = CellStyle.None)
    {
        var glyph = UsesDownloadedGlyphs ? glyphs[code] : 0;
        if (glyph != 0)
            style |= CellStyle.UserDefined;
        if (Reverse)
            style |= CellStyle.Reverse;
        return new(Map.ToChar(code), origin, style, glyph);
    }

    private void Erase(int start, int count)
    {
        Current.AsSpan(start, count).Fill(Slot.Blank);
        EndMotion(start / Columns);
        EndMotion((start + count - 1) / Columns);
    }
}

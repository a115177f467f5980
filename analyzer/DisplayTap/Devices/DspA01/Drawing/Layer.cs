namespace DisplayTap.Devices.DspA01;

/// <summary>The marks of one layer (6.5), back to front, less those that can no longer be seen.</summary>
/// <param name="clears">Each mark clears its whole area first, as on the character layer.</param>
internal sealed class Layer(bool clears)
{
    private const int MostMarks = 256;

    private readonly List<IMark> marks = [];
    private readonly List<IMark> shown = [];

    public void Clear() => marks.Clear();

    public void Add(IMark mark)
    {
        if (marks.Count > 0 && marks[^1].Equals(mark))
            return;
        var (hides, area) = (clears || mark.IsOpaque, mark.Area);
        for (var i = marks.Count - 1; i >= 0; i--)
        {
            if (marks[i].Equals(mark) || (hides && area.Contains(marks[i].Area)))
                marks.RemoveAt(i);
        }

        // A layer that clears never gets here: it has at most one mark for each element of a template.
        if (marks.Count == MostMarks)
        {
            var merged = new MergedMark(marks);
            marks.Clear();
            marks.Add(merged);
        }
        marks.Add(mark);
    }

    /// <summary>Remembers which marks an update shows.</summary>
    public void Show()
    {
        shown.Clear();
        shown.AddRange(marks);
    }

    /// <summary>Freezes each mark in its place, since no command can reach it any more.</summary>
    public void Seal()
    {
        for (var i = 0; i < marks.Count; i++)
            marks[i] = marks[i].Freeze();
    }

    public IMark[] Freeze() => [.. marks.Select(mark => mark.Freeze())];

    public IMark[] FreezeShown() => [.. shown.Select(mark => mark.FreezeShown())];
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DisplayTap.Findings;
using DisplayTap.Line;
using DisplayTap.Spec;

namespace DisplayTap.Decoding;

/// <summary>
/// One command, reply or run of text, with the bytes that it owns. A decoder has one record and fills it again and again, so it is
/// valid only during the call that hands it over; <see cref="Annotation.Of"/> makes a copy that lasts.
/// An index counts from the record's first byte, and an offset from the stream's.
/// </summary>
internal sealed class Record(Window window, IGrammar grammar, Direction direction) : IArguments
{
    private const int MostFindings = 64;

    private readonly List<Finding> findings = [];
    private readonly List<Annotation> children = [];
    private Field[] fields = new Field[8];
    private int fieldCount;
    private int available;
    private Command? command;

    public IGrammar Grammar { get; } = grammar;

    public Direction Direction { get; } = direction;

    public Command Command { get => command ?? Junk.Unknown; set => command = value; }

    /// <summary>It may have more than a command and fields: a refusal, a finding, a detail, a request or children.</summary>
    public bool IsMarked { get; private set; }

    /// <summary>How many bytes have been taken.</summary>
    public int Length { get; private set; }

    /// <summary>Nothing more is coming for now, so a run of text may end where the bytes do.</summary>
    public bool AtPause { get; private set; }

    /// <summary>Nothing more is coming at all.</summary>
    public bool AtEnd { get; private set; }

    /// <summary>How many bytes must be at hand before reading is worth another try.</summary>
    public int Needed { get; private set; }

    /// <summary>The display will not carry the command out.</summary>
    public bool Refused { get; set => (field, IsMarked) = (value, true); }

    /// <summary>When set while reading, the bytes taken are no record: they are a packet's payload, and go on to this grammar.</summary>
    public IGrammar? PassTo { get; set => (field, IsMarked) = (value, true); }

    /// <summary>A remark that the fields do not give, such as the address that a command was for.</summary>
    public string? Detail { get; set => (field, IsMarked) = (value, true); }

    /// <summary>For a reply, the offset of the request that it answers.</summary>
    public long? Request { get; set => (field, IsMarked) = (value, true); }

    /// <summary>When the display was done with the commands before this one.</summary>
    public TimeSpan ReadyAt { get; set; }

    public ReadOnlySpan<byte> Bytes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => window.Held(0, Length);
    }

    /// <summary>The bytes at hand that have not been taken. Only <see cref="IGrammar.Read"/> may look at them.</summary>
    public ReadOnlySpan<byte> Rest => window.Held(Length, available - Length);

    public ReadOnlySpan<Field> Fields => new(fields, 0, fieldCount);

    /// <summary>An inspector may change a finding in place.</summary>
    public Span<Finding> Findings => CollectionsMarshal.AsSpan(findings);

    /// <summary>The commands inside a macro.</summary>
    public IReadOnlyList<Annotation> Children => children;

    public long Offset => OffsetOf(0);

    /// <summary>The offset after the last byte.</summary>
    public long EndOffset => Length == 0 ? Offset : OffsetOf(Length - 1) + 1;

    /// <summary>When the first byte came.</summary>
    public TimeSpan? Time => TimeOf(0);

    /// <summary>When the last byte came.</summary>
    public TimeSpan? EndTime => TimeOf(Math.Max(0, Length - 1));

    /// <summary>The stretches of the stream that the record owns: one, unless packets split it.</summary>
    public IEnumerable<(long Offset, int Length)> Spans
    {
        get
        {
            var (start, length) = (Offset, 0);
            foreach (var (_, count, offset, _) in Pieces(0, Length))
            {
                if (offset != start + length)
                {
                    yield return (start, length);
                    (start, length) = (offset, 0);
                }
                length += count;
            }
            yield return (start, length);
        }
    }

    public bool IsContiguous => EndOffset - Offset == Length;

    public int this[string name] => IndexOf(name) is >= 0 and var at ? int.CreateSaturating(fields[at].Value) : 0;

    public ReadOnlySpan<byte> Data(string name) => IndexOf(name) is >= 0 and var at ? BytesOf(fields[at]) : default;

    /// <summary>The field of that name, which must be present.</summary>
    public ref readonly Field Field(string name) => ref fields[IndexOf(name)];

    public bool HasField(string name) => IndexOf(name) >= 0;

    public ReadOnlySpan<byte> BytesOf(in Field field) => window.Held(field.Index, field.Length);

    public string TextOf(in Field field) => Grammar.DecodeText(BytesOf(field));

    public long OffsetOf(int index) => window.OffsetOf(index);

    public TimeSpan? TimeOf(int index) => window.TimeOf(index);

    public bool Covers(long offset) =>
        offset >= Offset && offset < EndOffset
        && (IsContiguous || Spans.Any(span => offset >= span.Offset && offset < span.Offset + span.Length));

    /// <summary>Splits a range of the record's bytes wherever the offset jumps or the time changes.</summary>
    public IEnumerable<(int Index, int Count, long Offset, TimeSpan? Time)> Pieces(int index, int length)
    {
        for (var end = index + length; index < end;)
        {
            var (offset, time, run) = window.Locate(index);
            var count = Math.Min(run, end - index);
            yield return (index, count, offset, time);
            index += count;
        }
    }

    /// <summary>Empties the record, to read one from the first <paramref name="count"/> bytes of the window.</summary>
    public void Begin(int count, bool atPause, bool atEnd)
    {
        (available, Needed, AtPause, AtEnd) = (count, count + 1, atPause, atEnd);
        (Length, fieldCount, command) = (0, 0, null);
        if (IsMarked)
            Unmark();
    }

    /// <summary>Whether so many more bytes are at hand. If not, reading is not tried again until they are.</summary>
    public bool Has(int count)
    {
        if (count <= available - Length)
            return true;
        Needed = int.CreateSaturating((long)Length + count);
        return false;
    }

    public void Take(int count) => Length += count;

    /// <summary>Takes the next bytes as a field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddField(Parameter parameter, int length, long value)
    {
        if (fieldCount == fields.Length)
            Array.Resize(ref fields, 2 * fieldCount);
        fields[fieldCount++] = new(parameter, Length, length, value);
        Length += length;
    }

    public BadValue PolicyFor(Parameter parameter) => parameter.OnBadValue ?? Command.OnBadValue;

    /// <summary>Adds a finding at an index, under the command's clause.</summary>
    public void Report(Rule rule, int index, string message, string? effect = null, string? fix = null) =>
        Add(new(rule, OffsetOf(index), Command.Clause, message) { Effect = effect, Fix = fix });

    /// <summary>Adds a finding, and keeps the command from being carried out.</summary>
    public void Refuse(Rule rule, int index, string message, string? effect = null, string? fix = null)
    {
        Refused = true;
        Report(rule, index, message, effect, fix);
    }

    /// <summary>Adds a finding. Once a record has many, only those of a new rule or severity are kept.</summary>
    public void Add(Finding finding)
    {
        IsMarked = true;
        if (findings.Count < MostFindings || !findings.Exists(other => other.Rule == finding.Rule && other.Severity == finding.Severity))
            findings.Add(finding);
    }

    public void AddChild(Annotation child)
    {
        IsMarked = true;
        children.Add(child);
    }

    private void Unmark()
    {
        (Refused, PassTo, Detail, Request) = (false, null, null, null);
        findings.Clear();
        children.Clear();
        IsMarked = false;
    }

    // Names are nearly always literals, and equal literals are one object.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IndexOf(string name)
    {
        var all = Fields;
        for (var i = 0; i < all.Length; i++)
        {
            if (ReferenceEquals(all[i].Parameter.Name, name))
                return i;
        }
        return Search(name);
    }

    private int Search(string name)
    {
        for (var i = 0; i < fieldCount; i++)
        {
            if (fields[i].Parameter.Name == name)
                return i;
        }
        return -1;
    }
}

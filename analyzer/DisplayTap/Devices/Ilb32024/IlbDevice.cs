using System.Text;
using System.Text.Json;
using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Line;
using DisplayTap.Raster;
using DisplayTap.Spec;
using DisplayTap.Text;

namespace DisplayTap.Devices.Ilb32024;

/// <summary>An ILB-32024, powered on.</summary>
internal sealed class IlbDevice : Device
{
    private static readonly CommandTable Table = new("8", IlbProfile.Profile.Commands);

    private readonly LineReader reader = new(Table);
    private readonly Dialogue dialogue;
    private (Page Page, long Revision, Frame Frame)? rendered;

    public IlbDevice(DeviceOptions options)
    {
        Fonts = options.Fonts;
        Kanji = new(Canvas, Fonts[FontSize.Full16x16]);
        LargeKanji = new(Canvas, Fonts[FontSize.Full32x32]);
        Text = new(Canvas, Fonts[FontSize.Half8x16]);
        SmallText = new(Canvas, Fonts[FontSize.Half8x8]);
        Plotter = new(Canvas);
        Copier = new(Canvas);
        Card = new(options);
        Panel = new(this, options);
        dialogue = new(Panel, Ledger);
        ReplyGrammar = new ReplyReader(dialogue);
    }

    public Canvas Canvas { get; } = new();

    public FontSet Fonts { get; }

    public TextGrid Kanji { get; }

    public TextGrid LargeKanji { get; }

    public TextGrid Text { get; }

    public TextGrid SmallText { get; }

    public Plotter Plotter { get; }

    public BlockCopier Copier { get; }

    public Card Card { get; }

    public TouchPanel Panel { get; }

    public override int LongestRecord => LineReader.Longest;

    public override IGrammar ReplyGrammar { get; }

    public override long Revision => Canvas.Revision;

    public override TimeSpan? NextChange => null;

    public override long RevisionOf(string? view) => view is null ? Revision : PageOf(view).Revision;

    public override bool Read(Record record) => reader.Read(record);

    public override void Apply(Record record)
    {
        if (reader.Follow(record) is not { } command || !dialogue.Admit(record))
            return;
        if (command is { Code: [(byte)'Z' or (byte)'J' or (byte)'N', _] })
            ApplyTouchCommand(record, command);
        else if (!record.Refused)
            command.Run(this, record);
    }

    public override int Skim(ReadOnlySpan<byte> bytes, long offset, Stretch stretch)
    {
        if (reader.IsInsideLine || !dialogue.AdmitsAnything)
            return 0;
        var taken = TextSkimmer.Skim(this, bytes, offset, stretch);
        reader.Follow(bytes[..taken]);
        return taken;
    }

    public void Erase()
    {
        Canvas.Drawn.Fill(Page.Bounds, Palette.Black);
        Home();
    }

    public void Home()
    {
        foreach (var grid in (ReadOnlySpan<TextGrid>)[Kanji, LargeKanji, Text, SmallText])
            grid.MoveTo(0, 0);
        Plotter.Pointer = default;
    }

    public override void AdvanceTo(TimeSpan time)
    {
        Panel.AdvanceTo(time);
        base.AdvanceTo(time);
    }

    public override bool OnEvent(LineEvent lineEvent, Record record) =>
        lineEvent is Stimulus stimulus && TouchCommands.Stimulate(Panel, stimulus, record);

    public override string DecodeText(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder(bytes.Length);
        foreach (var code in bytes)
            text.Append(code < 0x80 ? (char)code : CodePage.JisX0201.IsDefined(code) ? CodePage.JisX0201.ToChar(code) : '\uFFFD');
        return text.ToString();
    }

    /// <summary>Gives Shift-JIS, from which each text parameter takes the characters that its command can show.</summary>
    public override byte[] EncodeText(string text)
    {
        List<byte> bytes = [];
        foreach (var rune in text.EnumerateRunes())
        {
            if (rune.IsBmp && CodePage.JisX0201.TryGetByte((char)rune.Value, out var code))
                bytes.Add(code);
            else if (rune.IsBmp && ShiftJis.FromChar((char)rune.Value) is { } pair)
                bytes.AddRange([(byte)(pair >> 8), (byte)pair]);
            else
                throw new InputException($"the display has no {Printable.Quote(rune.ToString())}: it shows ASCII and JIS X 0208");
        }
        return [.. bytes];
    }

    public override Frame RenderNow(string? view = null)
    {
        var page = view is null ? Canvas[Canvas.ShownNumber] : PageOf(view);
        if (rendered is not { } last || last.Page != page || last.Revision != page.Revision)
            rendered = last = (page, page.Revision, page.Render());
        return last.Frame;
    }

    public override Frame RenderSettled(string? view = null) => RenderNow(view);

    public override void SaveState(Utf8JsonWriter writer) => Panel.Eeprom.Save(writer);

    public override IEnumerable<(string Name, string Value)> DescribeState() =>
    [
        ("shown page", $"{Canvas.ShownNumber}"),
        ("drawing page", $"{Canvas.DrawnNumber}"),
        ("colour", $"{Canvas.Colour:X2}h (#{Palette.ToRgb(Canvas.Colour):X6})"),
        ("reverse", Canvas.Reverse ? "on" : "off"),
        ("overwrite", Canvas.Overwrite ? "on" : "off"),
        ("kanji pointer", $"{Kanji.Column},{Kanji.Row}"),
        ("large kanji pointer", $"{LargeKanji.Column},{LargeKanji.Row}"),
        ("text pointer", $"{Text.Column},{Text.Row}"),
        ("small text pointer", $"{SmallText.Column},{SmallText.Row}"),
        ("graphics pointer", $"{Plotter.Pointer.X},{Plotter.Pointer.Y}"),
        ("pitch", $"{Plotter.Pitch}"),
        ("block size", Copier.Size is { } size ? $"{size.Width}×{size.Height}" : "undefined"),
        ("block source", Copier.Source?.ToString() ?? "undefined"),
        ("block destination", Copier.Destination?.ToString() ?? "undefined"),
        ("touch mode", Words.Slug(Panel.Mode.ToString())),
    ];

    private Page PageOf(string view) => Canvas[view[^1] - '0'];

    private void ApplyTouchCommand(Record record, Command command)
    {
        if (!Panel.IsFitted)
        {
            record.Refuse(Rules.NotAllowed, 0, "this model has no touch panel", "the display is assumed to ignore the command");
            return;
        }
        dialogue.Ask(record, command);
        if (record.Refused)
        {
            foreach (ref var finding in record.Findings)
                finding = finding.Rule.IsAboutAValue ? finding with { Effect = "the touch panel answers QT0" } : finding;
            Panel.RejectCommand(record);
        }
        else
        {
            command.Run(this, record);
        }
    }
}

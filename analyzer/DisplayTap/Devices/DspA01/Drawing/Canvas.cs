using DisplayTap.Decoding;
using DisplayTap.Findings;
using DisplayTap.Raster;

namespace DisplayTap.Devices.DspA01;

/// <summary>The screen that is being built: the selected template, and the layers that commands map data on (6.3, 6.5).</summary>
internal sealed class Canvas
{
    public const int NoTemplate = 255;

    private readonly Flash flash;
    private readonly Layer back = new(clears: false);
    private readonly Layer front;
    private readonly TextBlock?[] blocks = new TextBlock?[ElementKind.Text.Most];
    private readonly List<TextBlock> blocksInUse = [];
    private uint background = Pixmap.White;
    private uint shownBackground;
    private Screen? screen;
    private Screen? shown;
    private TextStyle unused;

    /// <param name="common">All goes on one layer, and nothing scrolls, as in a macro or after DPT (6.5.2).</param>
    public Canvas(Flash flash, bool common, StoredTemplate? template = null)
    {
        this.flash = flash;
        front = common ? back : new(clears: true);
        Start(template);
    }

    public StoredTemplate? Template { get; private set; }

    /// <summary>The map ID that TIS gave since the template was selected.</summary>
    public int? SelectedText { get; private set; }

    /// <summary>Something has been mapped since the last update.</summary>
    public bool IsStarted { get; private set; }

    /// <summary>A TPR has been carried out here.</summary>
    public bool ChoseTemplate { get; private set; }

    /// <summary>What the codes of the next TXW will mean.</summary>
    public CharacterCodes Codes => new(BlockOf(SelectedText ?? 0)?.Style ?? new TextStyle(), flash);

    /// <summary>What an update would show.</summary>
    public Screen Screen => screen ??= new(background, back.Freeze(), front == back ? [] : front.Freeze());

    /// <summary>What the last update showed. It is put together only when somebody asks, so that an update allocates nothing.</summary>
    public Screen Shown => shown ??= new(shownBackground, back.FreezeShown(), front == back ? [] : front.FreezeShown());

    public Canvas Update()
    {
        foreach (var block in blocksInUse)
            block.MarkShown();
        back.Show();
        front.Show();
        (shownBackground, shown, IsStarted) = (background, screen, false);
        return this;
    }

    /// <summary>Cancels the template, and keeps what has been mapped.</summary>
    public void Deselect()
    {
        (Template, SelectedText) = (null, null);
        Array.Clear(blocks);
        blocksInUse.Clear();
        front.Seal();
    }

    public void SelectTemplate(Record record)
    {
        var template = record["id"] == NoTemplate ? null : flash.Templates.Require(record, "id");
        if (record.Refused)
            return;
        Start(template);
        (ChoseTemplate, IsStarted) = (true, template is not null);
    }

    public void SelectSlide(Record record)
    {
        if (flash.Slides.Require(record, "id") is { } slide)
            Map(back, new PictureMark(slide.Picture, Screen.Bounds));
    }

    public void SetImage(Record record)
    {
        if (Require(record, ElementKind.Image) is not { } element || flash.Images.Require(record, "id") is not { } image)
            return;
        if (element.Place(image.Picture.Size, "image", new(record, "id")) is { } at)
            Map(back, new PictureMark(image.Picture, Geometry.Clip(new(at, image.Picture.Size), element.Area)));
    }

    public void InputBarcode(Record record)
    {
        if (Require(record, ElementKind.Barcode) is { } element)
            Map(front, element.MarkBarcode(record.Data("data"), flash.Fonts, new(record, "data")));
    }

    public void InputQrCode(Record record)
    {
        if (Require(record, ElementKind.Qr) is not { } element)
            return;
        var options = record["size"] == 0
            ? element.Qr
            : new(record["size"], (char)record["level"], (char)record["mode"], record["quiet-zone"] == '1');
        Map(front, element.MarkQrCode(record.Data("data"), options, new(record, "data")));
    }

    public void SelectText(Record record) => SelectedText = Require(record, ElementKind.Text)?.Id ?? SelectedText;

    /// <summary>False if the template has no such element.</summary>
    public bool TrySelectText(int id)
    {
        if (id >= blocks.Length || BlockOf(id) is null)
            return false;
        SelectedText = id;
        return true;
    }

    /// <summary>Maps sound text on an element that has had none since some update.</summary>
    public void ReplaceText(int id, ReadOnlySpan<byte> codes, long origin)
    {
        var block = BlockOf(id)!;
        block.MarkShown();
        block.Write(codes, origin);
        Map(front, block);
    }

    public void InputText(Record record)
    {
        if (Selected(record) is not { } block)
            return;
        block.Write(record);
        Map(front, block);
    }

    /// <summary>The selected element's settings. With none, the command is refused and its change goes nowhere.</summary>
    public ref TextStyle Style(Record record) => ref Selected(record) is { } block ? ref block.Style : ref unused;

    public void SetLineSpacing(Record record)
    {
        var block = Selected(record);
        if (block is { Scrolls: true })
            record.Refuse(Rules.NotAllowed, 0, "the selected text element scrolls", DspRules.Ignored, "set its line-height attribute");
        else
            block?.Style.LineSpacing = record["dots"];
    }

    public TextBlock? BlockOf(int id)
    {
        if (blocks[id] is null && Template?.Layout.Find(ElementKind.Text, id) is { } element)
            blocksInUse.Add(blocks[id] = new(element, front == back ? Scroll.None : element.Scroll, flash));
        return blocks[id];
    }

    private static void RefuseWithNoTemplate(Record record) => record.Refuse(Rules.NotAllowed, 0,
        "no template is selected; DPS cancels the selection, and so does a timed screen or a macro that selects its own",
        DspRules.Ignored, "send TPR first");

    private static void RefuseWithNoElement(Record record, ElementKind kind) =>
        record.Refuse(Rules.NotAllowed, record.Field("element").Index,
            $"the selected template has no {kind.Tag} element _var{record["element"]}", DspRules.Ignored);

    private void Start(StoredTemplate? template)
    {
        back.Clear();
        front.Clear();
        Deselect();
        (Template, background, screen) = (template, template?.Layout.Background ?? Pixmap.White, null);
        foreach (var mark in template?.FixedMarks(flash, scrolls: front != back) ?? [])
            front.Add(mark);
    }

    private void Map(Layer layer, IMark? mark)
    {
        if (mark is null)
            return;
        layer.Add(mark);
        (screen, IsStarted) = (null, true);
    }

    private Element? Require(Record record, ElementKind kind)
    {
        var element = Template?.Layout.Find(kind, record["element"]);
        if (Template is null)
            RefuseWithNoTemplate(record);
        else if (element is null)
            RefuseWithNoElement(record, kind);
        return element;
    }

    private TextBlock? Selected(Record record)
    {
        var block = BlockOf(SelectedText ?? 0);
        if (Template is null)
            RefuseWithNoTemplate(record);
        else if (block is null)
            record.Refuse(Rules.NotAllowed, 0, "no text element is selected, and the template has no _var0", DspRules.Ignored,
                "send TIS first");
        else if (SelectedText is null)
            record.Report(DspRules.NoTextElement, 0, "no TIS has followed the TPR", "the display is assumed to use _var0",
                "send TIS first");
        return block;
    }
}

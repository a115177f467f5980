using System.Text;
using DisplayTap.Conformance.Cases;
using DisplayTap.Conformance.Goldens;
using DisplayTap.Decoding;
using DisplayTap.Devices;
using DisplayTap.Reports.Checks;
using DisplayTap.Reports.Html;
using DisplayTap.Reports.Records;
using DisplayTap.Reports.Screens;
using DisplayTap.Scripting;
using DisplayTap.Spec;

namespace DisplayTap.Fuzz.Targets;

/// <summary>A profile's decoders and model, with the record writers and renderers behind them. The input is a <see cref="Tape"/>.</summary>
internal sealed class DecoderTarget(Profile profile) : Target($"decoder-{profile.Name}")
{
    private readonly Lazy<Device> encoder = new(() => profile.PowerOn());

    /// <summary>Renders a display in each way, moves its clock on by a little and by years, and saves and reloads its memory.</summary>
    public static void Exercise(Analyzer analyzer, int flags)
    {
        var (device, profile) = (analyzer.Device, analyzer.Profile);
        var view = flags % 4 == 0 && profile.Views.Count > 0 ? profile.Views[flags / 4 % profile.Views.Count] : null;
        ScreenJson.Write(Stream.Null, profile.Name, device.RenderSettled(view), Stream.Null);
        analyzer.AdvanceTo(device.NextChange ?? device.SettlesAt);
        analyzer.AdvanceTo(device.Clock.Now + (flags % 3 == 0 ? TimeSpan.FromDays(3650) : TimeSpan.FromMilliseconds(flags * 37)));
        device.RenderNow(view);
        _ = device.DescribeState().Count();
        if (flags % 16 == 5)
            profile.PowerOn(new() { State = DeviceState.Parse(Encoding.UTF8.GetString(DeviceState.Save(profile, device)), "saved") });
    }

    public override IEnumerable<byte[]> Seeds(Corpus corpus, Random random)
    {
        var captures = corpus.Files.Where(file => file.Path.Contains($"/{profile.Name}/", StringComparison.Ordinal)).ToList();
        var files = captures.DistinctBy(file => Path.GetFileName(file.Path))
            .ToDictionary(file => Path.GetFileName(file.Path), file => file.Bytes);
        foreach (var (path, bytes) in captures)
        {
            var tape = new Tape(profile);
            if (path.EndsWith(".script", StringComparison.Ordinal))
                MayRefuse(_ => { }, () => ScriptTarget.Play(profile, bytes, tape, files));
            else if (Path.GetExtension(path) is not (".png" or ".txt" or ".json" or ".xml"))
                MayRefuse(_ => { }, () => Capture.CaptureFile.Read(new MemoryStream(bytes), new(), tape));
            if (tape.ToArray() is { Length: > 1 } seed)
                yield return seed;
        }
        foreach (var item in Suite.CasesOf(profile))
            yield return Tape.Of(item);
        for (var i = 0; i < 20; i++)
            yield return [0, .. Tape.Part('H', ScriptGenerator.Traffic(profile, random, 12))];
    }

    public override byte[] Mutate(byte[] input, Mutator mutator)
    {
        var random = mutator.Random;
        var parts = Tape.Parts(random.Next(2) == 0 ? input : mutator.Mutate(input))
            .Select(part => Tape.Part(part.Kind, part.Body)).ToList();
        for (var count = 1 << random.Next(5); count > 0; count--)
            parts.Insert(random.Next(2) == 0 ? parts.Count : random.Next(parts.Count + 1), NewPart(mutator));
        return [(byte)random.Next(256), .. parts.SelectMany(part => part).Take(Mutator.LongestInput - 1)];
    }

    public override void Run(byte[] input, Action<string> saw)
    {
        var (flags, options) = (input.FirstOrDefault(), Tape.OptionsOf(input));
        Analyzer analyzer;
        try
        {
            analyzer = new(profile, options) { SplitsText = flags % 11 == 0 };
        }
        catch (InputException) when (options.Settings.Count > 0)
        {
            return;
        }
        analyzer.Add(RecordWriter.Create(RecordWriter.Formats[flags % 3], analyzer.Profile, Stream.Null, default));
        analyzer.Add(new FindingSummary()).Add(record =>
        {
            saw(record.Command.Name);
            foreach (var finding in record.Findings)
                saw($"{record.Command.Name} {finding.Rule.Id}");
        });

        // These draw the screen after each command, so only a few short inputs get them.
        var draws = input.Length < 1000 ? flags : 0;
        var film = draws >= 0xF0 ? new Film(analyzer.Device, null, null, 8, (_, _, _) => { }) : null;
        var watch = draws is >= 0xE8 and < 0xF0 ? new ScreenWatch(profile, options) : null;
        using var page = draws == 0xE7 && Tape.Parts(input).All(part => part.Kind != 'W') ? new Chunker(analyzer, _ => { }) : null;
        if (((IAnalysisObserver?)film ?? (IAnalysisObserver?)watch ?? page) is { } observer)
            analyzer.Add(observer);
        Tape.Play(input, profile, analyzer);
        analyzer.Finish();
        film?.Finish();
        watch?.Finish();
        page?.Cut();

        // A page would film a wait of years up to its limit of frames, and that is meant to cost so much.
        Exercise(analyzer, page is null ? flags : 1);
        if (flags % 5 != 0)
            return;
        if (Aftermath.CheckSkimming(profile, () => Tape.OptionsOf(input), sink => Tape.Play(input, profile, sink)) is { } change)
            throw new InvalidOperationException(change);
    }

    private byte[] NewPart(Mutator mutator)
    {
        var random = mutator.Random;
        var noise = new byte[2 + random.Next(6)];
        random.NextBytes(noise);
        return random.Next(16) switch
        {
            0 or 1 => Tape.Part('W', noise),
            2 => Tape.Part(mutator.Pick(['T', 'V', 'L', 'L', 'H', 'D']), noise),
            3 or 4 when profile.Replies.Count > 0 => Tape.Part('D', Sample(mutator.Pick(profile.Replies), mutator, wrap: false)),
            5 when profile.Settings.Count > 0 && mutator.Pick(profile.Settings) is var setting =>
                Tape.Part('S', Encoding.UTF8.GetBytes($"{setting.Name}={ValueOf(setting, mutator)}")),
            _ => Tape.Part('H', Sample(mutator.Pick(profile.Commands), mutator, wrap: true)),
        };
    }

    private static string ValueOf(Setting setting, Mutator mutator) =>
        setting.Choices.Length > 0 ? mutator.Pick(setting.Choices)
        : setting.Range is { } range ? $"{mutator.Random.NextInt64(range.Ranges[0].Min, range.Max + 1)}"
        : setting.Default;

    // Damage comes before the framing, so that lengths and checksums hold and the command is looked at.
    private byte[] Sample(Command command, Mutator mutator, bool wrap)
    {
        try
        {
            byte[] bytes = wrap
                ? CommandEncoder.Encode(encoder.Value, command, Sampler.Sample(command, mutator.Random))
                : [.. command.Code, .. BitConverter.GetBytes(mutator.Random.NextInt64())[..mutator.Random.Next(9)]];
            bytes = mutator.Random.Next(4) == 0 ? mutator.Mutate(bytes) : bytes;
            return wrap && bytes.Length > 0 ? encoder.Value.Wrap(bytes) : bytes;
        }
        catch (InputException)
        {
            return [];
        }
    }
}

using System.IO.Compression;
using System.Text;
using DisplayTap.Capture;
using DisplayTap.Decoding;
using DisplayTap.Devices;
using DisplayTap.Line;
using DisplayTap.Reports.Records;

namespace DisplayTap.Fuzz.Targets;

/// <summary>The reader of one capture format, or with none, recognition and then whichever reader it picks.</summary>
internal sealed class ReaderTarget(string? format) : Target($"reader-{format ?? "any"}")
{
    // Formats that no sample is recognised as.
    private static readonly string[] MoreSeeds =
    [
        "00000000: 6548401b 0a6f6c6c  .@Hello.\n00000008: 0201241f           .$..\n", "033 100 110 145 154 154 157 012\n",
        "27, 64, 72, 101, 108, 108, 111\n", "401b 6548 6c6c 0a6f\n", "0x1B 0x40 48 65 6C 6C 6F # hello\n",
    ];

    public override IEnumerable<byte[]> Seeds(Corpus corpus, Random random)
    {
        var samples = corpus.Files.Where(file => Path.GetExtension(file.Path) is not (".png" or ".script" or ".json" or ".toml"))
            .Select(file => file.Bytes).Concat(MoreSeeds.Select(Encoding.ASCII.GetBytes)).Concat(BinarySeeds.All()).ToList();
        var known = samples.Where(sample => RecognisedAs(sample) is { } name && (format is null || name == format)).ToList();
        return known.Count > 1 ? known : [.. known, .. MoreSeeds.Select(Encoding.ASCII.GetBytes)];
    }

    public override byte[] Mutate(byte[] input, Mutator mutator) =>
        input is [(byte)'P', (byte)'K', ..] && mutator.Random.Next(4) > 0 ? MutateMember(input, mutator) : mutator.Mutate(input);

    /// <summary>The input's length chooses the flags, and whether a display is on the line.</summary>
    public override void Run(byte[] input, Action<string> saw)
    {
        var options = (input.Length % 8) switch
        {
            0 => new CaptureOptions { Baud = 9600 },
            1 => new CaptureOptions { Baud = 115200, Frame = "7E1", UsbChip = "ftdi" },
            _ => new CaptureOptions(),
        };
        var analyzer = input.Length % 5 == 0 ? new Analyzer(Profiles.All[input.Length % Profiles.All.Count]) : null;
        analyzer?.Add(RecordWriter.Create(RecordWriter.Formats[input.Length % 3], analyzer.Profile, Stream.Null, default));
        options = options with { Input = format, Warn = text => saw(KindOf(text)), Inform = text => saw(KindOf(text)) };
        MayRefuse(saw, () => CaptureFile.Read(new MemoryStream(input), options, new OrderedSink(analyzer)));
        analyzer?.Finish();
    }

    private static string? RecognisedAs(byte[] sample)
    {
        const string Start = "Reading the capture as ";
        List<string> said = [];
        MayRefuse(_ => { }, () => CaptureFile.Read(new MemoryStream(sample), new() { Inform = said.Add }, new OrderedSink(null)));
        return said.Find(line => line.StartsWith(Start, StringComparison.Ordinal))?[Start.Length..^1];
    }

    private static byte[] MutateMember(byte[] zip, Mutator mutator)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(zip));
            var victim = mutator.Random.Next(archive.Entries.Count);
            return BinarySeeds.Zip(archive.Entries.Select((entry, index) =>
            {
                using var stream = entry.Open();
                var content = new byte[Math.Clamp(entry.Length, 0, Mutator.LongestInput)];
                stream.ReadAtLeast(content, content.Length, throwOnEndOfStream: false);
                return (entry.FullName, index == victim ? mutator.Mutate(content) : content);
            }));
        }
        catch (Exception problem) when (problem is InvalidDataException or IOException or ArgumentException or NotSupportedException)
        {
            return mutator.Mutate(zip);
        }
    }

    /// <summary>Holds a reader to the promise of <see cref="ILineSink"/> that times never run backwards.</summary>
    private sealed class OrderedSink(ILineSink? next) : ILineSink
    {
        private TimeSpan latest;

        public void OnData(Direction direction, ReadOnlySpan<byte> bytes, TimeSpan? time)
        {
            Check(time);
            next?.OnData(direction, bytes, time);
        }

        public void OnEvent(LineEvent lineEvent)
        {
            Check(lineEvent.Time);
            next?.OnEvent(lineEvent);
        }

        private void Check(TimeSpan? time) =>
            latest = time < latest ? throw new InvalidOperationException($"time ran back from {latest} to {time}") : time ?? latest;
    }
}

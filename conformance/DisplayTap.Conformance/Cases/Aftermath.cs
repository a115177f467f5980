using System.IO.Hashing;
using System.Runtime.InteropServices;
using DisplayTap.Decoding;
using DisplayTap.Devices;
using DisplayTap.Line;
using DisplayTap.Spec;

namespace DisplayTap.Conformance.Cases;

/// <summary>All that comes of some traffic, as lines. It must be the same whether or not the device may take a stretch in one go.</summary>
internal sealed class Aftermath : IAnalysisObserver
{
    private bool hasSkimmed;

    private Aftermath(bool skims) => WantsEveryRecord = !skims;

    public bool WantsEveryRecord { get; }

    public List<string> Lines { get; } = [];

    public long Records { get; private set; }

    /// <summary>How many of the records were never made.</summary>
    public long Skimmed { get; private set; }

    public static Aftermath Of(Profile profile, DeviceOptions? options, bool skims, Action<ILineSink> play)
    {
        var aftermath = new Aftermath(skims);
        var analyzer = new Analyzer(profile, options).Add(aftermath);
        play(analyzer);
        analyzer.Finish();
        aftermath.Describe(profile, analyzer.Device);
        return aftermath;
    }

    /// <summary>The first thing that skimming changes, or null.</summary>
    public static string? CheckSkimming(Profile profile, Func<DeviceOptions?> options, Action<ILineSink> play)
    {
        var quick = Of(profile, options(), skims: true, play);
        if (!quick.hasSkimmed)
            return null;
        var full = Of(profile, options(), skims: false, play);
        return quick.Lines.Zip(full.Lines).Where(pair => pair.First != pair.Second)
            .Select(pair => $"skimmed, it gives {pair.First}, not {pair.Second}").FirstOrDefault();
    }

    public void OnRecord(Record record)
    {
        Records++;
        foreach (var finding in record.IsMarked ? Annotation.Of(record).AllFindings : [])
            Lines.Add($"{finding.Severity} {finding.Rule.Id}@{finding.Offset} after {finding.CausedBy}: {finding.Message}");
    }

    public void OnSkimmed(int records) => (Records, Skimmed, hasSkimmed) = (Records + records, Skimmed + records, true);

    public void OnReply(ReadOnlySpan<byte> bytes, TimeSpan time) => Lines.Add($"the reply {Hex.Format(bytes)} at {time}");

    private void Describe(Profile profile, Device device)
    {
        foreach (var view in profile.Views.Prepend(null))
        {
            var frame = device.RenderSettled(view);
            Lines.AddRange(frame.Cells.Select(cell => $"{cell.Char} at {cell.X},{cell.Y}, {cell.Style}, from {cell.Origin}"));
            Lines.Add($"the dots {XxHash3.HashToUInt64(MemoryMarshal.AsBytes(frame.Dots.Pixels.AsSpan())):X} in {view ?? "the screen"}");
        }
        Lines.AddRange(device.DescribeState().Select(state => $"{state.Name} {state.Value}"));
        Lines.Add($"{Records} records by {device.Clock.Now}, and the next change at {device.NextChange}");
    }
}

using DisplayTap.Decoding;
using DisplayTap.Findings;

namespace DisplayTap.Devices.DspA01;

/// <summary>What one pass of a macro shows, and what went wrong in it.</summary>
internal sealed record MacroRun(Scene[] Scenes, bool ChoseTemplate, IReadOnlyList<Finding> Findings);

/// <summary>
/// Turns macros into their screens (6.4). Every pass is the same, so one is worked out, and kept until the flash changes.
/// </summary>
internal sealed class MacroPlayer(Flash flash)
{
    private readonly (long Generation, StoredTemplate? Template, MacroRun? Run)[] cache =
        new (long, StoredTemplate?, MacroRun?)[flash.Macros.Count];

    /// <param name="template">The template that is selected when it starts.</param>
    public MacroRun Play(int id, StoredTemplate? template = null)
    {
        ref var cached = ref cache[id];
        if (cached.Run is null || cached.Generation != flash.Generation || cached.Template != template)
            cached = (flash.Generation, template, Play(flash.Macros[id], template, []));
        return cached.Run!;
    }

    /// <param name="extra">Commands to draw before each DPU (6.9.1).</param>
    public MacroRun Play(StoredBytes? macro, StoredTemplate? template, byte[] extra)
    {
        var canvas = new Canvas(flash, common: true, template);
        List<Scene> scenes = [];
        List<Finding> findings = [];
        foreach (var record in Draw(canvas, macro ?? new([]), findings))
        {
            // The additional data of an event cannot update the screen, so its DPUs are passed over.
            _ = Draw(canvas, new(extra), findings).Count();
            scenes.Add(new(canvas.Update().Shown, record["seconds"]));
            if (record["seconds"] == 0)
                break;
            if (canvas.ChoseTemplate)
                canvas.Deselect();
        }
        return new([.. scenes], canvas.ChoseTemplate, findings);
    }

    // Carries out the drawing commands, and stops at each DPU.
    private static IEnumerable<Record> Draw(Canvas canvas, StoredBytes commands, List<Finding> findings)
    {
        var playback = new Playback(new MacroGrammar(canvas));
        for (var at = 0; playback.Read(commands.Data.AsSpan(at), commands.Origin + at) is { } record; at += record.Length)
        {
            if (record.Refused)
                continue;
            if (record.Command == ScreenCommands.Update)
            {
                yield return record;
                continue;
            }

            // Faults in the command's own bytes were reported when it was registered.
            var known = record.Findings.Length;
            record.Command.Run(canvas, record);
            foreach (var finding in record.Findings[known..])
                findings.Add(finding with { Message = $"at its {record.Command.Mnemonic}, {finding.Message}" });
        }
    }
}

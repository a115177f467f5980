using DisplayTap.Cli.Plumbing;

namespace DisplayTap.Cli.Flags;

/// <summary>Catches an output file whose name promises a format that was not asked for.</summary>
internal static class OutputName
{
    private static readonly string[] Promising =
        [".bmp", ".csv", ".gif", ".hex", ".html", ".jpeg", ".jpg", ".json", ".pcap", ".pcapng", ".png", ".sarif", ".svg", ".webp", ".xml"];

    /// <param name="chosen">The format that the user chose, if any.</param>
    /// <param name="usual">What is written without one, in words.</param>
    public static void WarnIfMisleading(Terminal terminal, string? path, string? chosen, string usual)
    {
        if (chosen is null && Promising.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
            terminal.Warn($"{path} gets {usual}, whatever its ending: choose another format with --format");
    }
}

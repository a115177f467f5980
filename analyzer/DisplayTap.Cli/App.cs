using System.CommandLine;
using System.CommandLine.Help;
using DisplayTap.Cli.Plumbing;
using DisplayTap.Cli.Verbs;

namespace DisplayTap.Cli;

/// <summary>The `displaytap` program: its verbs, and how their failures become exit codes.</summary>
internal static class App
{
    public static int Run(string[] args, Terminal terminal)
    {
        RootCommand root = new("A protocol analyzer and conformance suite for small serial and USB displays.")
        {
            new DecodeVerb(terminal),
            new RenderVerb(terminal),
            new CheckVerb(terminal),
            new DiffVerb(terminal),
            new ReportVerb(terminal),
            new DetectVerb(terminal),
            new ExtractVerb(terminal),
            new EncodeVerb(terminal),
            new TapVerb(terminal),
            new EmulateVerb(terminal),
            new ConformVerb(terminal),
            new SpecVerb(terminal),
            new ExplainVerb(terminal),
        };
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new ExamplesHelp((HelpAction)help.Action!);

        // A leading @ names no response file: it may be a capture's name, or a driver's argument.
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            foreach (var complaint in Complaints(parsed, root, args[0]))
                terminal.Say(complaint);
            var verb = parsed.CommandResult.Command == root ? "" : $"{parsed.CommandResult.Command.Name} ";
            terminal.Say($"see: displaytap {verb}--help");
            return ExitCode.Unusable;
        }
        return Invoke(parsed, terminal);
    }

    // The parser has a complaint for every word after a verb that it does not know.
    private static IEnumerable<string> Complaints(ParseResult parsed, RootCommand root, string first) =>
        parsed.CommandResult.Command == root && !first.StartsWith('-')
            ? [$"there is no verb {Printable.Quote(first)}{Words.Suggestion(first, root.Subcommands.Select(verb => verb.Name))}"]
            : parsed.Errors.Select(error => error.Message.ReplaceLineEndings(" ").Replace("\t", "", StringComparison.Ordinal));

    private static int Invoke(ParseResult parsed, Terminal terminal)
    {
        try
        {
            try
            {
                return parsed.Invoke(new()
                {
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                    Output = terminal.Text,
                    Error = terminal.Error,
                });
            }
            finally
            {
                terminal.Flush();
            }
        }
        catch (OutputClosedException)
        {
            return ExitCode.Done;
        }
        catch (Exception problem) when (problem is InputException or IOException or UnauthorizedAccessException)
        {
            terminal.Say(problem.Message);
            return ExitCode.Unusable;
        }
    }
}

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;

    /// <summary>Bad usage, unreadable input or a port failure.</summary>
    public const int Unusable = 2;
}

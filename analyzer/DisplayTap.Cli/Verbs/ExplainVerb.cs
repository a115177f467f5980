using System.CommandLine;
using DisplayTap.Cli.Flags;
using DisplayTap.Cli.Plumbing;
using DisplayTap.Findings;
using DisplayTap.Reports.Checks;
using DisplayTap.Reports.Reference;

namespace DisplayTap.Cli.Verbs;

internal sealed class ExplainVerb : Verb
{
    private readonly Argument<string?> rule;
    private readonly Option<string?> format;

    public ExplainVerb(Terminal terminal)
        : base(terminal, "explain", "Say what a rule means and how to fix its findings, or list the rules",
            "explain",
            "explain out-of-range")
    {
        rule = Takes(new Argument<string?>("RULE") { Description = "A rule's id", Arity = ArgumentArity.ZeroOrOne });
        format = Takes(Flag.Choice("--format", "How to write it [default: text]", "text", "markdown"));
    }

    protected override int Run(ParseResult parsed)
    {
        var text = new SpecText(Terminal.Text, Terminal.Style);
        var chosen = parsed.GetValue(rule) is { } id ? GateRules.Find(id) ?? Inspectors.GetRule(id) : null;
        if (parsed.GetValue(format) == "markdown")
            Terminal.Text.Write(SpecPages.OfRules(chosen is null ? Inspectors.AllRules : [chosen]));
        else if (chosen is null)
            text.WriteRules(Inspectors.AllRules);
        else
            text.WriteRule(chosen);
        return ExitCode.Done;
    }
}

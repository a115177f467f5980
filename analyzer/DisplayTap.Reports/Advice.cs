using DisplayTap.Findings;
using DisplayTap.Spec;

namespace DisplayTap.Reports;

/// <summary>What to do about a finding.</summary>
internal static class Advice
{
    private const string OfProfile = "spec PROFILE";
    private const string OfCommand = $"{OfProfile} COMMAND";

    /// <summary>The finding's own fix, or else its rule's, in which a `spec` command line is made ready to run.</summary>
    /// <param name="command">That of the record that the finding sits on.</param>
    public static string FixOf(Finding finding, Profile profile, Command command)
    {
        if (finding.Fix is { } exact)
            return exact;
        var general = finding.Rule.Fix;
        if (!general.Contains(OfProfile, StringComparison.Ordinal))
            return general;

        // Junk has no entry of its own, so its advice is the whole list.
        var entry = profile.Commands.Contains(command) || profile.Replies.Contains(command) ? $" {command.Name}" : "";
        return general.Replace(OfCommand, OfProfile + entry, StringComparison.Ordinal)
            .Replace(OfProfile, $"spec {profile.Name}", StringComparison.Ordinal);
    }
}

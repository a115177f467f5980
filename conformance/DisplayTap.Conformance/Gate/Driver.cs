using System.ComponentModel;
using System.Diagnostics;

namespace DisplayTap.Conformance.Gate;

/// <summary>The program under test. All that it prints goes to one writer, so that standard output holds only our result.</summary>
internal sealed class Driver : IDisposable
{
    public const string Placeholder = "{port}";
    public const string Variable = "DISPLAYTAP_PORT";

    /// <summary>A process that the driver left behind may hold its output open for ever.</summary>
    private static readonly TimeSpan LastWords = TimeSpan.FromMilliseconds(500);

    private readonly Process process;
    private readonly Orphans? orphans;
    private readonly Task[] copying;

    /// <param name="port">A path, or tcp://HOST:PORT.</param>
    /// <param name="adoptsOrphans">This process starts no other, so any child that it gains is the driver's.</param>
    /// <exception cref="InputException">The program cannot be started.</exception>
    public Driver(IReadOnlyList<string> command, string port, TextWriter output, bool adoptsOrphans)
    {
        string[] words = [.. command.Select(word => word.Replace(Placeholder, port, StringComparison.Ordinal))];
        orphans = adoptsOrphans && OperatingSystem.IsLinux() ? new() : null;
        var start = new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment[Variable] = port;
        try
        {
            process = Process.Start(start)!;
        }
        catch (Exception problem) when (problem is Win32Exception or InvalidOperationException)
        {
            var cause = (problem is Win32Exception system ? new Win32Exception(system.NativeErrorCode) : problem).Message;
            var hint = command is [var only] && only.Contains(' ') && !File.Exists(only)
                ? "; no shell is used, so give the program and its arguments as separate words"
                : "";
            throw new InputException($"cannot start the driver {Printable.Quote(words[0])}: {cause}{hint}", problem);
        }
        copying = [Copy(process.StandardOutput, output), Copy(process.StandardError, output)];
        Exited = Task.Factory.StartNew(() => process.WaitForExit(), TaskCreationOptions.LongRunning);
    }

    public Task Exited { get; }

    public int ExitCode => process.ExitCode;

    /// <summary>Kills the driver, if it is still running, and all that it started.</summary>
    public void Kill()
    {
        Orphans.KillTree(process);
        Task.WaitAny([Exited], LastWords);
        orphans?.KillAll();
    }

    public void Dispose()
    {
        if (!Exited.IsCompleted)
            Kill();
        Task.WaitAny([Task.WhenAll(copying)], LastWords);
        process.Dispose();
    }

    private static Task Copy(StreamReader source, TextWriter output) => Task.Factory.StartNew(
        () =>
        {
            var buffer = new char[4096];
            for (int count; (count = source.Read(buffer)) > 0;)
                output.Write(buffer, 0, count);
        },
        TaskCreationOptions.LongRunning);
}

using System.CommandLine;
using DisplayTap.Capture.Ports;
using DisplayTap.Spec;

namespace DisplayTap.Cli.Flags;

/// <summary>The flags that say how to open a serial device.</summary>
internal sealed class SerialFlags
{
    private readonly Option<int?> baud =
        Flag.Number("--baud", "The speed of a serial device [default: the display's factory speed, or 9600]");
    private readonly Option<string?> frame = Flag.Text("--frame", "8N1", "Data bits, parity and stop bits of a serial device");

    public SerialFlags(System.CommandLine.Command verb)
    {
        verb.Add(baud);
        verb.Add(frame);
    }

    public IEnumerable<Option> All => [baud, frame];

    public bool SpeedIsGiven(ParseResult parsed) => parsed.GetValue(baud) is not null;

    /// <param name="profile">Null when the display is not known yet.</param>
    public PortSettings Settings(ParseResult parsed, Profile? profile) => new()
    {
        Baud = parsed.GetValue(baud) ?? profile?.FactoryBaud ?? PortSettings.DefaultBaud,
        Frame = parsed.GetValue(frame)?.ToUpperInvariant() ?? "8N1",
    };
}

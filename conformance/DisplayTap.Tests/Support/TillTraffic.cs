using System.Text;
using DisplayTap.Line;
using DisplayTap.Scripting;
using DisplayTap.Spec;

namespace DisplayTap.Tests.Support;

/// <summary>Mostly text and cursor commands, among other commands, damage, line events and text that the diagnoses look for.</summary>
internal static class TillTraffic
{
    private const string Template = "<template><text pos='0,0' size='120,24'>_var0</text><text pos='60,0' size='300,68'>_var1</text>"
        + "<text pos='0,0' size='480,100' font-size='2x'>_var2</text><text pos='0,140' size='300,102' scroll='up'>_var3</text></template>";

    private static readonly string[] Routine =
    [
        "text", "clear", "home", "move-cursor", "move-left", "move-right", "move-to-row-end", "select-text", "update-display",
        "write-text", "move-text-pointer", "write-small-text", "move-small-text-pointer",
    ];

    private static readonly string[] Words = ["Tea", "4.50", " ", "TOTAL", "Milk 1L", "$9", "#7", "@", "A", "T", "0", "1", "US", "ESC"];

    private static readonly string[] Suspect =
    [
        "\\n", "0x0C", "x1B", "&H1B", "B40", "C@", "Chr(27)", " $ 1 2", "<CR>", "caf?s", "\xC3\xA9", "\xE9", "\xC3", "\xA9", "a login: ",
        "$GPGGA,", "[ 1.000000]", "!#1", "HW'", "'", "[a]", "\x7F", "AT\r", "\r", "\n", "\r\n", "\e[2J", "\x1F", "\x1DV",
    ];

    public static void Play(Profile profile, int seed, ILineSink sink)
    {
        var random = new Random(seed);
        var bytes = Bytes(profile, random);
        TimeSpan? time = random.Next(2) == 0 ? null : TimeSpan.Zero;
        var longest = random.GetItems([4, 40, 400, 4000], 1)[0];
        for (int at = 0, length; at < bytes.Length; at += length)
        {
            length = Math.Min(random.Next(1, longest), bytes.Length - at);
            time += TimeSpan.FromMilliseconds(random.Next(8) == 0 ? 150 : random.Next(3));
            if (random.Next(400) < length && random.Next(4) == 0)
                sink.OnEvent(Event(random, time));
            sink.OnData(Direction.Host, bytes.AsSpan(at, length), time);
        }
    }

    private static LineEvent Event(Random random, TimeSpan? time) => random.Next(4) switch
    {
        0 => new LineInfo(time) { Baud = random.Next(2) == 0 ? 9600 : 123, HearsDisplay = true },
        1 => new LineFault(time, Direction.Host, LineFaultKind.Framing, "damage"),
        _ => new BusyChanged(time, random.Next(3) == 0),
    };

    private static byte[] Bytes(Profile profile, Random random)
    {
        var device = profile.PowerOn();
        var routine = profile.Commands.Where(command => Routine.Contains(command.Name)).ToArray();
        List<byte> bytes = [];
        if (profile.Find("register-template") is not null)
        {
            var sink = new CollectingSink();
            new ScriptRunner(profile, null, sink).Run([$"register-template 1 \"\" \"{Template}\"", "select-template 1"]);
            bytes.AddRange(sink.BytesOf(Direction.Host));
        }
        for (var count = random.Next(80); count > 0; count--)
        {
            var kind = routine.Length == 0 ? 0 : random.Next(40);
            bytes.AddRange(kind switch
            {
                0 or 1 => ScriptGenerator.Traffic(profile, random, 1),
                2 => Encoding.Latin1.GetBytes(random.GetItems(Suspect, 1)[0]),
                3 => [(byte)random.Next(256)],
                _ => Sample(device, random.GetItems(routine, 1)[0], random),
            });
            if (bytes is [.., 0x0D] && random.Next(4) == 0)
                bytes.Add(0x0A);
        }
        return [.. bytes];
    }

    private static byte[] Sample(Devices.Device device, Command command, Random random)
    {
        var values = Sampler.Sample(command, random);
        if (Array.Exists(command.Parameters, parameter => parameter.IsText) && random.Next(4) > 0)
        {
            var parts = random.GetItems(Words, random.Next(1, 4));
            if (random.Next(5) == 0)
                parts[random.Next(parts.Length)] = random.GetItems(Suspect, 1)[0];
            values.With("text", Encoding.Latin1.GetBytes(string.Concat(parts)));
        }
        if (command.Name is "select-text" or "update-display" && random.Next(16) > 0)
            values.With("element", random.Next(4)).With("seconds", 0);
        try
        {
            var bytes = CommandEncoder.Encode(device, command, values);
            if (random.Next(20) == 0)
                bytes[random.Next(bytes.Length)] = random.GetItems("\n\r?09\x7F"u8, 1)[0];
            return device.Wrap(bytes);
        }
        catch (InputException)
        {
            return [];
        }
    }
}

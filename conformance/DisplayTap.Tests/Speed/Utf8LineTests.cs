using System.Text;
using System.Text.Json;
using DisplayTap.Reports;
using DisplayTap.Reports.Records;

namespace DisplayTap.Tests.Speed;

/// <summary>The records' own JSON must be what the framework's writer would give.</summary>
public class Utf8LineTests
{
    [Fact]
    public void Every_character_is_escaped_as_the_framework_does()
    {
        var texts = Enumerable.Range(0, 0x10000).Select(code => $"\"a{(char)code}\\").Concat(["", "\U0001F600", new string('"', 5000)]);
        foreach (var text in texts)
            Assert.Equal(Written(writer => writer.WriteStringValue(text)), Text(new Utf8Line().Add("\"").AddJson(text).Add("\"")));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(-1)]
    [InlineData(31_000)]
    [InlineData(long.MinValue)]
    [InlineData(long.MaxValue)]
    public void Numbers_and_times_are_spelled_as_the_framework_does(long number)
    {
        var (time, seconds) = (TimeSpan.FromTicks(number), new Utf8Line.Seconds(format: null));
        seconds.Of(TimeSpan.FromSeconds(1));

        Assert.Equal(Written(writer => writer.WriteNumberValue(number)), Text(new Utf8Line().Add(number)));
        Assert.Equal(Written(writer => writer.WriteNumberValue(time.TotalSeconds)), Encoding.UTF8.GetString(seconds.Of(time)));
    }

    [Fact]
    public void One_line_spells_many_numbers_and_times()
    {
        var (random, line, seconds) = (new Random(1), new Utf8Line(), new Utf8Line.Seconds(format: null));
        for (var i = 0; i < 5000; i++)
        {
            var number = random.NextInt64(1L << random.Next(1, 56)) * (i % 3 == 0 ? 100 : 1);
            var (start, time) = (line.Length, TimeSpan.FromTicks(number));
            Assert.Equal($"{number}{number + 1}", Encoding.UTF8.GetString(line.Add(number).Add(number + 1)[start..]));
            Assert.Equal(Written(writer => writer.WriteNumberValue(time.TotalSeconds)), Encoding.UTF8.GetString(seconds.Of(time)));
        }
    }

    [Fact]
    public void Every_byte_has_its_hex()
    {
        byte[] bytes = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];

        Assert.Equal(Convert.ToHexStringLower(bytes), Text(new Utf8Line().AddHex(bytes)));
        Assert.Equal(BitConverter.ToString(bytes).Replace('-', ' '), Hex.Format(bytes));
    }

    private static string Text(Utf8Line line) => Encoding.UTF8.GetString(line.ToArray());

    private static string Written(Action<Utf8JsonWriter> write)
    {
        using var output = new MemoryStream();
        using (var writer = new Utf8JsonWriter(output, Json.Options))
            write(writer);
        return Encoding.UTF8.GetString(output.ToArray());
    }
}

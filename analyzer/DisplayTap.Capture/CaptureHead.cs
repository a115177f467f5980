namespace DisplayTap.Capture;

/// <summary>The first bytes of a capture, read ahead to recognise its format and then put back.</summary>
internal sealed class CaptureHead
{
    public const int Capacity = 32 * 1024;

    private const int PcapHeaderLength = 24;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    /// <summary>pcap in both byte orders and both time units, and pcapng.</summary>
    private static readonly byte[][] PacketMagics =
        [[0xD4, 0xC3, 0xB2, 0xA1], [0x4D, 0x3C, 0xB2, 0xA1], [0xA1, 0xB2, 0xC3, 0xD4], [0xA1, 0xB2, 0x3C, 0x4D], [0x0A, 0x0D, 0x0D, 0x0A]];

    private readonly Stream source;
    private readonly byte[] buffer = new byte[Capacity];
    private int length;

    /// <summary>A read into the rest of the buffer that was still waiting when the format was decided.</summary>
    private Task<int>? waitingRead;

    private CaptureHead(Stream source) => this.source = source;

    /// <summary>Says whether a pipe has given enough. <paramref name="paused"/> is true when nothing has come for a while.</summary>
    public delegate bool Enough(ReadOnlySpan<byte> bytes, bool paused);

    public ReadOnlySpan<byte> Bytes => buffer.AsSpan(0, length);

    /// <summary>The capture ends within the head.</summary>
    public bool IsWhole { get; private set; }

    public static CaptureHead Read(Stream source, Enough enough)
    {
        var head = new CaptureHead(source);
        if (source.CanSeek)
        {
            head.length = source.ReadAtLeast(head.buffer, Capacity, throwOnEndOfStream: false);
            head.IsWhole = head.length < Capacity;
        }
        else
        {
            head.FillFromPipe(enough);
        }

        return head;
    }

    /// <summary>Whether these bytes may be the start of a packet capture's header, or of a zip file, which is never live.</summary>
    public static bool MayBeUnfinishedHeader(ReadOnlySpan<byte> bytes)
    {
        var start = bytes[..Math.Min(4, bytes.Length)];
        foreach (var magic in PacketMagics)
        {
            if (magic.AsSpan().StartsWith(start))
                return bytes.Length < PcapHeaderLength;
        }

        return "PK\x03\x04"u8.StartsWith(start);
    }

    /// <summary>The whole capture from its first byte. It is seekable if the source is.</summary>
    public Stream Rewind()
    {
        if (!source.CanSeek)
            return new Replay(this);
        source.Seek(-length, SeekOrigin.Current);
        return source;
    }

    private void FillFromPipe(Enough enough)
    {
        Add(source.Read(buffer));
        while (!IsWhole && length < Capacity && !enough(Bytes, paused: false))
        {
            waitingRead = Task.Run(() => source.Read(buffer, length, Capacity - length));
            if (Task.WaitAny([waitingRead], Pause) < 0 && enough(Bytes, paused: true))
                return;
            FinishWaitingRead();
        }
    }

    private void FinishWaitingRead()
    {
        if (waitingRead is null)
            return;
        Add(waitingRead.GetAwaiter().GetResult());
        waitingRead = null;
    }

    private void Add(int count)
    {
        length += count;
        IsWhole = count == 0;
    }

    private sealed class Replay(CaptureHead head) : ReadOnlyStream
    {
        private int replayed;

        public override int Read(Span<byte> buffer)
        {
            if (replayed == head.length)
                head.FinishWaitingRead();
            if (replayed == head.length)
                return head.IsWhole ? 0 : head.source.Read(buffer);

            var count = Math.Min(buffer.Length, head.length - replayed);
            head.Bytes.Slice(replayed, count).CopyTo(buffer);
            replayed += count;
            return count;
        }
    }
}

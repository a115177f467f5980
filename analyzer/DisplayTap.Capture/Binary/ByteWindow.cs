namespace DisplayTap.Capture.Binary;

/// <summary>Looks ahead in a stream that may not be seekable. Reading it as a stream gives all that has not been consumed.</summary>
internal sealed class ByteWindow(Stream source) : ReadOnlyStream
{
    private byte[] _buffer = new byte[64 * 1024];
    private int _start;
    private int _end;
    private long _consumed;

    public override long Position
    {
        get => _consumed;
        set => throw new NotSupportedException();
    }

    /// <summary>The next bytes, fewer only at the end of the stream. They stay valid until the next call that reads.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (_end - _start < count)
            Fill(count);
        return _buffer.AsSpan(_start, Math.Min(count, _end - _start));
    }

    /// <summary>Consumes bytes, and says whether there were so many.</summary>
    public bool Skip(long count)
    {
        while (count > 0)
        {
            if (_start == _end && Peek(1).IsEmpty)
                return false;
            var step = (int)Math.Min(count, _end - _start);
            _start += step;
            _consumed += step;
            count -= step;
        }
        return true;
    }

    public override int Read(Span<byte> buffer)
    {
        var count = Math.Min(buffer.Length, _end - _start);
        _buffer.AsSpan(_start, count).CopyTo(buffer);
        _start += count;
        if (count == 0)
            count = source.Read(buffer);
        _consumed += count;
        return count;
    }

    private void Fill(int count)
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        _end -= _start;
        _start = 0;
        while (_end < count)
        {
            // The buffer grows with the bytes that have arrived, never with a length that the file declares.
            if (_end == _buffer.Length)
                Array.Resize(ref _buffer, _buffer.Length * 2);
            var read = source.Read(_buffer.AsSpan(_end));
            if (read == 0)
                return;
            _end += read;
        }
    }
}

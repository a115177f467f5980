using System.Buffers.Binary;
using System.Drawing;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace DisplayTap.Raster;

// Conversions, and the operations that make a new bitmap.
internal sealed partial class MonoBitmap
{
    public int BytesPerColumn => (Height + 7) / 8;

    /// <summary>Reads bytes that run down each column, then left to right, with bit 7 on top. Missing bytes are unlit.</summary>
    public static MonoBitmap FromColumnBytes(ReadOnlySpan<byte> bytes, int width, int height)
    {
        var bitmap = new MonoBitmap(width, height);
        bitmap.WriteBytes(0, bytes[..Math.Min(bytes.Length, width * bitmap.BytesPerColumn)]);
        return bitmap;
    }

    /// <summary>Reads rows of whole bytes, from the top, with bit 7 on the left. Missing bytes are unlit.</summary>
    public static MonoBitmap FromRowBytes(ReadOnlySpan<byte> bytes, int width, int height)
    {
        var bitmap = new MonoBitmap(width, height);
        int stride = (width + 7) / 8;
        var (leftBits, rightBits) = (Vector128.Create(0x80u, 0x40, 0x20, 0x10), Vector128.Create(8u, 4, 2, 1));
        Span<uint> eight = stackalloc uint[8];
        for (int strip = 0; strip < stride; strip++)
        {
            // Each row's byte is shifted into eight columns at once. A test that holds gives -1.
            var (left, right, rows) = (Vector128<uint>.Zero, Vector128<uint>.Zero, 0);
            for (int at = strip; at < bytes.Length && rows < height; at += stride, rows++)
            {
                var dots = Vector128.Create((uint)bytes[at]);
                left = (left << 1) - Vector128.Equals(dots & leftBits, leftBits);
                right = (right << 1) - Vector128.Equals(dots & rightBits, rightBits);
            }

            (left << (MaxHeight - rows)).CopyTo(eight);
            (right << (MaxHeight - rows)).CopyTo(eight[4..]);
            eight[..Math.Min(8, width - (8 * strip))].CopyTo(bitmap.Columns.AsSpan(8 * strip));
        }

        return bitmap;
    }

    /// <summary>The inverse of <see cref="FromColumnBytes"/>.</summary>
    public byte[] ToColumnBytes()
    {
        int size = BytesPerColumn;
        var bytes = new byte[Width * size];
        for (int x = 0, at = 0; x < Width; x++)
        {
            for (int shift = 24; shift > 24 - (8 * size); shift -= 8)
                bytes[at++] = (byte)(Columns[x] >> shift);
        }

        return bytes;
    }

    /// <summary>Overwrites column bytes from an address (x × <see cref="BytesPerColumn"/> + y / 8), wrapping at the end.</summary>
    public void WriteBytes(int address, ReadOnlySpan<byte> bytes)
    {
        int size = BytesPerColumn;
        if (size == 0 || Width == 0)
            return;

        uint rows = RowMask(0, Height);
        var (x, part) = Math.DivRem(Geometry.Wrap(address, Width * size), size);
        while (!bytes.IsEmpty)
        {
            if (part == 0 && bytes.Length >= sizeof(uint))
            {
                // Each column is read as a whole word, and the mask drops what belongs to the next one.
                int count = Math.Min(Width - x, ((bytes.Length - sizeof(uint)) / size) + 1);
                var target = Columns.AsSpan(x, count);
                if (Height == MaxHeight && BitConverter.IsLittleEndian)
                {
                    BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, uint>(bytes)[..count], target);
                }
                else
                {
                    for (int i = 0; i < count; i++)
                        target[i] = BinaryPrimitives.ReadUInt32BigEndian(bytes[(i * size)..]) & rows;
                }

                bytes = bytes[(count * size)..];
                x = (x + count) % Width;
                continue;
            }

            int shift = 24 - (8 * part);
            Columns[x] = ((Columns[x] & ~(0xFFu << shift)) | ((uint)bytes[0] << shift)) & rows;
            bytes = bytes[1..];
            if (++part == size)
                (x, part) = ((x + 1) % Width, 0);
        }
    }

    public MonoBitmap Clone() => Crop(Bounds);

    /// <summary>A copy of an area. Whatever lies outside this bitmap is unlit, so this also adds margins.</summary>
    public MonoBitmap Crop(Rectangle area)
    {
        var copy = new MonoBitmap(area.Width, area.Height);
        copy.Blit(this, -area.X, -area.Y);
        return copy;
    }

    /// <summary>A copy with each dot repeated. Rows beyond <see cref="MaxHeight"/> are cut off.</summary>
    public MonoBitmap Magnify(int across, int down)
    {
        var copy = new MonoBitmap(Width * across, Math.Min(Height * down, MaxHeight));
        uint block = RowMask(0, Math.Min(down, MaxHeight));
        uint visible = RowMask(0, (copy.Height + down - 1) / down);
        for (int x = 0; x < Width; x++)
        {
            uint column = Columns[x];
            if (down > 1)
            {
                column = 0;
                for (uint rest = Columns[x] & visible; rest != 0; rest &= rest - 1)
                    column |= block >> ((31 - BitOperations.TrailingZeroCount(rest)) * down);
            }

            for (int i = 0; i < across; i++)
                copy.Columns[(x * across) + i] = column;
        }

        return copy;
    }

    /// <summary>A copy of the same size in which each lit dot also lights its right neighbour.</summary>
    public MonoBitmap Bold()
    {
        var copy = Clone();
        copy.Blit(this, 1, 0, MixMode.Or);
        return copy;
    }

    public Pixmap ToPixmap() => ToPixmap(0, Width);

    /// <summary>White on black: <paramref name="width"/> columns from <paramref name="left"/>, wrapping at the right edge.</summary>
    public Pixmap ToPixmap(int left, int width)
    {
        var picture = new Pixmap(width, Height);
        CopyTo(picture, left);
        return picture;
    }

    /// <summary>Fills the top rows of a picture as <see cref="ToPixmap(int, int)"/> does.</summary>
    public void CopyTo(Pixmap picture, int left = 0)
    {
        for (int done = 0; done < picture.Width && Width > 0;)
        {
            int start = Geometry.Wrap((long)left + done, Width);
            var columns = Columns.AsSpan(start, Math.Min(Width - start, picture.Width - done));
            PaintRows(columns, 0, picture, new(done, 0, columns.Length, Math.Min(Height, picture.Height)), Pixmap.White, Pixmap.Black);
            done += columns.Length;
        }
    }

    /// <summary>
    /// Paints some columns, from row <paramref name="top"/> down, over an area of the picture that is as wide as they are.
    /// With no background, unlit dots leave the picture as it is.
    /// </summary>
    internal static void PaintRows(ReadOnlySpan<uint> columns, int top, Pixmap picture, Rectangle area, uint foreground, uint? background)
    {
        var (pixels, stride) = (picture.Pixels, picture.Width);
        var (first, end) = ((area.Y * stride) + area.X, (area.Bottom * stride) + area.X);
        var (ink, paper, opaque) = (new Vector<uint>(foreground), new Vector<uint>(background ?? 0), background is not null);
        int i = 0;

        // A strip of columns stays in a register, and each shift brings its next row to the sign bits.
        for (; i <= columns.Length - Vector<uint>.Count; i += Vector<uint>.Count)
        {
            var strip = Vector.AsVectorInt32(new Vector<uint>(columns[i..]) << top);
            for (int at = first + i; at < end; at += stride, strip <<= 1)
            {
                var target = new Span<uint>(pixels, at, Vector<uint>.Count);
                Vector.ConditionalSelect(Vector.AsVectorUInt32(strip >> 31), ink, opaque ? paper : new(target)).CopyTo(target);
            }
        }

        for (; i < columns.Length; i++)
        {
            int column = (int)(columns[i] << top);
            for (int at = first + i; at < end; at += stride, column <<= 1)
                pixels[at] = column < 0 ? foreground : background ?? pixels[at];
        }
    }
}

using System.Drawing;
using DisplayTap.Raster;

namespace DisplayTap.Tests.Raster;

/// <summary>
/// Each raster operation, a dot at a time, on plain arrays indexed [x, y]. The tests hold the raster core to it, and the
/// benchmarks measure the core beside it.
/// </summary>
internal static class Naive
{
    public static void Fill(bool[,] target, Rectangle area, bool lit, MixMode mode)
    {
        for (int x = 0; x < target.GetLength(0); x++)
        {
            for (int y = 0; y < target.GetLength(1); y++)
            {
                if (Inside(area, x, y))
                    target[x, y] = Mix(target[x, y], lit, mode);
            }
        }
    }

    public static void Blit(bool[,] target, bool[,] source, int left, int top, Rectangle clip, MixMode mode, bool reverse)
    {
        for (int x = 0; x < source.GetLength(0); x++)
        {
            for (int y = 0; y < source.GetLength(1); y++)
            {
                long toX = (long)left + x;
                long toY = (long)top + y;
                if (Holds(target, toX, toY) && Inside(clip, toX, toY))
                    target[toX, toY] = Mix(target[toX, toY], source[x, y] != reverse, mode);
            }
        }
    }

    public static void Scroll(bool[,] target, Rectangle area, int left, int up)
    {
        var before = (bool[,])target.Clone();
        for (int x = 0; x < target.GetLength(0); x++)
        {
            for (int y = 0; y < target.GetLength(1); y++)
            {
                long fromX = (long)x + left;
                long fromY = (long)y + up;
                if (Inside(area, x, y))
                    target[x, y] = Inside(area, fromX, fromY) && Holds(before, fromX, fromY) && before[fromX, fromY];
            }
        }
    }

    public static bool[,] FromColumnBytes(byte[] bytes, int width, int height) =>
        Make(width, height, (x, y) => Bit(bytes, (x * ((height + 7) / 8)) + (y / 8), y % 8));

    public static bool[,] FromRowBytes(byte[] bytes, int width, int height) =>
        Make(width, height, (x, y) => Bit(bytes, (y * ((width + 7) / 8)) + (x / 8), x % 8));

    public static void WriteBytes(bool[,] target, int address, byte[] bytes)
    {
        int size = (target.GetLength(1) + 7) / 8;
        for (int i = 0; i < bytes.Length; i++)
        {
            var (x, part) = Math.DivRem((address + i) % (size * target.GetLength(0)), size);
            for (int y = part * 8; y < Math.Min((part * 8) + 8, target.GetLength(1)); y++)
                target[x, y] = Bit(bytes, i, y % 8);
        }
    }

    public static T[,] Magnify<T>(T[,] source, int across, int down, int maxHeight = int.MaxValue) =>
        Make(source.GetLength(0) * across, Math.Min(source.GetLength(1) * down, maxHeight), (x, y) => source[x / across, y / down]);

    public static bool[,] Bold(bool[,] source) =>
        Make(source.GetLength(0), source.GetLength(1), (x, y) => source[x, y] || (x > 0 && source[x - 1, y]));

    public static uint[,] View(bool[,] source, int left, uint[,] target)
    {
        for (int x = 0; x < target.GetLength(0); x++)
        {
            for (int y = 0; y < target.GetLength(1); y++)
                target[x, y] = source[(left + x) % source.GetLength(0), y] ? Pixmap.White : Pixmap.Black;
        }
        return target;
    }

    public static void Fill(uint[,] target, Rectangle area, uint colour)
    {
        for (int x = 0; x < target.GetLength(0); x++)
        {
            for (int y = 0; y < target.GetLength(1); y++)
            {
                if (Inside(area, x, y))
                    target[x, y] = colour;
            }
        }
    }

    /// <summary>The source must be another array than the target.</summary>
    public static void Blit(uint[,] target, uint[,] source, Rectangle from, int left, int top, Rectangle clip)
    {
        for (int x = 0; x < source.GetLength(0); x++)
        {
            for (int y = 0; y < source.GetLength(1); y++)
            {
                long toX = (long)left + x - from.X;
                long toY = (long)top + y - from.Y;
                if (Inside(from, x, y) && Holds(target, toX, toY) && Inside(clip, toX, toY))
                    target[toX, toY] = source[x, y];
            }
        }
    }

    public static void DrawGlyph(uint[,] target, bool[,] glyph, Point at, uint foreground, uint? background, Size scale, Rectangle clip)
    {
        for (int x = 0; x < glyph.GetLength(0) * scale.Width; x++)
        {
            for (int y = 0; y < glyph.GetLength(1) * scale.Height; y++)
            {
                long toX = (long)at.X + x;
                long toY = (long)at.Y + y;
                if (Holds(target, toX, toY) && Inside(clip, toX, toY))
                    target[toX, toY] = glyph[x / scale.Width, y / scale.Height] ? foreground : background ?? target[toX, toY];
            }
        }
    }

    /// <summary>Whether the dot is the nearest to the true line at its step along the longer axis.</summary>
    public static bool OnLine(long x, long y, long x0, long y0, long x1, long y1)
    {
        if (Math.Abs(y1 - y0) > Math.Abs(x1 - x0))
            return OnLine(y, x, y0, x0, y1, x1);
        if (x < Math.Min(x0, x1) || x > Math.Max(x0, x1))
            return false;
        return y == y0 + (x0 == x1 ? 0 : Math.Round((decimal)(x - x0) * (y1 - y0) / (x1 - x0), MidpointRounding.AwayFromZero));
    }

    public static bool OnBox(int x, int y, int x0, int y0, int x1, int y1, bool filled) =>
        x >= Math.Min(x0, x1) && x <= Math.Max(x0, x1) && y >= Math.Min(y0, y1) && y <= Math.Max(y0, y1)
        && (filled || x == x0 || x == x1 || y == y0 || y == y1);

    public static bool OnCircle(int x, int y, int centreX, int centreY, int radius, bool filled)
    {
        return InDisc(x, y) && (filled || !(InDisc(x - 1, y) && InDisc(x + 1, y) && InDisc(x, y - 1) && InDisc(x, y + 1)));

        bool InDisc(decimal dotX, decimal dotY) =>
            radius >= 0
            && ((dotX - centreX) * (dotX - centreX)) + ((dotY - centreY) * (dotY - centreY)) < (radius + 0.5m) * (radius + 0.5m);
    }

    public static bool Mix(bool old, bool dot, MixMode mode) => mode switch
    {
        MixMode.Or => old || dot,
        MixMode.And => old && dot,
        MixMode.Xor => old != dot,
        _ => dot,
    };

    public static bool Inside(Rectangle area, long x, long y) =>
        x >= area.X && x - area.X < area.Width && y >= area.Y && y - area.Y < area.Height;

    public static T[,] Make<T>(int width, int height, Func<int, int, T> dot)
    {
        var dots = new T[width, height];
        for (int x = 0; x < width; x++)
        {
            for (int y = 0; y < height; y++)
                dots[x, y] = dot(x, y);
        }

        return dots;
    }

    private static bool Holds<T>(T[,] dots, long x, long y) => x >= 0 && x < dots.GetLength(0) && y >= 0 && y < dots.GetLength(1);

    private static bool Bit(byte[] bytes, int index, int fromTop) => index < bytes.Length && (bytes[index] & (0x80 >> fromTop)) != 0;
}

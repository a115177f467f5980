using DisplayTap.Raster;

namespace DisplayTap.Tests.Raster;

public class MonoBitmapTests
{
    [Fact]
    public void Column_bytes_run_down_each_column_with_bit_7_on_top()
    {
        var bitmap = MonoBitmap.FromColumnBytes([0x80, 0x01, 0x00, 0x80], 2, 16);
        Scene.AssertSame(Naive.Make(2, 16, (x, y) => (x, y) is (0, 0) or (0, 15) or (1, 8)), bitmap);
    }

    [SceneProperty]
    public void Fill_matches(Scene s) =>
        Compare(s, dots => Naive.Fill(dots, s.Area, s.Flag, s.Mode), bitmap => bitmap.Fill(s.Area, s.Flag, s.Mode));

    [SceneProperty]
    public void Invert_matches(Scene s) => Compare(s, dots => Naive.Fill(dots, s.Area, true, MixMode.Xor), bitmap => bitmap.Invert(s.Area));

    [SceneProperty]
    public void Blit_matches(Scene s) => Compare(
        s,
        dots => Naive.Blit(dots, s.SourceDots(), s.At.X, s.At.Y, s.Clip, s.Mode, s.Flag),
        bitmap => bitmap.Blit(Scene.Bitmap(s.SourceDots()), s.At.X, s.At.Y, s.Clip, s.Mode, s.Flag));

    [SceneProperty]
    public void Blit_onto_itself_matches(Scene s) => Compare(
        s,
        dots => Naive.Blit(dots, s.Dots(), s.At.X, s.At.Y, s.Clip, s.Mode, s.Flag),
        bitmap => bitmap.Blit(bitmap, s.At.X, s.At.Y, s.Clip, s.Mode, s.Flag));

    [SceneProperty]
    public void Scroll_up_matches(Scene s) =>
        Compare(s, dots => Naive.Scroll(dots, s.Clip, 0, s.At.Y), bitmap => bitmap.ScrollUp(s.Clip, s.At.Y));

    [SceneProperty]
    public void Scroll_left_matches(Scene s) =>
        Compare(s, dots => Naive.Scroll(dots, s.Clip, s.At.X, 0), bitmap => bitmap.ScrollLeft(s.Clip, s.At.X));

    [SceneProperty]
    public void Write_bytes_matches(Scene s) =>
        Compare(s, dots => Naive.WriteBytes(dots, s.Seed, s.Bytes()), bitmap => bitmap.WriteBytes(s.Seed, s.Bytes()));

    [SceneProperty]
    public void Line_matches(Scene s) => Scene.AssertSame(
        Shape(s, (x, y) => Naive.OnLine(x, y, s.At.X, s.At.Y, s.To.X, s.To.Y)),
        Drawn(s, bitmap => bitmap.DrawLine(s.At.X, s.At.Y, s.To.X, s.To.Y, s.Flag, s.Mode, s.Clip)));

    [SceneProperty]
    public void Box_matches(Scene s) => Scene.AssertSame(
        Shape(s, (x, y) => Naive.OnBox(x, y, s.At.X, s.At.Y, s.To.X, s.To.Y, s.OtherFlag)),
        Drawn(s, bitmap => bitmap.DrawBox(s.At.X, s.At.Y, s.To.X, s.To.Y, s.OtherFlag, s.Flag, s.Mode, s.Clip)));

    [SceneProperty]
    public void Images_match(Scene s)
    {
        var (width, height) = (s.Size.Width, s.Size.Height);
        Scene.AssertSame(Naive.FromColumnBytes(s.Bytes(), width, height), MonoBitmap.FromColumnBytes(s.Bytes(), width, height));
        Scene.AssertSame(Naive.FromRowBytes(s.Bytes(), width, height), MonoBitmap.FromRowBytes(s.Bytes(), width, height));
        var bitmap = Scene.Bitmap(s.Dots());
        Scene.AssertSame(Naive.FromColumnBytes(bitmap.ToColumnBytes(), width, height), bitmap);
    }

    [SceneProperty]
    public void Copies_match(Scene s)
    {
        var dots = s.Dots();
        var bitmap = Scene.Bitmap(dots);
        Scene.AssertSame(Naive.Magnify(dots, s.Scale.Width, s.Scale.Height, 32), bitmap.Magnify(s.Scale.Width, s.Scale.Height));
        Scene.AssertSame(Naive.Bold(dots), bitmap.Bold());
        var expected = Naive.View(dots, s.Seed, new uint[s.SourceSize.Width, bitmap.Height]);
        Scene.AssertSame(expected, bitmap.ToPixmap(s.Seed, s.SourceSize.Width));
        Scene.AssertSame(Naive.Make(9, 9, (x, y) => bitmap[x - 2, y + 3]), bitmap.Crop(new(-2, 3, 9, 9)));
    }

    private static void Compare(Scene s, Action<bool[,]> naive, Action<MonoBitmap> fast)
    {
        var dots = s.Dots();
        naive(dots);
        Scene.AssertSame(dots, Drawn(s, fast));
    }

    private static MonoBitmap Drawn(Scene s, Action<MonoBitmap> draw)
    {
        var bitmap = Scene.Bitmap(s.Dots());
        draw(bitmap);
        return bitmap;
    }

    private static bool[,] Shape(Scene s, Func<int, int, bool> covers)
    {
        var dots = s.Dots();
        return Naive.Make(
            s.Size.Width,
            s.Size.Height,
            (x, y) => Naive.Inside(s.Clip, x, y) && covers(x, y) ? Naive.Mix(dots[x, y], s.Flag, s.Mode) : dots[x, y]);
    }
}

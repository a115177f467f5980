using System.Drawing;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using DisplayTap.Raster;
using DisplayTap.Tests.Raster;

namespace DisplayTap.Benchmarks.Raster;

/// <summary>The 1-bit operations on a whole 256×32 screen, each beside the dot-by-dot version that the tests use.</summary>
[MemoryDiagnoser]
[CategoriesColumn]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class MonoBitmapBenchmarks
{
    private const int Width = 256;
    private const int Height = 32;

    private readonly Rectangle screen = new(0, 0, Width, Height);
    private readonly byte[] bytes = new byte[Width * Height / 8];
    private readonly bool[,] dots = new bool[Width, Height];
    private readonly MonoBitmap bitmap = new(Width, Height);
    private readonly uint[,] colours = new uint[Width, Height];
    private readonly Pixmap picture = new(Width, Height);
    private readonly bool[,] imageDots;
    private readonly MonoBitmap image;

    public MonoBitmapBenchmarks()
    {
        new Random(1).NextBytes(bytes);
        imageDots = Naive.FromColumnBytes(bytes, Width, Height);
        image = MonoBitmap.FromColumnBytes(bytes, Width, Height);
    }

    [Benchmark(Baseline = true), BenchmarkCategory("ColumnImage")]
    public object ColumnImageByDot() => Naive.FromColumnBytes(bytes, Width, Height);

    [Benchmark, BenchmarkCategory("ColumnImage")]
    public object ColumnImage() => MonoBitmap.FromColumnBytes(bytes, Width, Height);

    [Benchmark(Baseline = true), BenchmarkCategory("RowImage")]
    public object RowImageByDot() => Naive.FromRowBytes(bytes, Width, Height);

    [Benchmark, BenchmarkCategory("RowImage")]
    public object RowImage() => MonoBitmap.FromRowBytes(bytes, Width, Height);

    [Benchmark(Baseline = true), BenchmarkCategory("Copy")]
    public void CopyByDot() => Naive.Blit(dots, imageDots, 0, 0, screen, MixMode.Copy, reverse: false);

    [Benchmark, BenchmarkCategory("Copy")]
    public void Copy() => bitmap.Blit(image, 0, 0, screen);

    [Benchmark(Baseline = true), BenchmarkCategory("ShiftedXor")]
    public void ShiftedXorByDot() => Naive.Blit(dots, imageDots, 3, 1, screen, MixMode.Xor, reverse: true);

    [Benchmark, BenchmarkCategory("ShiftedXor")]
    public void ShiftedXor() => bitmap.Blit(image, 3, 1, screen, MixMode.Xor, reverse: true);

    [Benchmark(Baseline = true), BenchmarkCategory("Fill")]
    public void FillByDot() => Naive.Fill(dots, screen, true, MixMode.Copy);

    [Benchmark, BenchmarkCategory("Fill")]
    public void Fill() => bitmap.Fill(screen);

    [Benchmark(Baseline = true), BenchmarkCategory("ScrollUp")]
    public void ScrollUpByDot() => Naive.Scroll(dots, screen, 0, 8);

    [Benchmark, BenchmarkCategory("ScrollUp")]
    public void ScrollUp() => bitmap.ScrollUp(screen, 8);

    [Benchmark(Baseline = true), BenchmarkCategory("ScrollLeft")]
    public void ScrollLeftByDot() => Naive.Scroll(dots, screen, 6, 0);

    [Benchmark, BenchmarkCategory("ScrollLeft")]
    public void ScrollLeft() => bitmap.ScrollLeft(screen, 6);

    [Benchmark(Baseline = true), BenchmarkCategory("View")]
    public void ViewByDot() => Naive.View(imageDots, 100, colours);

    [Benchmark, BenchmarkCategory("View")]
    public void View() => image.CopyTo(picture, 100);
}

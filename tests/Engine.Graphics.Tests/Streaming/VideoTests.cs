using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Streaming;

namespace Engine.Graphics.Tests.Streaming;

public class VideoTests
{
    private const int Width = 321;
    private const int Height = 241;

    private static readonly ConcurrentDictionary<string, (byte[] Planes, Image Picture, Image FromEvenSize)> References = [];

    internal static Dictionary<string, (FrameFormat Format, string Name)> Formats { get; } = new()
    {
        ["RGBA"] = (FrameFormat.Rgba, "rgba"),
        ["BGRA"] = (FrameFormat.Bgra, "bgra"),
        ["RGB"] = (FrameFormat.Rgb, "rgb24"),
        ["GRAY8"] = (FrameFormat.Gray8, "gray"),
        ["I420"] = (FrameFormat.I420, "yuv420p"),
        ["YV12"] = (FrameFormat.Yv12, "yuv420p"),
        ["NV12"] = (FrameFormat.Nv12, "nv12"),
        ["NV21"] = (FrameFormat.Nv21, "nv21"),
        ["YUY2"] = (FrameFormat.Yuy2, "yuyv422"),
        ["UYVY"] = (FrameFormat.Uyvy, "uyvy422"),
        ["Y444"] = (FrameFormat.Y444, "yuv444p"),
        ["P010"] = (FrameFormat.P010, "p010le"),
    };

    public static MatrixTheoryData<Backend, string> EveryFormat => new(Enum.GetValues<Backend>(), Formats.Keys);

    public static MatrixTheoryData<Backend, string> EveryYuvFormat =>
        new(Enum.GetValues<Backend>(), Formats.Keys.Where(name => Formats[name].Format.IsYuv));

    [Theory, MemberData(nameof(EveryFormat))]
    public void OddFramesWithPaddedRowsMatchFfmpeg(Backend backend, string format) =>
        MatchFfmpeg(backend, format, YuvMatrix.Bt709, YuvRange.Limited);

    [Theory, BothBackends]
    public void EveryMatrixAndRangeMatchesFfmpeg(Backend backend)
    {
        foreach (var matrix in Enum.GetValues<YuvMatrix>())
        {
            MatchFfmpeg(backend, "Y444", matrix, YuvRange.Limited);
            MatchFfmpeg(backend, "Y444", matrix, YuvRange.Full);
        }

        MatchFfmpeg(backend, "P010", YuvMatrix.Bt2020, YuvRange.Full);
    }

    [Theory, MemberData(nameof(EveryYuvFormat))]
    public void LimitedRange16And235AreBlackAndWhiteUpToCleanEdges(
        Backend backend, string format) => Stage.Run(backend, stage =>
    {
        foreach (var (range, luma, grey) in new[]
        {
            (YuvRange.Limited, 16, 0),
            (YuvRange.Limited, 235, 255),
            (YuvRange.Limited, 3, 0),
            (YuvRange.Full, 16, 16),
            (YuvRange.Full, 128, 128),
        })
        {
            var description = new FrameDescription(33, 25, Formats[format].Format) { Range = range };
            using var frame = stage.Padded(description, Grey(description, (byte)luma));
            var expected = new Color(grey / 255f, grey / 255f, grey / 255f);
            Assert.Equal(
                33 * 25,
                stage.Draw(frame).Count(color => Vector4.Distance(color.ToVector4(), expected.ToVector4()) < 0.001f));
        }
    });

    [Theory, BothBackends]
    public void TheLastRowAndColumnOfAnOddFrameHaveTheirOwnChroma(Backend backend) => Stage.Run(backend, stage =>
    {
        var description = new FrameDescription(Width, Height, FrameFormat.Nv12)
        {
            Matrix = YuvMatrix.Bt601,
            Range = YuvRange.Full,
        };
        Assert.Equal(
            (322, 121, (321 * 241) + (322 * 121)),
            (description.RowBytes(1), description.RowCount(1), description.ByteCount));
        var bytes = Grey(description, 128);
        bytes[^1] = 178;
        using var frame = stage.Padded(description, bytes);

        // The corner pixel lies on its chroma sample across, and a quarter of a sample above it.
        var v = 0.75f * 50;
        stage.Draw(frame)
            .Shows(320, 240, new((128 + (1.402f * v)) / 255, (128 - (0.714136f * v)) / 255, 128 / 255f))
            .Shows(318, 240, new(128 / 255f, 128 / 255f, 128 / 255f));
    });

    [Theory, MemberData(nameof(EveryYuvFormat))]
    public void PaddingOutsideTheAreaNeverShowsEvenWhenMagnified(
        Backend backend, string format) => Stage.Run(backend, stage =>
    {
        var description = new FrameDescription(16, 16, Formats[format].Format);
        using var coded = stage.Pool.Wrap(description, Stage.Noise(description.ByteCount));
        using var white = stage.Pool.Wrap(
            description with { Width = 6, Height = 4 }, Grey(description with { Width = 6, Height = 4 }, 235));
        coded.Area = new(4, 2, 6, 4);
        white.CopyTo(coded);
        stage.Video.Show(coded);
        Assert.Equal(64 * 64, stage.Scene.Draw().Count(color => color == Color.White));
    });

    [Theory, MemberData(nameof(EveryFormat))]
    public void EveryFormatSurvivesTheGpuByteForByte(Backend backend, string format) => Stage.Run(backend, stage =>
    {
        var description = new FrameDescription(33, 17, Formats[format].Format);
        var bytes = Stage.Noise(description.ByteCount);
        foreach (var padding in new[] { 0, 7, 8 })
        {
            using var source = stage.Padded(description, bytes, padding);
            using var copy = stage.Pool.Rent(description with { RowAlignment = padding == 0 ? 1 : 64 });
            source.CopyTo(copy);
            Assert.Equal(bytes, Stage.Packed(copy));
            Assert.Equal(0, copy.GetStride() % (padding == 0 ? 1 : 64));
        }
    });

    [Theory, MemberData(nameof(EveryYuvFormat))]
    public void ConvertingAndDownloadingAnOddFlippedAreaGiveWhatIsDrawn(
        Backend backend, string format) => Stage.Run(backend, stage =>
    {
        var description = new FrameDescription(33, 17, Formats[format].Format) { Matrix = YuvMatrix.Bt2020 };
        using var frame = stage.OnGpu(description, Stage.Noise(description.ByteCount));
        frame.Area = new(3, 5, 20, 9);
        frame.IsFlipped = true;
        var drawn = stage.Draw(frame);
        Assert.Equal(0, PixelAssert.Differing(drawn, frame.ToImage(), tolerance: 1));
        using var downloaded = stage.Pool.Download(frame);
        Assert.Equal(0, PixelAssert.Differing(drawn, stage.Draw(downloaded), tolerance: 2));
    });

    private static byte[] Grey(FrameDescription description, byte luma)
    {
        var bytes = new byte[description.ByteCount];
        var format = description.Format;
        var lumaBytes = description.RowBytes(0) * description.RowCount(0);
        for (var i = 0; i < bytes.Length; i++)
        {
            var isLuma = format == FrameFormat.Yuy2
                ? i % 2 == 0
                : format == FrameFormat.Uyvy ? i % 2 == 1 : i < lumaBytes;
            bytes[i] = format == FrameFormat.P010 && i % 2 == 0 ? (byte)0 : isLuma ? luma : (byte)128;
        }

        return bytes;
    }

    private static void MatchFfmpeg(Backend backend, string name, YuvMatrix matrix, YuvRange range)
    {
        var description = new FrameDescription(Width, Height, Formats[name].Format) { Matrix = matrix, Range = range };
        var (planes, expected, fromEvenSize) =
            References.GetOrAdd($"{name} {matrix} {range}", _ => Reference(description, Formats[name].Name));
        Stage.Run(backend, stage =>
        {
            using var frame = stage.Padded(description, planes);
            var drawn = stage.Draw(frame);
            void Matches(Image picture, int tolerance)
            {
                var worst =
                    Enumerable.Range(0, 256).First(allowed => PixelAssert.Differing(picture, drawn, allowed) == 0);
                Assert.True(
                    worst <= tolerance,
                    $"{name} {matrix} {range} differs from ffmpeg by up to {worst}, and {tolerance} is allowed.");
            }

            // ffmpeg's scale filter rounds chroma as it goes, and stretches 161x121 samples over 321x241 pixels, which
            // moves the last by half a pixel each way. Its exact zscale filter, which needs even sides, must agree more
            // closely.
            Matches(expected, !description.Format.IsYuv ? 0 : name == "Y444" ? 1 : fromEvenSize is null ? 3 : 6);
            if (fromEvenSize is not null)
            {
                // A driver may round an 8-bit sample as it filters, and blue gains over two steps for each one of U.
                Matches(fromEvenSize, name == "P010" ? 2 : 3);
            }
        });
    }

    /// <summary>ffmpeg makes the planes from a picture, and then its own picture from those planes.</summary>
    private static (byte[] Planes, Image Picture, Image FromEvenSize) Reference(
        FrameDescription description, string format)
    {
        // Sharp in brightness, so that a misplaced row shows, and smooth in hue, where scalers are free to differ.
        var picture = new Image(Width, Height);
        for (var i = 0; i < Width * Height; i++)
        {
            var (y, x) = Math.DivRem(i, Width);
            var light = ((x / 5) + (y / 3)) % 2 * 50;
            byte Wave(float phase) => (byte)(light + 102 + (100 * MathF.Sin(phase)));
            MemoryMarshal.Write(
                picture.Data.Write<byte>(4 * i, 4),
                (uint)(Wave(x / 40f) | (Wave(y / 30f) << 8) | (Wave((x - y) / 50f) << 16) | (255 << 24)));
        }

        const string Flags = "flags=bilinear+accurate_rnd+full_chroma_int+full_chroma_inp";
        string Side(string side) => !description.Format.IsYuv ? "" :
            $":{side}_color_matrix={description.Matrix.ToString().ToLowerInvariant()}:{side}_range={(description.Range == YuvRange.Full ? "pc" : "tv")}" +
            $":{side}_h_chr_pos=0:{side}_v_chr_pos={(description.Format.ChromaStepY == 2 ? 128 : 0)}";
        Image ToPicture(byte[] bytes, int extra, string filter) =>
            new Image(Width + extra, Height + extra, PixelFormat.Rgba8, Ffmpeg(bytes, extra, format, filter, "rgba"))
                .Crop(new(0, 0, Width, Height));
        var planes = Ffmpeg(picture.Pixels.ToArray(), 0, "rgba", $"scale={Flags}{Side("out")}", format);
        int row = description.RowBytes(0);
        int luma = row * Height;
        int chroma = (planes.Length - luma) / 2;
        int sample = row / Width;
        byte[] even =
        [
            .. planes[..luma].Chunk(row).Append(new byte[row]).SelectMany(line => line.Concat(new byte[sample])),
            .. planes[luma..],
        ];
        var exact =
            $"zscale=min={(description.Matrix == YuvMatrix.Bt709 ? "709" : "2020_ncl")}:rin={description.Range.ToString().ToLowerInvariant()}:cin=left:f=bilinear,format=gbrp";
        return (
            description.Format == FrameFormat.Yv12
                ? [.. planes[..luma], .. planes[^chroma..], .. planes[luma..^chroma]]
                : planes,
            ToPicture(planes, 0, $"scale={Flags}{Side("in")}"),
            description.Format.ChromaStepY == 2 ? ToPicture(even, 1, exact) : null);
    }

    private static byte[] Ffmpeg(byte[] input, int extra, string from, string filter, string to)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Assert.SkipUnless(
            folders.Any(folder =>
                File.Exists(Path.Combine(folder, OperatingSystem.IsWindows() ? "ffmpeg.exe" : "ffmpeg"))),
            "ffmpeg is not installed.");
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["in"], input);
        using var process = Process.Start(new ProcessStartInfo(
            "ffmpeg",
            [
                "-v", "error", "-nostdin", "-f", "rawvideo", "-pix_fmt", from, "-s",
                $"{Width + extra}x{Height + extra}", "-i", folder["in"], "-vf", filter, "-f", "rawvideo", "-pix_fmt",
                to, folder["out"],
            ])
        { RedirectStandardError = true });
        var errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.SkipWhen(
            errors.Contains("No such filter: 'zscale'", StringComparison.Ordinal),
            "This ffmpeg was built without zimg.");
        Assert.True(process.ExitCode == 0, errors);
        return File.ReadAllBytes(folder["out"]);
    }
}

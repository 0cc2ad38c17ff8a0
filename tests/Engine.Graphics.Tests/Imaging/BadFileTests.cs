using System.IO.Compression;
using System.Text;
using Engine.Graphics.Imaging;
using Engine.Graphics.Imaging.Files;

namespace Engine.Graphics.Tests.Imaging;

public class BadFileTests
{
    // Keeps the mutants that claim a large picture quick.
    private static readonly ImageLimits Small = new() { MaxSide = 512, MaxBytes = 1 << 21 };

    public static TheoryData<string> Formats => [.. SampleFiles.All.Keys];

    [Theory]
    [InlineData("", "empty")]
    [InlineData("These are words, not a picture.", "unknown")]
    [InlineData("\u00FF\u00D8\u00FF\u00F7\0\u000B\b\0\u0001\0\u0001\u0001\u0001\u0011\0", "JPEG-LS is not supported")]
    [InlineData("\u00FF\u00D8\u00FF\u00DE\0\u0002", "hierarchical JPEG is not supported")]
    [InlineData(
        "\u00FF\u00D8\u00FF\u00C0\0\u000B\b\0\0\0\u0001\u0001\u0001\u0011\0", "after its pixels is not supported")]
    [InlineData("P6\n1 1\n255\nabc", "Netpbm is not supported")]
    [InlineData("\0\0\u0001\0\u0001\0  \0\0\u0001\0 \0\u0001\0\0\0\u0016\0\0\0x", "ICO or CUR is not supported")]
    [InlineData("\0\0\0 ftypavif\0\0\0\0", "AVIF is not supported")]
    [InlineData("version https://git-lfs.github.com/spec/v1", "git lfs pull")]
    public void ErrorNamesTheFileAndTheCause(string content, string cause) =>
        AssertRefused(Encoding.Latin1.GetBytes(content), cause);

    [Fact]
    public void BasisKtx2IsNamed()
    {
        byte[] file = [.. SampleFiles.All["ktx2"]];
        file[44] = 1;
        AssertRefused(file, "Basis Universal KTX2 is not supported");
    }

    [Fact]
    public void PngWithAChangedPixelFailsItsChecksum()
    {
        var file = Pictures.Noise(16, 16, PixelFormat.Rgba8).Encode();
        file[file.Length / 2] ^= 1;
        AssertRefused(file, "damaged");
    }

    [Fact]
    public void JpegThatLostItsMiddleIsRefused()
    {
        var file = Pictures.Scene(128, 128).Encode(ImageFileFormat.Jpeg);
        AssertRefused([.. file[..(file.Length / 2)], 0xFF, 0xD9], "truncated");
    }

    [Fact]
    public void MissingFileAndFolderAreNamed()
    {
        using var folder = new TempFolder();
        Assert.Contains(
            "absent.png", Assert.Throws<FileNotFoundException>(() => Image.Load(folder["absent.png"])).Message);
        Assert.Contains("is a folder", Assert.Throws<IOException>(() => Image.Load(folder.Root)).Message);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void FileCutAnywhereIsRefusedUnlessItsPicturesAreWhole(string format)
    {
        var file = SampleFiles.All[format];

        // The end marker, and in a GIF the terminator before it. A GIF can also end after its first frame.
        var optionalBytes = format switch { "png" or "apng" => 12, "jpg" or "gif" => 2, _ => 0 };
        int[] wholeFrames = format == "gif" ? [41, 42] : [];
        for (var length = 1; length < file.Length; length++)
        {
            if (length >= file.Length - optionalBytes || wholeFrames.Contains(length))
            {
                var frames = ImageFile.Decode(file.AsSpan(0, length), format).Layers;
                var expected = ImageFile.Decode(file, format)
                    .Layers.Take(wholeFrames.Contains(length) ? 1 : int.MaxValue);
                Assert.Equal(
                    expected.Select(frame => frame.Pixels.ToArray()), frames.Select(frame => frame.Pixels.ToArray()));
            }
            else
            {
                AssertRefused(file[..length], "truncated");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void LimitsApplyToEveryFormat(string format)
    {
        AssertRefused(SampleFiles.All[format], "ImageLimits.MaxSide", new() { MaxSide = 1 });
        AssertRefused(SampleFiles.All[format], "ImageLimits.MaxBytes", new() { MaxBytes = 4 });
    }

    [Theory]
    [InlineData(16_385, "16384 a side")]
    [InlineData(16_384, "truncated")]
    public void HugeClaimIsRefusedBeforeAllocating(int side, string cause)
    {
        byte[] bmp = [.. SampleFiles.All["bmp"]], jpeg = [.. SampleFiles.All["jpg"]];
        SampleFiles.Words(side, side).CopyTo(bmp, 18);
        SampleFiles.BigWords(side * 0x10001).CopyTo(jpeg, jpeg.AsSpan().IndexOf([(byte)0xFF, (byte)0xC0]) + 5);
        byte[][] files =
        [
            bmp,
            jpeg,
            SampleFiles.Dds(28, side, side, new byte[64]),
            [0x89, .. "RAW"u8, 1, 0, 0, 0, .. SampleFiles.Words(side, side)],
        ];
        Assert.All(
            files, file => Assert.InRange(Allocations.Measure(() => AssertRefused(file, cause), runs: 1), 0, 100_000));
    }

    [Fact]
    public void RaisedLimitLetsAWideFileLoad()
    {
        var file = new Image(20_000, 1).Encode();
        AssertRefused(file, "20000x1");
        Assert.Equal(20_000, ImageFile.Decode(file, "wide", new() { MaxSide = 20_000 }).Layers[0].Width);
    }

    [Theory, Fuzzed]
    [MemberData(nameof(Formats))]
    public void MutatedFileGivesAnImageOrImageException(string format) => Mutate(SampleFiles.All[format], format, 400);

    [Fact, Fuzzed]
    public void MutatedCorpusFilesGiveAnImageOrImageException()
    {
        foreach (var file in new DirectoryInfo(TestData.Find("corpus/images"))
            .EnumerateFiles("*", SearchOption.AllDirectories))
        {
            if (file.Length < 25_000 &&
                file.Extension is not ("" or ".txt" or ".md" or ".conf" or ".rgba" or ".LICENSE"))
            {
                Mutate(File.ReadAllBytes(file.FullName), file.Name, file.Extension == ".png" ? 10 : 60);
            }
        }
    }

    /// <summary>
    /// Checksums stop most mutants of a PNG early, so these have random contents and right checksums.
    /// </summary>
    [Fact, Fuzzed]
    public void RandomPngGivesAnImageOrImageException()
    {
        var random = new Random(1);
        byte[] Bytes(int count) => random.GetItems<byte>([0, 1, 2, 3, 4], count);
        static byte[] Chunk(ReadOnlySpan<byte> type, byte[] data) => SampleFiles.PngChunk(type, data);
        var errors = Enumerable.Range(0, Fuzzing.Runs(3000)).Select(_ =>
        {
            using var packed = new MemoryStream();
            using (var deflater = new ZLibStream(packed, CompressionLevel.NoCompression))
            {
                deflater.Write(Bytes(random.Next(1000)));
            }

            byte[] header =
            [
                .. SampleFiles.BigWords(random.Next(12), random.Next(12)), (byte)(1 << random.Next(5)),
                (byte)random.Next(7), 0, 0, (byte)random.Next(2),
            ];
            byte[] file =
            [
                .. PngDecoder.Signature,
                .. Chunk("IHDR"u8, header),
                .. Chunk("PLTE"u8, Bytes(random.Next(30))),
                .. Chunk("tRNS"u8, Bytes(random.Next(8))),
                .. Chunk("IDAT"u8, packed.ToArray()), .. Chunk("IEND"u8, []),
            ];
            return Record.Exception(() => Image.Decode(file, "random"));
        }).ToArray();
        Assert.All(errors, error => Assert.True(error is null or ImageException, $"{error}"));
        Assert.InRange(errors.Count(error => error is null), Fuzzing.Runs(500), Fuzzing.Runs(2500));
    }

    /// <summary>As for a still PNG, the checksums are put right so that the mutants get past them.</summary>
    [Fact, Fuzzed]
    public void ApngWithMutatedFrameHeadersGivesImagesOrImageException()
    {
        var loaded = 0;
        for (var seed = 0; seed < Fuzzing.Runs(1000); seed++)
        {
            var random = new Random(seed);
            byte[] file = [.. SampleFiles.All["apng"]];
            var headers = Enumerable.Range(0, file.Length).Where(at => file.AsSpan(at).StartsWith("fcTL"u8)).ToArray();
            var start = headers[random.Next(headers.Length)];
            var header = file[(start + 4)..(start + 30)];
            header[random.Next(header.Length)] = random.GetItems<byte>([0, 1, 2, 127, 255], 1)[0];
            SampleFiles.PngChunk("fcTL"u8, header).CopyTo(file, start - 4);
            var error = Record.Exception(() => ImageFile.Decode(file, "mutant", Small));
            Assert.True(error is null or ImageException, $"Seed {seed}: {error}");
            loaded += error is null ? 1 : 0;
        }

        Assert.True(loaded > 100);
    }

    internal static void Mutate(byte[] original, string name, int count)
    {
        for (var seed = 0; seed < Fuzzing.Runs(count); seed++)
        {
            var random = new Random(seed);
            byte[] file = [.. original];
            for (var edits = random.Next(1, 5); edits > 0; edits--)
            {
                // Half of the edits fall in the header, where sizes and offsets are.
                var at = random.Next(random.Next(2) == 0 ? Math.Min(160, file.Length) : file.Length);
                file[at] = (byte)(random.Next(4) switch
                {
                    0 => 0,
                    1 => 255,
                    2 => file[at] ^ (1 << random.Next(8)),
                    _ => random.Next(256),
                });
            }

            var error = Record.Exception(() =>
            {
                // Only a GPU can read ASTC.
                var last = ImageFile.Decode(file, name, Small).Levels[^1][^1];
                last.Convert(last.Format.IsAstc ? last.Format : PixelFormat.Rgba8);
            });
            Assert.True(error is null or ImageException, $"{name} with seed {seed}: {error}");
        }
    }

    private static void AssertRefused(byte[] file, string cause, ImageLimits limits = null)
    {
        var error = Assert.Throws<ImageException>(() => ImageFile.Decode(file, "art/bad.img", limits));
        Assert.Equal("art/bad.img", error.FileName);
        Assert.Contains("'art/bad.img'", error.Message);
        Assert.True(
            error.Message.Contains(cause, StringComparison.Ordinal), $"With {file.Length} bytes: {error.Message}");
    }
}

using BenchmarkDotNet.Attributes;
using Game.Sample.Game.Scenery;

namespace Benchmarks.Suites;

[MemoryDiagnoser]
public class ImageSuite
{
    private readonly Image _picture =
        Art.Paint(1024, at => new(MathF.Abs(MathF.Sin(20 * at.X * at.Y)), at.Length() / 2, (at.X + 1) / 2));
    private readonly byte[] _png;
    private readonly byte[] _jpeg;

    public ImageSuite() => (_png, _jpeg) = (_picture.Encode(), _picture.Encode(ImageFileFormat.Jpeg));

    [Benchmark]
    public Image DecodePng() => Image.Decode(_png, "picture");

    [Benchmark]
    public Image DecodeJpeg() => Image.Decode(_jpeg, "picture");

    [Benchmark]
    public byte[] EncodePng() => _picture.Encode();

    [Benchmark]
    public Image Resize() => _picture.Resize(700, 500);

    [Benchmark]
    public Image[] MipChainInLinearLight() => _picture.BuildMipChain(srgb: true);

    [Benchmark]
    public Image CompressToDxt1() => _picture.Convert(PixelFormat.Dxt1);
}

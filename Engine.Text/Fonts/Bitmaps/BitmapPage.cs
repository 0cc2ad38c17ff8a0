using System.Runtime.InteropServices;
using Engine.Graphics.Imaging;

namespace Engine.Text.Fonts.Bitmaps;

/// <summary>
/// A picture of a BMFont's characters. What it holds is read from its pixels, as exporters state it wrongly or not at
/// all.
/// </summary>
internal sealed class BitmapPage
{
    private const int Red = 0, Green = 1, Blue = 2, Alpha = 3;

    private readonly bool _isPacked;
    private readonly int _coverageChannel;

    public BitmapPage(Image image, bool isPacked)
    {
        Image = image.Convert(PixelFormat.Rgba8);
        _isPacked = isPacked;
        bool isOpaque = true, isGrey = true, isOneColor = true, isGreyAsAlpha = true;
        Pixel? firstColor = null;
        foreach (var pixel in MemoryMarshal.Cast<byte, Pixel>(Image.Pixels))
        {
            isOpaque &= pixel.A == 255;
            if (pixel.A > 0)
            {
                firstColor ??= pixel with { A = 0 };
                isOneColor &= firstColor == pixel with { A = 0 };
                isGrey &= pixel.R == pixel.G && pixel.R == pixel.B;
                isGreyAsAlpha &= pixel.R == pixel.A;
            }
        }

        // Shapes without colours of their own come light on black, or as alpha: in white, in black or premultiplied.
        var isLightOnBlack = isOpaque && (isGrey || image.Format == PixelFormat.R8);
        var isWhiteOrBlack = isOneColor && isGrey && firstColor is null or { R: 0 or 255 };
        HasColors = !(isPacked || isLightOnBlack || isWhiteOrBlack || (isGrey && isGreyAsAlpha));
        _coverageChannel = isLightOnBlack ? Red : Alpha;
        var samples = Image.Pixels;
        IsPixelArt = true;
        for (var i = isPacked ? 0 : _coverageChannel; i < samples.Length && IsPixelArt; i += isPacked ? 1 : 4)
        {
            IsPixelArt = samples[i] is 0 or 255;
        }
    }

    public Image Image { get; }

    /// <summary>Whether its characters are pictures, and not just shapes that a label colours.</summary>
    public bool HasColors { get; }

    /// <summary>Whether no edge on it is smoothed.</summary>
    public bool IsPixelArt { get; }

    public CoverageBitmap ReadCoverage(BmCharacter character)
    {
        var channel = character.Channels switch
        {
            1 when _isPacked => Blue,
            2 when _isPacked => Green,
            4 when _isPacked => Red,
            _ => _coverageChannel,
        };
        var area = character.Area;
        var coverage = new CoverageBitmap(area.Width, area.Height);
        for (var y = 0; y < area.Height; y++)
        {
            var row = Image.Pixels[(4 * (((area.Y + y) * Image.Width) + area.X))..];
            for (var x = 0; x < area.Width; x++)
            {
                coverage.Pixels[coverage.Start + (y * coverage.Stride) + x] = row[(4 * x) + channel];
            }
        }

        return coverage;
    }

    private readonly record struct Pixel(byte R, byte G, byte B, byte A);
}

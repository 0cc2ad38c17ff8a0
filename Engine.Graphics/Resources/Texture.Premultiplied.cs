using System.Runtime.InteropServices;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Resources;

// A filter blends a clear texel's colour into its neighbours, which shows as a fringe, unless colours are first
// multiplied by alpha. The game's pixels must stay as they are, so sprites read a copy that the GPU makes.
public sealed partial class Texture
{
    private Texture? _premultiplied;
    private long _alphaCheckedAt = -1;
    private bool _needsPremultiplying;

    /// <summary>
    /// Targets and frames hold whatever was drawn, and a copy of a compressed texture would be many times its size.
    /// </summary>
    internal bool CanBePremultiplied =>
        Images.Length > 0 &&
        Feed is null &&
        StandIn is null &&
        Format is { HasAlpha: true, IsCompressed: false, IsInteger: false };

    /// <summary>The copy, or itself if that cannot be made or would look the same.</summary>
    internal Texture Premultiplied()
    {
        if (_alphaCheckedAt != EditCount)
        {
            _alphaCheckedAt = EditCount;
            _needsPremultiplying = !IsDisposed && CanBePremultiplied && HasAlphaThatMixes();
            FitPremultiplied();
        }

        return _premultiplied ?? this;
    }

    private protected override void OnDisposed() => _premultiplied?.Dispose();

    private void FitPremultiplied()
    {
        var format = Format.Traits.Widened;
        if (_premultiplied is { } copy &&
            (!_needsPremultiplying ||
                (copy.Width, copy.Height, copy.MipLevels, copy.Format) != (Width, Height, MipLevels, format)))
        {
            copy.Dispose();
            _premultiplied = null;
        }

        if (_needsPremultiplying && _premultiplied is null)
        {
            _premultiplied = new(Kind, format, Width, Height, Layers)
            {
                DeviceLevels = Images.Length,
                GeneratesMipmaps = GeneratesMipmaps,
                BuiltInLabel = $"premultiplied {Label}".TrimEnd(),
            };
            _premultiplied.Feed = new TextureView(_premultiplied, this, firstLevel: 0, "rgba", premultiplies: true);
        }

        _premultiplied?.Sampler = Sampler;
    }

    private bool HasAlphaThatMixes()
    {
        var image = Images[0][0];
        if (image.Data.IsWiped || Images.Length > 1 || Format.Linear != PixelFormat.Rgba8)
        {
            return true;
        }

        // With no filter, a wholly clear texel mixes with nothing.
        var isFiltered = MipLevels > 1 || Sampler is not { MinFilter: Filter.Nearest, MagFilter: Filter.Nearest };
        var leastThatMixes = isFiltered ? 0u : 1u << 24;
        var texels = MemoryMarshal.Cast<byte, uint>(image.Pixels);
        return texels.ContainsAnyInRange(leastThatMixes, (255u << 24) - 1);
    }
}

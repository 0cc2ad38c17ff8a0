using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Resources;

public sealed partial class Texture
{
    internal bool IsView => Feed is TextureView;

    /// <summary>
    /// A texture that shows some of this one's mip levels, counted from 0 again, and follows its changes. A camera can
    /// read it while drawing into another level of this one. It is a copy on the GPU, made again after each change.
    /// </summary>
    public Texture WithLevels(int first, int count = 1)
    {
        if (first < 0 || count < 1 || count > MipLevels - first)
        {
            throw new ArgumentOutOfRangeException(
                nameof(first),
                $"The {this} has {MipLevels} mip levels, so it has no {count} of them from level {first} on.");
        }

        return NewView(first, count, "rgba", Format.IsCompressed ? Format.Traits.Widened : Format);
    }

    /// <summary>
    /// A texture that shows this one with its channels rearranged, and follows its changes. It is an uncompressed copy
    /// on the GPU, made again after each change.
    /// </summary>
    /// <param name="channels">
    /// What red, green, blue and alpha read: four of r, g, b, a, 0 and 1, such as "rrr1".
    /// </param>
    public Texture WithSwizzle(string channels)
    {
        ArgumentNullException.ThrowIfNull(channels);
        return channels.Length == 4 && channels.All(TextureView.Channels.Contains)
            ? NewView(0, MipLevels, channels, Format.Traits.Widened)
            : throw new ArgumentException(
                $"\"{channels}\" is not a swizzle for {this}. Give four of r, g, b, a, 0 and 1.", nameof(channels));
    }

    private Texture NewView(int firstLevel, int levels, string swizzle, PixelFormat format)
    {
        RequireUndisposed();
        if (Format.IsDepth)
        {
            throw new InvalidOperationException(
                $"The {this} is {Format}, and only colour textures have views. Read its red in the shader.");
        }

        var (width, height, layers) = SizeOf(firstLevel);
        var view = new Texture(Kind, format, width, height, layers)
        {
            DeviceLevels = levels,
            Sampler = Sampler,
            BuiltInLabel = Label,
        };
        view.Feed = new TextureView(view, this, firstLevel, swizzle);
        return view;
    }
}

using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Resources;

/// <summary>Keeps the texels of a texture that has no images.</summary>
internal interface ITextureFeed
{
    /// <summary>Called, outside a pass, before a device reads or writes the texture.</summary>
    void Refresh(ResourceCache cache);
}

public sealed partial class Texture
{
    internal ITextureFeed? Feed { get; set; }

    /// <summary>
    /// What shaders read in its place. Changing this costs nothing, while changing a uniform's texture rebuilds
    /// batches.
    /// </summary>
    internal Texture? StandIn { get; set; }

    /// <summary>The device's name for a texture that other code owns, or 0.</summary>
    internal uint NativeName { get; private init; }

    /// <summary>
    /// A texture that other code made in a renderer's OpenGL context, and goes on owning. Use it with that renderer
    /// alone, which checks it when it is first drawn. It can be sampled, updated and drawn into.
    /// </summary>
    /// <param name="native">Its name and target.</param>
    /// <param name="width">The width of its largest level.</param>
    /// <param name="height">The height of its largest level.</param>
    /// <param name="format">How its texels are stored: an uncompressed format.</param>
    /// <param name="layers">Its layers or slices; a cube has 6 whatever is passed.</param>
    /// <param name="levels">The mip levels that it has.</param>
    public static Texture FromNative(
        NativeTexture native, int width, int height, PixelFormat format = PixelFormat.Rgba8, int layers = 1,
        int levels = 1)
    {
        var target = NativeTexture.Targets.IndexOf(native.Target);
        if (native.Name == 0 || target < 0 || format.IsCompressed)
        {
            throw new ArgumentException(
                $"OpenGL name {native.Name} with target 0x{native.Target:X} and format {format} cannot be used. " +
                "Give an uncompressed 2D, cube, 2D array or 3D texture.",
                nameof(native));
        }

        var kind = (TextureKind)target;
        var texture = new Texture(kind, format, width, height, kind == TextureKind.Cube ? 6 : layers)
        {
            NativeName = native.Name,
            Sampler = Sampler.LinearClamp,
        };
        texture.SetDeviceLevels(levels);
        return texture;
    }

    internal static Texture FromNative(uint name, int width, int height, PixelFormat format) =>
        FromNative(new NativeTexture(name, NativeTexture.Targets[(int)TextureKind.Flat]), width, height, format);
}

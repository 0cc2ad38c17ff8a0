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

    /// <summary>What shaders read in its place. Changing this costs nothing, while changing a uniform's texture rebuilds batches.</summary>
    internal Texture? StandIn { get; set; }

    /// <summary>The device's name for a texture that other code owns, or 0.</summary>
    internal uint NativeName { get; private init; }

    internal static Texture FromNative(uint name, int width, int height, PixelFormat format) =>
        new(TextureKind.Flat, format, width, height, 1) { NativeName = name, Sampler = Sampler.LinearClamp };
}

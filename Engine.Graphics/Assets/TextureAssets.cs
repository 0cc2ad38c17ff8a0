using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;
using Engine.Graphics.Sprites;

namespace Engine.Graphics.Assets;

/// <summary>Loads and reloads textures.</summary>
internal static class TextureAssets
{
    private static readonly QueryDescription _sprites = new QueryDescription().WithAll<Sprite>();

    public static AssetType Create(World? world) =>
        new AssetType<Texture>(Load) { Reload = (current, edited) => Reload(current, edited, world) };

    private static Texture Load(AssetRequest request)
    {
        var bytes = request.ReadBytes();
        request.Report(0.2f);
        var file = Imaging.Files.Decoders.Decode(bytes, request.Name, ImageLimits.Default, firstFrameOnly: true);
        var kind = file.Kind switch
        {
            ImageFileKind.Cube => TextureKind.Cube,
            ImageFileKind.Array => TextureKind.Array,
            ImageFileKind.Volume => TextureKind.Volume,
            _ => TextureKind.Flat,
        };
        if (kind == TextureKind.Cube && file.Layers.Count != 6)
        {
            var cause = new InvalidDataException(
                "it holds several cubes, and a texture has one. Load it as an ImageFile.");
            throw new ImageException(request.Name, cause);
        }

        // Making mip levels would undo the compression of blocks.
        var library = request.Library;
        var needsMipmaps = library.GeneratesMipmaps && file.Levels.Count == 1 && !file.Layers[0].Format.IsCompressed;
        var texture = needsMipmaps
            ? new Texture(kind, file.Layers, library.TextureSampler, mipmaps: true)
            : new Texture(kind, file.Levels, library.TextureSampler);
        texture.BuiltInLabel = request.Name;
        return texture;
    }

    private static void Reload(Texture current, Texture edited, World? world)
    {
        if (edited.Kind != current.Kind || edited.Format.IsSrgb != current.Format.IsSrgb)
        {
            throw new InvalidDataException(
                $"It was a {current.Kind} {current.Format} texture and is now a {edited.Kind} {edited.Format} one, " +
                "which its shaders would misread. Restart the game.");
        }

        var isResized = edited.Width != current.Width || edited.Height != current.Height;
        var sprites = isResized && world is not null ? FindSprites(world, current) : [];
        foreach (var entity in sprites)
        {
            RequireRegionsFit(entity, edited);
        }

        current.TakeImagesOf(edited);
        foreach (var entity in sprites)
        {
            // Fetching it for writing has its quad made again, at the new size.
            _ = entity.Get<Sprite>();
        }
    }

    private static List<Entity> FindSprites(World world, Texture texture)
    {
        var found = new List<Entity>();
        foreach (var chunk in world.Chunks(_sprites))
        {
            var sprites = chunk.Read<Sprite>();
            for (var i = 0; i < sprites.Length; i++)
            {
                if (sprites[i].Texture == texture)
                {
                    found.Add(chunk.EntityAt(i));
                }
            }
        }

        return found;
    }

    private static void RequireRegionsFit(Entity entity, Texture edited)
    {
        var whole = new PixelRect(0, 0, edited.Width, edited.Height);
        List<PixelRect> regions = [entity.Read<Sprite>().Region ?? whole];
        if (entity.TryGet<FlipBook>(out var book) && book.Frames is not null)
        {
            regions.AddRange(book.Frames);
        }

        foreach (var region in regions)
        {
            if (!whole.Contains(region))
            {
                throw new InvalidDataException(
                    $"It is now {edited.Width}x{edited.Height}, and the sprite of {entity} shows {region}, " +
                    "which does not fit.");
            }
        }
    }
}

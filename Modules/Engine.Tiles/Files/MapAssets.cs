using Engine.Graphics.Assets;

namespace Engine.Tiles.Files;

internal static class MapAssets
{
    public static void Register(AssetLibrary assets)
    {
        assets.Register(new AssetType<TileMap>(request => TileMap.Load(request.Source, request.Name))
        {
            Reload = (current, edited) => current.Become(edited),
        });
        assets.Register(new AssetType<SpriteSheet>(request => SpriteSheet.Load(request.Source, request.Name))
        {
            Extensions = [".json"],

            // A sprite is saved with the name of its texture.
            Parts = sheet => [new("texture", sheet.Texture)],
        });
    }
}

using Engine.Core.Ecs;
using Engine.Graphics.Imaging;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Assets;

/// <summary>The types that every library loads.</summary>
internal static class BuiltInAssetTypes
{
    private static readonly (string Vertex, string Fragment)[] _shaderEndings =
        [(".vert", ".frag"), (".vs", ".fs"), (".vert.glsl", ".frag.glsl")];

    /// <summary>The world, if any, is the one whose entities follow a reload.</summary>
    public static void Register(AssetLibrary library, World? world)
    {
        library.Register(TextureAssets.Create(world));
        library.Register(ModelAssets.Create(world));
        library.Register(new AssetType<ShaderProgram>(LoadProgram));
        library.Register(
            new AssetType<ShaderSource>(request => ShaderSource.Load(request.Library.Source, request.Name)));
        library.Register(new AssetType<Image>(request => Image.Load(request.Source, request.Name)));
        library.Register(new AssetType<ImageFile>(request => ImageFile.Load(request.Source, request.Name)));
    }

    // Programs are followed on disk by the shader reloader, which knows their includes.
    private static ShaderProgram LoadProgram(AssetRequest request)
    {
        var source = request.Library.Source;
        var name = request.Name;
        foreach (var (vertex, fragment) in _shaderEndings)
        {
            if (source.Exists(name + vertex) || source.Exists(name + fragment))
            {
                return new(name, ShaderSource.Load(source, name + vertex), ShaderSource.Load(source, name + fragment));
            }
        }

        throw new FileNotFoundException(
            $"There is no '{name}.vert' or '{name}.frag' in {source}. A program's name has no extension, and its " +
            "two files end in .vert and .frag, .vs and .fs, or .vert.glsl and .frag.glsl.",
            name);
    }
}

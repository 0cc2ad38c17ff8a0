using Engine.Core.Data;
using Engine.Graphics.Shaders.Lighting;

namespace Engine.Graphics.Shaders;

/// <summary>
/// The GLSL of one stage. A string converts to it. <c>#include "name"</c> and Ion's <c>$input "name"</c> bring in other
/// files, looked for beside the including file and then at the root of its asset source.
/// <c>#include &lt;frame&gt;</c> and <c>#include &lt;lighting&gt;</c> are built in.
/// </summary>
public sealed class ShaderSource
{
    private ShaderSource(string text, string? name, AssetSource? assets, bool isFile)
    {
        Text = text;
        Name = name;
        Assets = assets;
        IsFile = isFile;
    }

    /// <summary>Its text, before includes.</summary>
    public string Text { get; }

    /// <summary>Its name in errors; null to be named after its program and stage.</summary>
    public string? Name { get; }

    internal AssetSource? Assets { get; }

    /// <summary>What its <c>#include &lt;lighting&gt;</c> is written for.</summary>
    internal LightingFeatures Lighting { get; private init; }

    /// <summary>Whether <see cref="Assets"/> has it under <see cref="Name"/>.</summary>
    internal bool IsFile { get; }

    /// <summary>The same as <see cref="FromString"/>.</summary>
    public static implicit operator ShaderSource(string text) => FromString(text);

    /// <summary>Source that is given as text.</summary>
    /// <param name="text">The GLSL.</param>
    /// <param name="name">Its name in errors.</param>
    /// <param name="includes">Where the files that it includes are.</param>
    public static ShaderSource FromString(string text, string? name = null, AssetSource? includes = null) =>
        new(text ?? throw new ArgumentNullException(nameof(text)), name, includes, isFile: false);

    /// <summary>Reads a file. It can include files from its own folder and below.</summary>
    /// <exception cref="IOException">It cannot be read.</exception>
    public static ShaderSource Load(string path) =>
        Load(AssetSource.Folder(Path.GetDirectoryName(Path.GetFullPath(path)) ?? path), Path.GetFileName(path));

    /// <summary>Reads a file of an asset source.</summary>
    /// <exception cref="IOException">It cannot be read.</exception>
    public static ShaderSource Load(AssetSource assets, string name)
    {
        ArgumentNullException.ThrowIfNull(assets);
        return new(assets.ReadText(name), AssetSource.Normalize(name), assets, isFile: true);
    }

    internal ShaderSource With(string text, AssetSource? assets) =>
        new(text, Name, assets, IsFile) { Lighting = Lighting };

    internal ShaderSource With(LightingFeatures lighting) => new(Text, Name, Assets, IsFile) { Lighting = lighting };
}

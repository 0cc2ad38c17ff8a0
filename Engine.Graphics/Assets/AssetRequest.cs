using Engine.Core.Data;

namespace Engine.Graphics.Assets;

/// <summary>One load, as the loader of an <see cref="AssetType{T}"/> sees it.</summary>
public sealed class AssetRequest : IProgress<float>
{
    private volatile float _progress;

    internal AssetRequest(AssetLibrary library, string name, AssetSource source, CancellationToken cancellation)
    {
        Library = library;
        Name = name;
        Source = source;
        Cancellation = cancellation;
    }

    /// <summary>The library, from which to load other assets that this one shares.</summary>
    public AssetLibrary Library { get; }

    /// <summary>The name that was asked for, with forward slashes.</summary>
    public string Name { get; }

    /// <summary>Where to read. An edit to any file that is read through it reloads the asset.</summary>
    public AssetSource Source { get; }

    /// <summary>Is cancelled if the asset is unloaded before it is ready.</summary>
    public CancellationToken Cancellation { get; }

    internal float Progress => _progress;

    /// <summary>The contents of the file called <see cref="Name"/>.</summary>
    public byte[] ReadBytes() => Source.ReadBytes(Name);

    /// <summary>The text of the file called <see cref="Name"/>.</summary>
    public string ReadText() => Source.ReadText(Name);

    /// <summary>Says how much is done, from 0 to 1, for <see cref="AssetLibrary.Progress"/>.</summary>
    public void Report(float value)
    {
        if (value > _progress)
        {
            _progress = Math.Min(value, 1);
        }
    }
}

using System.Collections.Concurrent;
using Engine.Core.Data;

namespace Engine.Graphics.Assets;

/// <summary>
/// The size and time of each file that a load looked for, as they were before it was read. Assets are too large to
/// compare by content, as shaders are.
/// </summary>
internal sealed class FileStamps
{
    private readonly ConcurrentDictionary<string, Stamp> _stamps = new();

    /// <summary>Whether no file has been written, created or deleted since it was stamped.</summary>
    public bool AreCurrent => _stamps.All(file => StampOf(file.Key) == file.Value);

    /// <summary>A source of the same files that stamps each one as it is used. Only a folder can be edited.</summary>
    public AssetSource Observe(AssetSource source) =>
        source is FolderAssetSource folder ? new FolderAssetSource(folder.Root) { Observer = Add } : source;

    /// <summary>The same files, as they are now.</summary>
    public FileStamps Restamp()
    {
        var now = new FileStamps();
        foreach (var path in _stamps.Keys)
        {
            now.Add(path);
        }

        return now;
    }

    private static Stamp StampOf(string path)
    {
        try
        {
            var file = new FileInfo(path);
            if (file.LinkTarget is not null)
            {
                file = new(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
            }

            return file.Exists ? new(file.Length, file.LastWriteTimeUtc) : default;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // An editor is replacing it, which counts as missing.
            return default;
        }
    }

    private void Add(string path) => _stamps.GetOrAdd(path, StampOf);

    private readonly record struct Stamp(long Length, DateTime Written);
}

using Engine.Core.Data;

namespace Engine.Graphics.Models;

/// <summary>Reads a model and the files that it names, within its asset source and within a budget of bytes.</summary>
internal sealed class ModelFiles(AssetSource source, string modelName, long maxBytes)
{
    private long _bytesRead;

    public string ModelName => modelName;

    public static string FolderOf(string name) => name[..(name.LastIndexOf('/') + 1)];

    /// <summary>
    /// The name in the source of a path that a file gives, or null if that is absolute or leads outside.
    /// </summary>
    public static string? Resolve(string from, string path)
    {
        if (path is "" or ['/' or '\\', ..] || path.Contains(':', StringComparison.Ordinal))
        {
            return null;
        }

        try
        {
            return AssetSource.Normalize(FolderOf(from) + path) is { Length: > 0 } name ? name : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    public byte[] ReadModel() => Counted(modelName);

    /// <param name="from">The file that names it.</param>
    /// <param name="path">Its path as written there.</param>
    /// <param name="kind">What it is, for errors.</param>
    public byte[] Read(string from, string path, string kind)
    {
        var what = $"the {kind} {ModelImport.Quote(path)}";
        var name = Resolve(from, path);
        if (name is null || source.IsLinkedOutside(name))
        {
            throw new InvalidDataException(
                $"{what} lies outside {source}, and a model reads nothing else. Move it there, or load the model " +
                $"from an AssetSource that holds both and name it by a relative path.");
        }

        try
        {
            return source.Exists(name) ? Counted(name) : throw new InvalidDataException(
                $"{what} is missing from " +
                $"{source}.{(FindIgnoringCase(name) is { } similar ? $" Letter case matters: the file is named '{similar}'." : "")}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidDataException($"{what} cannot be read: {error.Message}", error);
        }
    }

    /// <summary>
    /// Finds what a tool meant by a path from its author's machine: the path, or failing that ever shorter ends of it,
    /// in any letter case. Returns the file's name in the source.
    /// </summary>
    public string? Search(string from, string path)
    {
        var parts = path.Split(['/', '\\']);
        return parts.Select((_, skipped) => skipped).Where(skipped => skipped == 0 || parts.Length - skipped <= 3)
            .Select(skipped => Resolve(from, string.Join('/', parts[skipped..])))
            .Select(name => name is null || source.Exists(name) ? name : FindIgnoringCase(name))
            .FirstOrDefault(name => name is not null);
    }

    private string? FindIgnoringCase(string name)
    {
        if (source is not FolderAssetSource { Root: var root })
        {
            return source.Names.FirstOrDefault(other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
        }

        // Folder by folder, because a model may lie at the top of a very large tree.
        string? found = root;
        foreach (var part in name.Split('/'))
        {
            found = !Directory.Exists(found) ? null : Directory.EnumerateFileSystemEntries(
                found, "*", new EnumerationOptions())
                .Where(entry => Path.GetFileName(entry).Equals(part, StringComparison.OrdinalIgnoreCase))
                .Max(StringComparer.Ordinal);
        }

        return File.Exists(found) ? Path.GetRelativePath(root, found).Replace('\\', '/') : null;
    }

    private byte[] Counted(string name)
    {
        var known = source.SizeOf(name) ?? 0;
        Count(known, name);
        var bytes = source.ReadBytes(name);
        Count(bytes.Length - known, name);
        return bytes;
    }

    private void Count(long bytes, string name)
    {
        if (Interlocked.Add(ref _bytesRead, bytes) is var total && total > maxBytes)
        {
            throw new InvalidDataException(
                $"with {ModelImport.Quote(name)} its files take {total} bytes, and the limit is {maxBytes}. " +
                $"Simplify it, or raise ModelOptions.MaxFileBytes.");
        }
    }
}

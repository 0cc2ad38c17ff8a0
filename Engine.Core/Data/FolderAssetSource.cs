namespace Engine.Core.Data;

internal sealed class FolderAssetSource : AssetSource
{
    public FolderAssetSource(string path)
    {
        Root = Path.GetFullPath(path);
        if (!Directory.Exists(Root))
        {
            throw new DirectoryNotFoundException($"The asset folder '{Root}' does not exist.");
        }
    }

    public string Root { get; }

    /// <summary>Is told the full path of each file that is looked for, which every read begins with.</summary>
    public Action<string>? Observer { get; init; }

    public override IEnumerable<string> Names =>
        Directory.EnumerateFiles(
            Root, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 16 })
            .Select(file => Path.GetRelativePath(Root, file).Replace('\\', '/'));

    public override string ToString() => $"the folder '{Root}'";

    public override bool IsLinkedOutside(string name)
    {
        var inside = RealPath(Root).TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;
        return Exists(name) && !RealPathOf(name).StartsWith(inside, StringComparison.Ordinal);
    }

    public override long? SizeOf(string name) => Exists(name) ? new FileInfo(RealPathOf(name)).Length : null;

    protected override bool Contains(string name)
    {
        var path = Path.Combine(Root, name);
        Observer?.Invoke(path);
        return File.Exists(path) && (OperatingSystem.IsLinux() || CaseMatches(name));
    }

    protected override byte[] Read(string name) => File.ReadAllBytes(Path.Combine(Root, name));

    private static string RealPath(string path, int linksLeft = 40)
    {
        if (Path.GetDirectoryName(path) is not { } folder)
        {
            return path;
        }

        folder = RealPath(folder, linksLeft);
        path = Path.Combine(folder, Path.GetFileName(path));
        var target = linksLeft > 0 ? new FileInfo(path).LinkTarget : null;
        return target is null ? path : RealPath(Path.GetFullPath(target, folder), linksLeft - 1);
    }

    private string RealPathOf(string name) => RealPath(Path.Combine(Root, Normalize(name)));

    // A game that works on a file system that ignores case must also work on one that does not.
    private bool CaseMatches(string name)
    {
        var folder = Root;
        foreach (var part in name.Split('/'))
        {
            if (!Directory.EnumerateFileSystemEntries(folder)
                .Any(entry => Path.GetFileName(entry).Normalize() == part.Normalize()))
            {
                return false;
            }

            folder = Path.Combine(folder, part);
        }

        return true;
    }
}

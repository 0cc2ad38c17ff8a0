namespace Engine.Graphics.Assets;

/// <summary>Finds a game's <c>assets</c> folder, whatever the current folder is.</summary>
internal static class AssetFolder
{
    private const string Name = "assets";

    /// <summary>
    /// The folder beside the program. While that runs from its project's <c>bin</c>, the project's own folder comes
    /// first, because that is the one that is edited.
    /// </summary>
    public static string Find(string programFolder, string? scriptFolder)
    {
        var project = scriptFolder ?? ProjectOf(programFolder);
        if (project is not null && Directory.Exists(Path.Combine(project, Name)))
        {
            return Path.Combine(project, Name);
        }

        var beside = Path.Combine(programFolder, Name);
        if (Directory.Exists(beside))
        {
            return beside;
        }

        throw new DirectoryNotFoundException(
            $"There is no folder '{Path.Combine(project ?? programFolder, Name)}' to load assets from. " +
            "Create it, or set AssetLibrary.Source.");
    }

    private static string? ProjectOf(string programFolder)
    {
        // A published game must show now whether its own copy is whole.
        var folder = new DirectoryInfo(programFolder);
        while (folder is not null && folder.Name is not ("bin" or "publish"))
        {
            folder = folder.Parent;
        }

        var isProjectOutput = folder is { Name: "bin", Parent: { } parent } && parent.EnumerateFiles("*.csproj").Any();
        return isProjectOutput ? folder!.Parent!.FullName : null;
    }
}

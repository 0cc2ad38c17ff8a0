namespace Engine.Testing;

/// <summary>Finds the reference pictures and corpus, which live outside the repository.</summary>
internal static class TestData
{
    /// <summary>The full path of a file or folder under ENGINE_TEST_DATA. Skips the test when that is unset.</summary>
    public static string Find(string relativePath)
    {
        var root = Environment.GetEnvironmentVariable("ENGINE_TEST_DATA");
        Assert.SkipWhen(string.IsNullOrEmpty(root), "ENGINE_TEST_DATA is not set.");
        var path = Path.GetFullPath(Path.Combine(root, relativePath));
        Assert.True(Path.Exists(path), $"{path} is missing from ENGINE_TEST_DATA.");
        return path;
    }
}

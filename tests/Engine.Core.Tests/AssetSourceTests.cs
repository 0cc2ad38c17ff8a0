using System.IO.Compression;
using System.Text;
using Engine.Core.Data;

namespace Engine.Core.Tests;

public sealed class AssetSourceTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public AssetSourceTests()
    {
        Directory.CreateDirectory(_folder["assets/Größe 字"]);
        File.WriteAllText(_folder["assets/Größe 字/Note.txt"], "a\r\nb", Encoding.Unicode);
        File.WriteAllText(_folder["secret.txt"], "outside");
        ZipFile.CreateFromDirectory(_folder["assets"], _folder["assets.zip"]);
    }

    public void Dispose() => _folder.Dispose();

    [Theory, InlineData(false), InlineData(true)]
    public void FoldersAndZipsReadAlike(bool isZip)
    {
        using var source = isZip ? AssetSource.Zip(_folder["assets.zip"]) : AssetSource.Folder(_folder["assets"]);
        Assert.Equal(["Größe 字/Note.txt"], source.Names);
        Assert.Equal("a\nb", source.ReadText(@".\x\..\Größe 字\Note.txt"));
        Assert.Contains(
            "'Größe 字/Note.txt'",
            Assert.Throws<FileNotFoundException>(() => source.ReadBytes("größe 字/note.txt")).Message);
        Assert.All(
            ["../secret.txt", @"a\..\..\secret.txt", _folder["secret.txt"], "C:secret.txt"],
            name => Assert.Throws<ArgumentException>(() => source.ReadBytes(name)));
    }

    [Fact]
    public void EmbeddedResourcesAreFoundByTheirPaths()
    {
        using var source = AssetSource.Embedded(typeof(AssetSourceTests).Assembly, "Engine.Core.Tests.");
        Assert.Equal("embedded\n", source.ReadText("Assets/note.txt"));
    }

    [Fact]
    public void AFileThatIsNotAZipIsNamed() =>
        Assert.Contains(
            "secret.txt", Assert.ThrowsAny<Exception>(() => AssetSource.Zip(_folder["secret.txt"])).Message);
}

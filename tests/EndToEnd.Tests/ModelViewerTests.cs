using Game.Sample.Viewers;

namespace EndToEnd.Tests;

public class ModelViewerTests
{
    private const string FarTriangle = "v 9000 0 0\nv 9000 400 0\nv 9400 0 0\nf 1 2 3\n";

    [Theory, BothBackends]
    public void AModelOfAnySizeAndWindingIsFramed(Backend backend)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["far.OBJ"], FarTriangle);
        var picture = Samples.Photograph(backend, 100, 100, 1, app => Viewer.For(folder["far.OBJ"])(app, new()));
        var drawn = Enumerable.Range(0, 100 * 100)
            .Select(i => (X: i % 100, Y: i / 100))
            .Where(at => picture.GetPixel(at.X, at.Y) != picture.GetPixel(0, 0))
            .ToList();
        Assert.InRange(drawn.Count, 1500, 5000);
        Assert.All(drawn, at => Assert.True(at is ( > 0 and < 99, > 0 and < 99)));
    }

    [Fact]
    public void ATextureAboveTheModelIsNamedUntilItsFolderIsAllowed()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["models"]);
        new Image(1, 1).Save(folder["skin.png"]);
        File.WriteAllText(folder["models/m.mtl"], "newmtl a\nmap_Kd ../skin.png");
        File.WriteAllText(folder["models/m.obj"], $"mtllib m.mtl\nusemtl a\n{FarTriangle}");
        var refused = Command.Sample("view", folder["models/m.obj"], "--headless").Run();
        Assert.Equal(1, refused.ExitCode);
        Assert.Matches("m.obj.*skin.png.*outside", refused.Errors);
        Command.Sample("view", folder["models/m.obj"], "--headless", "--size", "32x32", "--assets", folder.Root)
            .Run()
            .Quiet();
    }
}

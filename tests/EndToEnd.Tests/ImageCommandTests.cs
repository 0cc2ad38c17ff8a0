using Game.Sample.Viewers;

namespace EndToEnd.Tests;

public class ImageCommandTests
{
    [Fact]
    public void ConvertWritesAPngWithTheSamePixels()
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["é 猫.dat"], [0x89, .. "RAW"u8, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 10, 20, 30, 40]);
        Command.Sample("convert", "é 猫.dat", "out.png").In(folder.Root).Run().Quiet();
        Assert.Equal("PNG"u8, File.ReadAllBytes(folder["out.png"]).AsSpan(1, 3));
        Assert.Equal([10, 20, 30, 40], Image.Load(folder["out.png"]).Pixels.ToArray());
    }

    [Fact]
    public void ConvertGivesHdrTheSrgbCurve()
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["sky.hdr"], [.. "#?RADIANCE\n\n-Y 1 +X 1\n"u8, 128, 32, 0, 130]);
        Command.Sample("convert", folder["sky.hdr"], folder["sky.png"]).Run().Quiet();
        Image.Load(folder["sky.png"]).Shows(Color.FromBytes(255, 188, 0));
    }

    [Fact]
    public void ConvertNamesABadFileAndKeepsTheOldOutput()
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["cut.png"], new Image(8, 8).Encode()[..40]);
        File.WriteAllText(folder["out.png"], "old");
        var outcome = Command.Sample("convert", "cut.png", "out.png").In(folder.Root).Run();
        Assert.Equal((1, "old"), (outcome.ExitCode, File.ReadAllText(folder["out.png"])));
        Assert.Matches(@"^error: .*'cut\.png'.*truncated.*\s*$", outcome.Errors);
    }

    [Theory, BothBackends]
    public void ViewerFitsThePictureUpright(Backend backend)
    {
        using var folder = new TempFolder();
        new Image(1, 2, PixelFormat.Rgb8, [255, 0, 0, 0, 0, 255]).Save(folder["tall.png"]);
        var picture = Samples.Photograph(backend, 64, 64, 1, app => ImageViewer.Build(app, folder["tall.png"]));
        picture.Shows(16, 0, Color.Red).Shows(47, 63, Color.Blue).Shows(15, 0, picture.GetPixel(63, 63));
    }

    [Theory]
    [InlineData(2, 0xFF0000)]
    [InlineData(9, 0x0000FF)]
    [InlineData(15, 0xFF0000)]
    public void ViewerPlaysAnAnimation(int frames, int color)
    {
        using var folder = new TempFolder();
        static byte[] TenthOfASecond(int index) =>
            [0x21, 0xF9, 4, 0, 10, 0, 0, 0, 0x2C, 0, 0, 0, 0, 1, 0, 1, 0, 0, 2, 2, (byte)(0x44 | (index << 3)), 1, 0];
        File.WriteAllBytes(
            folder["blink.gif"],
            [
                .. "GIF89a"u8, 1, 0, 1, 0, 0x80, 0, 0, 255, 0, 0, 0, 0, 255, .. TenthOfASecond(0), .. TenthOfASecond(1),
                0x3B,
            ]);
        Samples.Photograph(Backend.OpenGL, 8, 8, frames, app => ImageViewer.Build(app, folder["blink.gif"]))
            .Shows(Color.FromHex(color));
    }
}

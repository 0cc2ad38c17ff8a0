using System.Diagnostics;
using System.Globalization;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Tests.Imaging;

/// <summary>ImageMagick, the independent decoder and encoder.</summary>
internal static class Magick
{
    private static readonly string Program = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .SelectMany(folder => new[] { "magick", "magick.exe", "convert" }.Select(name => Path.Combine(folder, name)))
        .FirstOrDefault(File.Exists);

    public static byte[] Run(byte[] input, params string[] arguments)
    {
        Assert.SkipWhen(Program is null, "ImageMagick is not installed.");
        using var process = Process.Start(
            new ProcessStartInfo(Program, arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            });
        var errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.BaseStream.Write(input);
        process.StandardInput.Close();
        using var output = new MemoryStream();
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, errors.Result);
        return output.ToArray();
    }

    /// <summary>
    /// The first picture of each file as Rgba16, upright, with its stored values. One process reads them all.
    /// </summary>
    public static List<Image> Load(IEnumerable<string> paths) => ReadPam([], [.. paths.Select(path => path + "[0]")]);

    public static Image Load(string path) => Load([path])[0];

    public static Image Decode(byte[] file, string type) => ReadPam(file, [$"{type}:-[0]"])[0];

    /// <summary>
    /// A file, such as <c>bmp3:-</c>, made from an image after the space-separated <paramref name="options"/>.
    /// </summary>
    public static byte[] Encode(Image image, string options) => Run(image.Convert(PixelFormat.Rgba16).Pixels.ToArray(),
        [
            "-size", $"{image.Width}x{image.Height}", "-depth", "16", "-endian", "LSB", "rgba:-", "+endian", "-depth",
            "8", .. options.Split(' '),
        ]);

    public static List<Image> ReadPam(byte[] input, string[] arguments)
    {
        ReadOnlySpan<byte> rest = Run(
            input,
            [
                .. arguments, "-auto-orient", "+set", "comment", "-colorspace", "sRGB", "-type", "TrueColorAlpha",
                "-depth", "16", "pam:-",
            ]);
        var images = new List<Image>();
        while (!rest.IsEmpty)
        {
            var start = rest.IndexOf("ENDHDR\n"u8) + 7;
            var words = System.Text.Encoding.ASCII.GetString(rest[..start]).Split();
            int Field(string name) => int.Parse(words[Array.IndexOf(words, name) + 1], CultureInfo.InvariantCulture);
            var image = new Image(Field("WIDTH"), Field("HEIGHT"), PixelFormat.Rgba16);
            var depth = Field("DEPTH");
            var samples = image.Width * image.Height * 4;
            var target = image.Data.Write<ushort>();
            for (var i = 0; i < samples; i++)
            {
                var channel = i % 4 == 3 ? (depth % 2 == 0 ? depth - 1 : -1) : depth < 3 ? 0 : i % 4;
                var at = start + (2 * ((i / 4 * depth) + channel));
                target[i] = channel < 0 ? ushort.MaxValue : (ushort)((rest[at] << 8) | rest[at + 1]);
            }

            images.Add(image);
            rest = rest[(start + (samples / 2 * depth))..];
        }

        return images;
    }
}

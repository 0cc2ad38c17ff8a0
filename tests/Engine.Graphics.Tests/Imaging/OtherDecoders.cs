using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using Engine.Graphics.Imaging;
using StbImageSharp;

namespace Engine.Graphics.Tests.Imaging;

/// <summary>Decoders that share no code with the engine's.</summary>
internal static class OtherDecoders
{
    private static readonly Lazy<string> MagickProgram =
        new(() => ((string[])["magick", "convert"]).FirstOrDefault(IsMagick));

    public static Image Stb(byte[] file)
    {
        var result = ImageResult.FromMemory(file, ColorComponents.RedGreenBlueAlpha);
        return new(result.Width, result.Height, PixelFormat.Rgba8, result.Data);
    }

    /// <summary>
    /// ImageMagick's reading of each file's first picture, upright and at 16 bits. One process reads them all.
    /// </summary>
    public static Image[] Magick(IEnumerable<string> paths, params string[] options)
    {
        using var folder = new TempFolder();
        var sizes = RunMagick([
            .. paths.Select(path => path + "[0]"), .. options, "-auto-orient", "-set", "colorspace", "sRGB", "-format",
            "%w %h ", "-write", "info:-",
            "-depth", "16", "-endian", "LSB", "+adjoin", "rgba:" + folder["%d"]]);
        return [.. sizes.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(side => int.Parse(side, CultureInfo.InvariantCulture))
            .Chunk(2)
            .Select((size, i) => new Image(size[0], size[1], PixelFormat.Rgba16, File.ReadAllBytes(folder[$"{i}"])))];
    }

    /// <summary>Skips the test where ImageMagick is not installed.</summary>
    public static string RunMagick(params string[] arguments)
    {
        Assert.SkipWhen(MagickProgram.Value is null, "ImageMagick is not installed.");
        var (exitCode, output, errors) = Run(MagickProgram.Value, arguments);
        Assert.True(exitCode == 0, errors);
        return output;
    }

    private static bool IsMagick(string program)
    {
        try
        {
            return Run(program, ["-version"]).Output.Contains("ImageMagick", StringComparison.Ordinal);
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    private static (int ExitCode, string Output, string Errors) Run(string program, string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["MAGICK_THREAD_LIMIT"] = "1" },
        });
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output, errors.Result);
    }
}

using System.Collections.Concurrent;
using Engine.Core.Diagnostics;

namespace Engine.Text.Fonts;

/// <summary>The fonts under a set of folders. Files are opened only when a search needs them.</summary>
internal sealed class InstalledFonts(params string[] folders)
{
    private static readonly string[] DefaultFiles =
        [
            "DejaVuSans.ttf", "segoeui.ttf", "arial.ttf", "Helvetica.ttc", "NotoSans-Regular.ttf",
            "LiberationSans-Regular.ttf", "FreeSans.ttf",
        ];

    private readonly ConcurrentDictionary<string, OpenTypeFace[]> _opened = new();
    private readonly ConcurrentDictionary<(int CodePoint, bool Color), Typeface?> _fallbacks = new();

    public static InstalledFonts System { get; } = new(SystemFolders());

    private string[] Files =>
        field ??= [.. folders.Where(Directory.Exists).SelectMany(ListFiles).Distinct().Order(StringComparer.Ordinal)];

    // Plain sans-serif faces come first, as the likeliest match for whatever font is being completed.
    private OpenTypeFace[] Faces => field ??=
    [
        .. Files.SelectMany(Open)
            .OrderBy(face => StyleDistance(face, 400, italic: false))
            .ThenBy(face => !face.Family.Contains("Sans", StringComparison.Ordinal)),
    ];

    public OpenTypeFace FindDefault() =>
        DefaultFiles.SelectMany(FilesNamed).SelectMany(Open).FirstOrDefault()
        ?? Array.Find(Faces, face => face.Contains('a') && face.IsFitForFallback)
        ?? throw new FileNotFoundException(
            $"No font is installed under {string.Join(", ", folders)}. " +
            $"Install one (on Debian, fonts-dejavu-core) or load a file with Font.Load.");

    public OpenTypeFace Find(string family, int weight, bool italic)
    {
        var face = Faces.Where(face => face.Names.Contains(family, StringComparer.OrdinalIgnoreCase))
            .MinBy(face => StyleDistance(face, weight, italic));
        if (face is null)
        {
            var word = family.Split(' ')[0];
            var similar = Faces.Select(other => other.Family)
                .Distinct()
                .OrderBy(name => !name.Contains(word, StringComparison.OrdinalIgnoreCase))
                .Take(5);
            throw new FileNotFoundException(
                $"No font family named '{family}' is installed. The families include: {string.Join(", ", similar)}.");
        }

        face.WarnOfLostColors();
        return Array.Find(face.Axes, axis => axis.Tag == "wght") is { Tag: not null } range
            ? face.WithVariation("wght", Math.Clamp(weight, range.Min, range.Max))
            : face;
    }

    /// <summary>
    /// A face that has the character, in colour if <paramref name="color"/> asks for that; null if there is none.
    /// </summary>
    public Typeface? FindFallback(int codePoint, bool color) => _fallbacks.GetOrAdd(
        (codePoint, color), static (key, self) => self.Search(key.CodePoint, key.Color), this);

    private static float StyleDistance(OpenTypeFace face, int weight, bool italic)
    {
        var isSlanted = face.GetStyle("ital") > 0 || face.GetStyle("slnt") != 0;
        var weightDistance = Math.Abs(face.GetStyle("wght") - weight);
        var widthDistance = Math.Abs(face.GetStyle("wdth") - 100);
        return weightDistance + (20 * widthDistance) + (isSlanted == italic ? 0 : 1000);
    }

    private IEnumerable<string> FilesNamed(string name) =>
        Files.Where(file => Path.GetFileName(file).Equals(name, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<string> ListFiles(string folder) =>
        Directory.EnumerateFiles(
            folder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 })
            .Where(file => Path.GetExtension(file).ToUpperInvariant() is ".TTF" or ".OTF" or ".TTC" or ".OTC");

    private static string[] SystemFolders()
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var data = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);
        if (OperatingSystem.IsWindows())
        {
            return
            [
                Environment.GetFolderPath(Environment.SpecialFolder.Fonts),
                Path.Combine(data, "Microsoft", "Windows", "Fonts"),
            ];
        }

        if (OperatingSystem.IsMacOS())
        {
            return ["/System/Library/Fonts", "/Library/Fonts", Path.Combine(home, "Library", "Fonts")];
        }

        var shared = Environment.GetEnvironmentVariable("XDG_DATA_DIRS")?.Split(':') ?? [];
        string[] roots = ["/usr/share", "/usr/local/share", .. shared, data];
        return
        [
            .. roots.Where(Path.IsPathRooted).Select(root => Path.Combine(root, "fonts")).Distinct(),
            Path.Combine(home, ".fonts"),
        ];
    }

    // The face with the most of the character's neighbours is the one made for its script.
    private OpenTypeFace? Search(int codePoint, bool color) => Faces
        .Where(face => (face.HasColor || !color) && face.Contains(codePoint) && face.IsFitForFallback)
        .Take(8)
        .MaxBy(face => Enumerable.Range(codePoint & ~127, 128).Count(face.Contains) / 16)
        ?.WarnOfLostColors();

    private OpenTypeFace[] Open(string file) => _opened.GetOrAdd(file, static path =>
    {
        try
        {
            return OpenTypeFace.Map(path);
        }
        catch (InvalidDataException error)
        {
            Log.Write(LogLevel.Debug, $"An installed font was passed over. {error.Message}");
            return [];
        }
    });
}

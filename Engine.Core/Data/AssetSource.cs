using System.Reflection;
using System.Text;

namespace Engine.Core.Data;

/// <summary>
/// A tree of named files: a folder, a zip archive or an assembly's embedded resources. Names are relative, use
/// <c>/</c> or <c>\</c>, match letter case on every system and cannot leave the root. Safe on any thread.
/// </summary>
public abstract class AssetSource : IDisposable
{
    /// <summary>The names of all its files, with <c>/</c> between folders.</summary>
    public abstract IEnumerable<string> Names { get; }

    /// <summary>The files under a folder.</summary>
    public static AssetSource Folder(string path) => new FolderAssetSource(path);

    /// <summary>The files in a zip archive, which stays open until the source is disposed.</summary>
    public static AssetSource Zip(string path) => new ZipAssetSource(File.OpenRead(path), path);

    /// <summary>The files in a zip archive held by a stream, which the source takes over.</summary>
    public static AssetSource Zip(Stream stream, string label) => new ZipAssetSource(stream, label);

    /// <summary>
    /// An assembly's embedded resources whose names start with <paramref name="prefix"/>. MSBuild writes folders as
    /// dots, so <c>shaders/a.glsl</c> also finds <c>shaders.a.glsl</c>.
    /// </summary>
    public static AssetSource Embedded(Assembly assembly, string prefix = "") =>
        new EmbeddedAssetSource(assembly, prefix);

    /// <summary>Whether it has a file of this name.</summary>
    public bool Exists(string name) => Contains(Normalize(name));

    /// <summary>
    /// Whether symbolic links take a name outside it. An unpacked archive can hold such links, so a reader asks before
    /// it follows a name that a file gives.
    /// </summary>
    public virtual bool IsLinkedOutside(string name) => false;

    /// <summary>
    /// The bytes in a file, to check a limit before reading it; null if it is missing or that is not known.
    /// </summary>
    public virtual long? SizeOf(string name) => null;

    /// <summary>A file's contents.</summary>
    /// <exception cref="FileNotFoundException">There is no such file.</exception>
    public byte[] ReadBytes(string name)
    {
        var normal = Normalize(name);
        if (Contains(normal))
        {
            return Read(normal);
        }

        var similar = Names.FirstOrDefault(other => other.Equals(normal, StringComparison.OrdinalIgnoreCase));
        throw new FileNotFoundException(
            $"There is no '{normal}' in {this}." +
            (similar is null ? "" : $" Letter case matters: the file is named '{similar}'."),
            normal);
    }

    /// <summary>
    /// A text file's contents: UTF-8, UTF-16 or Latin-1, without its byte-order mark and with <c>\n</c> line ends.
    /// </summary>
    public string ReadText(string name) => DecodeText(ReadBytes(name));

    /// <inheritdoc/>
    public void Dispose()
    {
        Dispose(disposing: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Resolves <c>.</c> and <c>..</c> and settles on forward slashes.</summary>
    internal static string Normalize(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        var escapes = name[0] is '/' or '\\' || name is [_, ':', ..] || name.Contains('\0');
        var parts = new List<string>();
        foreach (var part in name.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (part == ".." && parts.Count > 0)
            {
                parts.RemoveAt(parts.Count - 1);
            }
            else if (part != ".")
            {
                escapes |= part == "..";
                parts.Add(part);
            }
        }

        return escapes
            ? throw new ArgumentException(
                $"The asset name '{name}' leads outside its source. Give a path relative to the source's root.",
                nameof(name))
            : string.Join('/', parts);
    }

    internal static string DecodeText(ReadOnlySpan<byte> bytes)
    {
        var text = bytes switch
        {
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8.GetString(bytes),
            _ => (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes),
        };
        return text.TrimStart('\uFEFF').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    /// <summary>Whether there is a file of this name, which is already normalised.</summary>
    protected abstract bool Contains(string name);

    /// <summary>The contents of a file that <see cref="Contains"/> found.</summary>
    protected abstract byte[] Read(string name);

    /// <summary>Closes whatever the source holds open.</summary>
    protected virtual void Dispose(bool disposing)
    {
    }
}

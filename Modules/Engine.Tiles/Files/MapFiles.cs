using System.Text;
using Engine.Core.Data;
using Engine.Core.Diagnostics;
using Engine.Core.Maths;
using Engine.Graphics.Imaging;

namespace Engine.Tiles.Files;

/// <summary>One load: reads a file and those that it names, within its asset source and within its limits.</summary>
internal sealed class MapFiles
{
    public const int MaxDepth = 128;

    private readonly string _kind;
    private readonly AssetSource _source;
    private readonly string _name;
    private readonly Dictionary<string, Node> _documents = [];
    private readonly Dictionary<(string Name, Color? Key), Image> _images = [];
    private readonly HashSet<string> _warnings = [];
    private long _bytes;
    private long _cells;
    private long _elements;
    private bool _leavesSource;

    public MapFiles(string kind, AssetSource source, string name, string label, MapOptions? options)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentException.ThrowIfNullOrEmpty(name);
        _kind = kind;
        _source = source;
        _name = name.Replace('\\', '/');
        Label = label;
        Options = options ?? new();
    }

    /// <summary>The main file, as the caller named it.</summary>
    public string Label { get; }

    public MapOptions Options { get; }

    public static MapFiles Open(string kind, string path, MapOptions? options)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (!File.Exists(path))
        {
            var problem = Directory.Exists(path) ? "it is a folder." : "there is no such file.";
            throw new MapException(kind, path, problem, new FileNotFoundException(problem, path));
        }

        var folder = AssetSource.Folder(Path.GetDirectoryName(Path.GetFullPath(path))!);
        return new(kind, folder, Path.GetFileName(path), path, options);
    }

    public static string WithoutParameter(Exception error) => error.Message.Split(" (Parameter '")[0];

    /// <summary>
    /// The name in the source of a path that a file gives, or null if that is absolute or leads outside.
    /// </summary>
    public static string? Resolve(string from, string path)
    {
        if (path is "" or ['/' or '\\', ..] || path.AsSpan().ContainsAny(':', '\0'))
        {
            return null;
        }

        var parts = new List<string>();
        var joined = from[..(from.LastIndexOf('/') + 1)] + path;
        foreach (var part in joined.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (part == "..")
            {
                if (parts.Count == 0)
                {
                    return null;
                }

                parts.RemoveAt(parts.Count - 1);
            }
            else if (part != ".")
            {
                parts.Add(part);
            }
        }

        return parts.Count == 0 ? null : string.Join('/', parts);
    }

    /// <summary>Runs a reader, and reports what it finds wrong in the main file's name.</summary>
    public T Load<T>(Func<MapFiles, T> read)
    {
        try
        {
            return read(this);
        }
        catch (Exception cause) when (cause is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            var problem = cause.Message.StartsWith(_name + ", ", StringComparison.Ordinal)
                ? cause.Message[(_name.Length + 2)..]
                : cause.Message;
            throw new MapException(_kind, Label, problem, cause) { LeavesSource = _leavesSource };
        }
    }

    public Node ReadMain()
    {
        RequireRoom(new(_name, 1, "", NodeKind.Null), _source.SizeOf(_name) ?? 0);
        return Parse(_name, FileText.Read(_source, _name));
    }

    /// <summary>Reads the XML or JSON file whose path is a node's value. Each is read once.</summary>
    public Node ReadDocument(Node path, string what)
    {
        var name = NameOf(path, path.Value, what);
        if (!_documents.TryGetValue(name, out var root))
        {
            root = Parse(name, Read(path, what, () => FileText.Read(_source, name)));
            _documents.Add(name, root);
        }

        return root;
    }

    /// <summary>
    /// Reads a picture that a node names, with the pixels of one colour made clear. Each is read once.
    /// </summary>
    public Image ReadImage(Node from, string path, Color? clearColor = null)
    {
        var name = NameOf(from, path, "image");
        if (!_images.TryGetValue((name, clearColor), out var image))
        {
            image = DecodeImage(from, Read(from, "image", () => _source.ReadBytes(name)), name, clearColor);
            _images.Add((name, clearColor), image);
        }

        return image;
    }

    public Image DecodeImage(Node from, byte[] bytes, string name, Color? clearColor)
    {
        var image = Read(from, "image", () => Image.Decode(bytes, name));
        CountBytes(from, Math.Max(bytes.Length, 4L * image.Width * image.Height));
        return clearColor is { } key ? WithClearColor(image, key) : image;
    }

    public void CountElement(Node node, int depth)
    {
        if (depth >= MaxDepth)
        {
            throw node.Fault($"elements are nested more than {MaxDepth} deep.");
        }

        CountElements(node, 1);
    }

    public void CountElements(Node node, int count)
    {
        _elements += count;
        if (_elements > Options.MaxElements)
        {
            throw node.Fault(
                $"there are more than {Options.MaxElements} elements. Raise MapOptions.MaxElements to read it.");
        }
    }

    public void CountCells(Node node, long count)
    {
        _cells += count;
        if (_cells > Options.MaxCells)
        {
            throw node.Fault(
                $"its layers have more than {Options.MaxCells} cells. Raise MapOptions.MaxCells to read it.");
        }
    }

    public void CountBytes(Node from, long count)
    {
        RequireRoom(from, count);
        _bytes += count;
    }

    public void Warn(string problem)
    {
        if (_warnings.Count < 20 && _warnings.Add(problem))
        {
            Log.Write(LogLevel.Warning, $"The {_kind} '{Label}': {problem}");
        }
    }

    private static Image WithClearColor(Image image, Color key)
    {
        var result = image.Convert(PixelFormat.Rgba8);
        var rgb = Vector4.Round(key.ToVector4() * 255);
        ReadOnlySpan<byte> wanted = [(byte)rgb.X, (byte)rgb.Y, (byte)rgb.Z];
        var pixels = result.Data.Write<byte>();
        for (var i = 0; i < pixels.Length; i += 4)
        {
            if (pixels.Slice(i, 3).SequenceEqual(wanted))
            {
                pixels.Slice(i, 4).Clear();
            }
        }

        return result;
    }

    private static T Read<T>(Node from, string what, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ImageException or ArgumentException)
        {
            throw from.Fault($"its {what} cannot be read. {WithoutParameter(error)}");
        }
    }

    private string NameOf(Node from, string path, string what)
    {
        if (Resolve(from.File, path) is { } name && !_source.IsLinkedOutside(name))
        {
            RequireRoom(from, _source.SizeOf(name) ?? 0);
            return name;
        }

        _leavesSource = true;
        throw from.Fault(
            $"the {what} {Node.Quote(path)} lies outside {_source}, and a {_kind} reads nothing else. " +
            $"Move it there, or load the {_kind} from an AssetSource that holds both and name it by a relative path.");
    }

    private void RequireRoom(Node from, long count)
    {
        if (count > Options.MaxBytes - _bytes)
        {
            throw from.Fault(
                $"its files take more than {Options.MaxBytes} bytes. Raise MapOptions.MaxBytes to read it.");
        }
    }

    private Node Parse(string name, string text)
    {
        var file = new Node(name, 1, "", NodeKind.Null);
        CountBytes(file, text.Length);

        // XML allows nothing before its declaration, but an editor may have left a blank line there.
        var content = text.AsSpan().TrimStart();
        return content switch
        {
            ['<', ..] => XmlNodes.Parse(content.StartsWith("<?xml") ? text.TrimStart() : text, name, this),
            ['{' or '/', ..] => new JsonNodes(Encoding.UTF8.GetBytes(text), name, this).Parse(),
            [] => throw file.Fault("the file is empty."),
            _ when content.StartsWith("version https://git-lfs") =>
                throw file.Fault("it is a Git LFS pointer. Run 'git lfs pull'."),
            _ => throw file.Fault("it is neither XML nor a JSON object."),
        };
    }
}

using Engine.Core.Data;
using Engine.Core.Diagnostics;
using Engine.Graphics.Imaging;
using Engine.Graphics.Models.Gltf;
using Engine.Graphics.Models.Obj;

namespace Engine.Graphics.Models;

public sealed partial class Model
{
    /// <summary>
    /// Reads a glTF, GLB or OBJ file. It can name files in its own folder and below. It needs no GPU, and works on any
    /// thread.
    /// </summary>
    /// <exception cref="ModelException">
    /// It or a file that it needs is damaged, unsupported or too large, or such a file is missing.
    /// </exception>
    /// <exception cref="IOException">It cannot be read.</exception>
    public static Model Load(string path, ModelOptions? options = null) => Read(ImportOf(path, options, null, default));

    /// <summary>Reads a model of an asset source. It can name any file of that source.</summary>
    /// <inheritdoc cref="Load(string, ModelOptions)" path="/exception"/>
    public static Model Load(AssetSource source, string name, ModelOptions? options = null) =>
        Read(new(source, name, name, options, null, default));

    /// <summary>Loads on a pool thread. Spawn the result on the world's own thread.</summary>
    /// <param name="path">The model's file.</param>
    /// <param name="options">Its limits.</param>
    /// <param name="progress">Is given rising fractions, the last of them 1, on the loading threads.</param>
    /// <param name="cancellation">Stops the load between its steps.</param>
    public static Task<Model> LoadAsync(
        string path,
        ModelOptions? options = null,
        IProgress<float>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return Task.Run(() => Read(ImportOf(path, options, progress, cancellation)), cancellation);
    }

    /// <summary>Loads from an asset source on a pool thread, as the other overload does from a path.</summary>
    public static Task<Model> LoadAsync(
        AssetSource source,
        string name,
        ModelOptions? options = null,
        IProgress<float>? progress = null,
        CancellationToken cancellation = default)
    {
        var import = new ModelImport(source, name, name, options, progress, cancellation);
        return Task.Run(() => Read(import), cancellation);
    }

    private static ModelImport ImportOf(
        string path, ModelOptions? options, IProgress<float>? progress, CancellationToken cancellation)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return File.Exists(path)
            ? new(
                AssetSource.Folder(Path.GetDirectoryName(Path.GetFullPath(path))!), Path.GetFileName(path), path,
                options, progress, cancellation)
            : throw new FileNotFoundException(
                $"Cannot load the model '{path}': " +
                $"{(Directory.Exists(path) ? "it is a folder" : "there is no such file")}.",
                path);
    }

    private static Model Read(ModelImport import)
    {
        try
        {
            import.Report(0);
            Parse(import, import.Files.ReadModel());
        }
        catch (Exception cause) when (cause is InvalidDataException or ImageException)
        {
            throw new ModelException(import.Label, cause.Message, cause);
        }

        var model = new Model(import);
        foreach (var warning in model.Warnings)
        {
            Log.Write(LogLevel.Warning, $"The model '{import.Label}': {warning}");
        }

        import.Report(1);
        return model;
    }

    private static void Parse(ModelImport import, byte[] bytes)
    {
        var start = AssetSource.DecodeText(bytes.AsSpan(0, Math.Min(bytes.Length, 256))).TrimStart();
        var extension = Path.GetExtension(import.Label).ToUpperInvariant();
        if (bytes.Length == 0 || start.StartsWith("version https://git-lfs", StringComparison.Ordinal))
        {
            throw new InvalidDataException(
                bytes.Length == 0
                    ? "the file is empty."
                    : "it is a Git LFS pointer, not the model. Run 'git lfs pull'.");
        }

        if (bytes.AsSpan().StartsWith("glTF"u8) || start.StartsWith('{') || extension is ".GLTF" or ".GLB")
        {
            GltfImporter.Import(import, bytes);
        }
        else
        {
            ObjImporter.Import(
                import,
                extension == ".OBJ"
                    ? AssetSource.DecodeText(bytes)
                    : throw new InvalidDataException(
                        "it is not glTF or GLB, and its name does not end in .obj. Export it as one of those."));
        }
    }
}

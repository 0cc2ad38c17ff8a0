using Engine.Core.Data;
using Engine.Core.Diagnostics;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Assets;
using Engine.Graphics.Hosting.Saved;
using Engine.Saving.Codecs;
using Engine.Saving.Files;
using Engine.Text.Layout;
using Engine.Text.Rendering;

namespace Engine.Saving;

/// <summary>Saves and loads a world, or parts of it.</summary>
/// <example><code>
/// app.Saves.Types.Add&lt;Health&gt;();
/// app.Saves.Save(Path.Combine(Saves.FolderFor("My Game"), "slot1.json"));
///
/// record struct Health(int Value);
/// </code></example>
public sealed class Saves : IPlugin
{
    private readonly HashSet<string> _reportedNames = [];
    private World? _world;
    private CodecSet? _codecs;
    private UnknownComponents _unknownResources = new();

    /// <summary>The types that saves may hold. The engine's and the started modules' are there already.</summary>
    public SavedTypes Types => World.SavedTypes;

    /// <summary>What a save may hold.</summary>
    public SaveLimits Limits
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = new();

    private World World =>
        _world ?? throw new InvalidOperationException("Saving has not started. Pass it to world.Use first.");

    private CodecSet Codecs => _codecs is { IsCurrent: true } ? _codecs : _codecs = new(Types);

    /// <summary>
    /// The usual folder for a game's saves, which need not exist yet: under <c>%APPDATA%</c> on Windows,
    /// <c>~/Library/Application Support</c> on macOS, and <c>$XDG_DATA_HOME</c> or <c>~/.local/share</c> elsewhere.
    /// </summary>
    public static string FolderFor(string game)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(game);
        if (game.Any(letter => char.IsControl(letter) || "/\\:*?\"<>|".Contains(letter)) || game[^1] is '.' or ' ')
        {
            throw new ArgumentException(
                $"\"{game}\" cannot name a folder on every system. Use letters, digits and spaces.", nameof(game));
        }

        var kind = OperatingSystem.IsWindows()
            ? Environment.SpecialFolder.ApplicationData
            : Environment.SpecialFolder.LocalApplicationData;
        var folder = Environment.GetFolderPath(kind, Environment.SpecialFolderOption.DoNotVerify);
        return folder.Length > 0
            ? Path.Combine(folder, game)
            : throw new DirectoryNotFoundException("This user has no home folder to keep saves in. Set HOME.");
    }

    /// <summary>
    /// The world's entities, but for those marked <see cref="NotSaved"/>, and its resources of listed types.
    /// </summary>
    /// <exception cref="SaveException">Something would be lost. The message names it.</exception>
    public Prefab Capture() => new SaveWriter(World, Codecs, Limits).Write(Entity.None, _unknownResources);

    /// <summary>An entity and its subtree.</summary>
    /// <exception cref="SaveException">Something would be lost. The message names it.</exception>
    public Prefab Capture(Entity root)
    {
        if (!World.IsAlive(root) || root.Has<NotSaved>())
        {
            throw new ArgumentException($"The {root} is dead, in another world, or marked NotSaved.", nameof(root));
        }

        return new SaveWriter(World, Codecs, Limits).Write(root, null);
    }

    /// <summary>Writes the world to a file, creating its folder. If that fails, an earlier file stays whole.</summary>
    public void Save(string path) => Save(path, Capture());

    /// <summary>Writes an entity and its subtree to a file, in the same way.</summary>
    public void Save(string path, Entity root) => Save(path, Capture(root));

    /// <summary>Writes what was captured to a file, in the same way. This alone may run on any thread.</summary>
    public static void Save(string path, Prefab prefab)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentNullException.ThrowIfNull(prefab);
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? path);
        try
        {
            AtomicFile.Write(path, stream => stream.Write(prefab.Bytes.Span));
        }
        catch (ArgumentOutOfRangeException error)
        {
            // This is how the runtime reports a limit on the size of files.
            throw new IOException($"Cannot write '{path}': the system allows no file so large.", error);
        }
    }

    /// <summary>Reads a file, to spawn or load later.</summary>
    public Prefab Read(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (Directory.Exists(path))
        {
            throw new IOException($"Cannot read '{path}': it is a folder.");
        }

        // A pipe has no length, and a device may have no end.
        using var file = File.OpenRead(path);
        var length = file.CanSeek ? file.Length : 0;
        SaveReader.RequireSize(path, length, Limits);
        using var bytes = new MemoryStream((int)length);
        var block = new byte[1 << 16];
        for (var count = file.Read(block); count > 0; count = file.Read(block))
        {
            SaveReader.RequireSize(path, bytes.Length + count, Limits);
            bytes.Write(block, 0, count);
        }

        return TextEncodings.Decode(bytes.GetBuffer().AsMemory(0, (int)bytes.Length), path);
    }

    /// <summary>Reads a file, and loads it as <see cref="Load(Prefab)"/> does.</summary>
    public void Load(string path) => Load(Read(path));

    /// <summary>
    /// Replaces the world's entities, but for roots marked <see cref="NotSaved"/>, and sets the resources that the save
    /// has. Handles to the old entities die.
    /// </summary>
    /// <exception cref="SaveException">The save is at fault. The world is as it was.</exception>
    public void Load(Prefab save)
    {
        List<Entity> replaced = [.. World.Roots.Where(root => !root.Has<NotSaved>())];
        var reader = Build(save, replacesWorld: true);
        for (var i = 0; i < reader.Roots.Count && replaced.Count > 0; i++)
        {
            // Order decides what is drawn on top, so the new roots take the old ones' place among those that stay.
            reader.Roots[i].MoveBefore(replaced[0]);
        }

        replaced.ForEach(World.Destroy);
        reader.SetResources();
        _unknownResources = reader.UnknownResources;
        reader.Finish();
    }

    /// <summary>
    /// Adds a copy of a prefab's entities to the world, and returns its root. Several roots get a new one above them.
    /// </summary>
    /// <param name="prefab">The prefab. Any resources in it are not set.</param>
    /// <param name="transform">Replaces the root's, if given.</param>
    /// <exception cref="SaveException">The prefab is at fault. The world is as it was.</exception>
    public Entity Spawn(Prefab prefab, Transform? transform = null)
    {
        var reader = Build(prefab, replacesWorld: false);
        var root = reader.Roots is [var only] ? only : World.Create(Transform.Identity);
        if (reader.Roots.Count > 1)
        {
            reader.Roots.ForEach(part => part.SetParent(root));
        }

        reader.Finish();
        return transform is { } place ? root.Set(place) : root;
    }

    void IPlugin.Start(World world)
    {
        if (_world is not null || (world.TryGetPlugin<Saves>(out var first) && first != this))
        {
            throw new InvalidOperationException("Each world has one Saves of its own. Get it with world.Use<Saves>().");
        }

        _world = world;
        Types.Add<Name, string>(name => name.Value, value => new(value));
        Types.Add<Transform>().Add<InterpolatedTransform>().Add<Color>().Add<Bounds>();
        world.Use<GraphicsSavedTypes>();
        Types.Add<Label>().Add<LayoutOptions>().Add<TextOutline>().Add<TextShadow>();
        Types.Add<ColorSpan, SavedSpan>(
            span => new(span.Start, span.Length, span.Color), span => new(span.Start, span.Length, span.Color));
        world.Assets.Register(
            new AssetType<Prefab>(request => TextEncodings.Decode(request.ReadBytes(), request.Name)));
    }

    private SaveReader Build(Prefab prefab, bool replacesWorld)
    {
        ArgumentNullException.ThrowIfNull(prefab);
        var reader = new SaveReader(World, Codecs, Limits, prefab, replacesWorld);
        reader.Build();
        foreach (var name in reader.UnknownNames.Where(_reportedNames.Add))
        {
            Log.Write(
                LogLevel.Warning,
                $"'{prefab.Name}' holds \"{name}\", which is not a listed type. " +
                "It is kept for the next save, but has no effect. Before loading, list it with Types.Add or start " +
                "its module, as with app.UseParticles().");
        }

        return reader;
    }

    private readonly record struct SavedSpan(int Start, int Length, Color Color);
}

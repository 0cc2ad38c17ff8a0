using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering;

/// <summary>
/// Named values for shaders. As a component it sets them for its entity's subtree. One object can be shared by many
/// entities, and changing a value then costs the same as for one. Values that no program reads are harmless.
/// </summary>
public sealed class Uniforms
{
    internal readonly List<UniformEntry> Entries = [];
    internal UniformRows[] RowsInScenes = [];

    /// <summary>
    /// Whether its values apply. When false, the entities that hold it inherit as if it were not there.
    /// </summary>
    public bool IsEnabled
    {
        get;
        set
        {
            if (field != value)
            {
                field = value;
                Changed(null, isReshaped: true);
            }
        }
    } = true;

    /// <summary>The names that it sets.</summary>
    public IEnumerable<string> Names => Entries.Select(entry => entry.Name).Distinct();

    internal long Version { get; private set; }

    /// <summary>The version at which anything but the numbers of a value last changed.</summary>
    internal long ShapeVersion { get; private set; }

    /// <summary>Sets a scalar, vector, colour or matrix.</summary>
    /// <returns>This object.</returns>
    public Uniforms Set<T>(string name, T value)
        where T : unmanaged => SetArray(name, new ReadOnlySpan<T>(in value));

    /// <summary>Sets a texture.</summary>
    /// <returns>This object.</returns>
    public Uniforms Set(string name, Texture texture) => SetArray(name, new ReadOnlySpan<Texture>(in texture));

    /// <summary>
    /// Sets an array from its start or, given <paramref name="first"/>, only those elements. Elements that are not set
    /// are inherited, and zero at the root.
    /// </summary>
    /// <returns>This object.</returns>
    public Uniforms SetArray<T>(string name, ReadOnlySpan<T> values, int? first = null)
        where T : unmanaged
    {
        var type = UniformTypes.Of<T>(name);
        if (name == "uModelviewMatrix" &&
            !(values is [Matrix4x4 { M14: 0, M24: 0, M34: 0, M44: > 0.99999f and < 1.00001f }] && first is null))
        {
            throw new ArgumentException(
                "uModelviewMatrix takes one Matrix4x4 whose last column is (0, 0, 0, 1). " +
                "Put any perspective in uProjectionMatrix.",
                nameof(values));
        }

        if (name == "uModelviewMatrix")
        {
            ModelviewUniform.Enable();
        }

        var entry = EntryFor(name, type, first, values.Length, out var isReshaped);
        Arrays.Grow(ref entry.Storage, values.Length * type.Rows);
        if (type.Width == 4)
        {
            MemoryMarshal.Cast<T, UInt4>(values).CopyTo(entry.Storage);
        }

        for (var i = 0; type.Width < 4 && i < values.Length; i++)
        {
            UniformTypes.Pack(values[i], entry.Storage.AsSpan(i * type.Rows, type.Rows));
        }

        return Changed(entry, isReshaped);
    }

    /// <summary>
    /// Sets an array of textures of one kind from its start or, given <paramref name="first"/>, only those elements.
    /// </summary>
    /// <returns>This object.</returns>
    public Uniforms SetArray(string name, ReadOnlySpan<Texture> textures, int? first = null)
    {
        foreach (var texture in textures)
        {
            if (texture is null || texture.Kind != textures[0].Kind)
            {
                throw new ArgumentException(
                    $"Uniform {name} needs textures of one kind, and no null. To take a value away, call Remove.",
                    nameof(textures));
            }

            texture.RequireUndisposed();
        }

        var entry = EntryFor(
            name,
            TypeOf(textures.IsEmpty ? TextureKind.Flat : textures[0].Kind),
            first,
            textures.Length,
            out var isReshaped);
        if (!isReshaped && textures.SequenceEqual(entry.Textures))
        {
            return this;
        }

        entry.Textures = entry.Textures.Length == textures.Length ? entry.Textures : new Texture[textures.Length];
        textures.CopyTo(entry.Textures);
        return Changed(entry, isReshaped: true);
    }

    /// <summary>Whether it sets this name.</summary>
    public bool Contains(string name) => IndexOf(name) >= 0;

    /// <summary>A value that it sets, or one element of an array.</summary>
    /// <exception cref="KeyNotFoundException">It sets no such value of this type.</exception>
    public T Get<T>(string name, int element = 0)
        where T : unmanaged
    {
        var entry = Holding(name, element, UniformTypes.Of<T>(name));
        return UniformTypes.Unpack<T>(entry.Rows.Slice((element - entry.First) * entry.Type.Rows, entry.Type.Rows));
    }

    /// <summary>A texture that it sets, or one element of an array.</summary>
    /// <exception cref="KeyNotFoundException">It sets no such texture.</exception>
    public Texture GetTexture(string name, int element = 0)
    {
        var entry = Holding(name, element, null);
        return entry.Textures[element - entry.First];
    }

    /// <summary>Stops setting a name, so that it is inherited, and returns whether it was set.</summary>
    public bool Remove(string name)
    {
        var before = Entries.Count;
        while (IndexOf(name) is var index and >= 0)
        {
            Entries.RemoveAt(index);
            Changed(null, isReshaped: true);
        }

        return Entries.Count < before;
    }

    internal static UniformType TypeOf(TextureKind kind) => UniformType.Texture + (int)kind;

    private int IndexOf(string name)
    {
        var index = Entries.Count - 1;
        while (index >= 0 && Entries[index].Name != name)
        {
            index--;
        }

        return index;
    }

    private UniformEntry Holding(string name, int element, UniformType? type)
    {
        for (var i = Entries.Count - 1; i >= 0; i--)
        {
            var entry = Entries[i];
            if (entry.Name == name &&
                (type is null ? entry.Type.IsTexture : entry.Type == type) &&
                element >= entry.First &&
                element - entry.First < entry.Count)
            {
                return entry;
            }
        }

        var held = Entries.Count == 0
            ? "nothing"
            : string.Join(", ", Entries.Select(entry => $"{entry.Type.GlslName} {entry.Name}"));
        throw new KeyNotFoundException(
            $"These uniforms set no {type?.GlslName ?? "texture"} {name}{(element == 0 ? "" : $"[{element}]")}. " +
            $"They set {held}.");
    }

    /// <summary>The entry to write, last among those of its name, so that it wins where they overlap.</summary>
    private UniformEntry EntryFor(string name, UniformType type, int? first, int count, out bool isReshaped)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        if (first is < 0 or > 65535 || name is "uModelMatrix" or "uNormalMatrix")
        {
            throw new ArgumentException(first is < 0 or > 65535
                ? $"Uniform {name} cannot start at element {first}: arrays run from 0 to 65535."
                : $"{name} follows from the entity's Transform and cannot be set. Change that instead.");
        }

        var index = IndexOf(name);
        var entry = index < 0 ? null : Entries[index];
        if (first is not null && entry is not null && entry.Type != type)
        {
            throw new ArgumentException(
                $"Uniform {name} holds {entry.Type.GlslName} elements, and some cannot be {type.GlslName}. " +
                $"Remove it first.");
        }

        var before = Entries.Count;
        for (var i = index; i >= 0; i--)
        {
            var other = Entries[i];
            var isKept = i == index &&
                other.Type == type &&
                other.First == (first ?? 0) &&
                (first is null || other.Count <= count);
            if (!isKept &&
                other.Name == name &&
                (first is null || (other.First >= first && other.First + other.Count <= first + count)))
            {
                Entries.RemoveAt(i);
            }

            entry = i == index && !isKept ? null : entry;
        }

        isReshaped = entry is null || entry.Count != count || Entries.Count != before;
        if (entry is null)
        {
            Entries.Add(entry = new(name, type, first ?? 0));
        }

        entry.Count = count;
        return entry;
    }

    private Uniforms Changed(UniformEntry? entry, bool isReshaped)
    {
        Version++;
        entry?.Version = Version;
        ShapeVersion = isReshaped ? Version : ShapeVersion;
        foreach (var rows in RowsInScenes)
        {
            rows.Enqueue();
        }

        return this;
    }
}

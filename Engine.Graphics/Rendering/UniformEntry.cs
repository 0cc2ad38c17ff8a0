using System.Collections.Concurrent;
using Engine.Core.Maths;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering;

/// <summary>One value in a <see cref="Uniforms"/>: <see cref="Count"/> elements from <see cref="First"/> on.</summary>
internal sealed class UniformEntry(string name, UniformType type, int first)
{
    public readonly string Name = name;
    public readonly int NameId = UniformNames.IdOf(name);
    public readonly UniformType Type = type;
    public readonly int First = first;
    public int Count;

    /// <summary>May be longer than <see cref="Rows"/>.</summary>
    public UInt4[] Storage = [];

    public Texture[] Textures = [];

    /// <summary>The owner's version when it was last written.</summary>
    public long Version;

    public Span<UInt4> Rows => Storage.AsSpan(0, Type.IsTexture ? 0 : Count * Type.Rows);
}

/// <summary>Numbers uniform names once for the process, so that scopes can be arrays.</summary>
internal static class UniformNames
{
    private static readonly ConcurrentDictionary<string, int> _ids = new(StringComparer.Ordinal);
    private static int _count;

    public static int Modelview { get; } = IdOf("uModelviewMatrix");

    public static int View { get; } = IdOf("uViewMatrix");

    public static int Projection { get; } = IdOf("uProjectionMatrix");

    public static int ViewportSize { get; } = IdOf("uViewportSize");

    public static int SnapsToPixels { get; } = IdOf("uSnapsToPixels");

    public static int CameraPosition { get; } = IdOf("uCameraPosition");

    public static int IdOf(string name) => _ids.GetOrAdd(name, static _ => Interlocked.Increment(ref _count) - 1);

    /// <summary>For an error.</summary>
    public static string NameOf(int id) => _ids.First(pair => pair.Value == id).Key;

    public static IEnumerable<string> InOtherCases(string name) =>
        _ids.Keys.Where(other => other != name && other.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static bool ComesFromCamera(int id) =>
        id == View || id == Projection || id == ViewportSize || id == CameraPosition;
}

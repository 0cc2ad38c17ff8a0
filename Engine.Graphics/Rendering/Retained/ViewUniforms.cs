using System.Runtime.InteropServices;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>
/// The uniforms that apply at the root of one view. Each of these overrides those before it, element by element.
/// </summary>
internal sealed class ViewUniforms
{
    private readonly Uniforms?[] _layers = new Uniforms?[4];

    public Uniforms? OfWorld
    {
        get => _layers[0];
        set => _layers[0] = value;
    }

    public Uniforms? OfCamera
    {
        get => _layers[1];
        set => _layers[1] = value;
    }

    public Uniforms? OfLights
    {
        get => _layers[2];
        set => _layers[2] = value;
    }

    public Uniforms? OfPass
    {
        get => _layers[3];
        set => _layers[3] = value;
    }

    /// <summary>The entry of a name that overrides all others.</summary>
    public UniformEntry? Find(int nameId)
    {
        UniformEntry? found = null;
        foreach (var layer in _layers)
        {
            foreach (var entry in EntriesOf(layer))
            {
                found = entry.NameId == nameId ? entry : found;
            }
        }

        return found;
    }

    /// <summary>Returns whether the name is set, and throws if it is set to something that does not fit.</summary>
    public bool Sets(int nameId, UniformType type, int length)
    {
        var entry = Find(nameId);
        if (entry is not null && !Fits(entry, type, length))
        {
            throw new GraphicsException(
                $"uniform {entry.Name} is {length} {type.GlslName} in the shader, but the camera or world sets " +
                $"{entry.First + entry.Count} {entry.Type.GlslName}. Change one to match the other.");
        }

        return entry is not null;
    }

    /// <summary>
    /// Writes the elements that are set over <paramref name="rows"/>, and returns whether there were any.
    /// </summary>
    public bool Overlay(int nameId, UniformType type, Span<UInt4> rows)
    {
        var isSet = false;
        foreach (var layer in _layers)
        {
            foreach (var entry in EntriesOf(layer))
            {
                if (entry.NameId == nameId && Fits(entry, type, rows.Length / type.Rows))
                {
                    entry.Rows.CopyTo(rows[(entry.First * type.Rows)..]);
                    isSet = true;
                }
            }
        }

        return isSet;
    }

    /// <summary>Null if that element of the name is not set.</summary>
    public Texture? FindTexture(int nameId, UniformType type, int element)
    {
        Texture? found = null;
        foreach (var layer in _layers)
        {
            foreach (var entry in EntriesOf(layer))
            {
                if (entry.NameId == nameId && entry.Type == type && (uint)(element - entry.First) < entry.Count)
                {
                    found = entry.Textures[element - entry.First];
                }
            }
        }

        return found;
    }

    public void CopyFrom(ViewUniforms other) => other._layers.CopyTo(_layers);

    public void Clear() => Array.Clear(_layers);

    private static ReadOnlySpan<UniformEntry> EntriesOf(Uniforms? layer) =>
        layer is { IsEnabled: true } ? CollectionsMarshal.AsSpan(layer.Entries) : [];

    private static bool Fits(UniformEntry entry, UniformType type, int length) =>
        entry.Type == type && entry.First + entry.Count <= length;
}

using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Extract;

/// <summary>
/// Takes all that an emitter draws for one entity, in drawing order. What it is given replaces what it was given
/// last time, and only the differences cost anything.
/// </summary>
public sealed class DrawableWriter
{
    private readonly PartStore _parts;
    private readonly long _emitter;
    private readonly Buffer<UInt4> _scratch = new();
    private string? _lastName;
    private int _lastNameId;
    private int _entity;
    private PartId _previous;
    private bool _keepsTheRest;

    internal DrawableWriter(Scene scene, long emitter)
    {
        World = scene.Hierarchy.World;
        _parts = scene.Parts;
        _emitter = emitter;
    }

    internal World World { get; }

    /// <summary>The number of the emitter that it writes for.</summary>
    internal long Emitter => _emitter;

    /// <summary>For an extension to keep what it needs for every entity.</summary>
    internal object? Cache { get; set; }

    internal Entity Entity => _entity != 0
        ? World.EntityAt(_entity)
        : throw new InvalidOperationException(
            "A DrawableWriter works only inside the Emit call that it was passed to.");

    /// <summary>Draws a shape.</summary>
    public void Add(in Drawable drawable) => Add(drawable, KeyOf(drawable), []);

    /// <summary>
    /// Draws a shape with values of its own for one uniform, which is far lighter than a <see cref="Uniforms"/>. Given
    /// several times the elements that the shader declares, it is drawn once for each such group; given none, not at
    /// all.
    /// </summary>
    /// <param name="drawable">What to draw.</param>
    /// <param name="uniform">The uniform's name.</param>
    /// <param name="values">They are copied.</param>
    public void Add<T>(in Drawable drawable, string uniform, params ReadOnlySpan<T> values)
        where T : unmanaged
    {
        var key = KeyOf(drawable);
        key.ValueName = NameIdOf(uniform);
        key.ValueType = UniformTypes.Of<T>(uniform);
        if (values.IsEmpty)
        {
            return;
        }

        var rowsEach = key.ValueType.Rows;
        var rows = Scratch(values.Length * rowsEach);
        for (var i = 0; i < values.Length; i++)
        {
            UniformTypes.Pack(values[i], rows.Slice(i * rowsEach, rowsEach));
        }

        Add(drawable, key, rows);
    }

    /// <summary>Leaves the entity with what it was given last time, for an emitter that finds nothing new.</summary>
    public void KeepPrevious()
    {
        _ = Entity;
        _keepsTheRest = true;
    }

    /// <summary>Room to build a drawable's rows in, until the next call.</summary>
    internal Span<UInt4> Scratch(int rows) => _scratch.Resize(rows);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Put(ref PartKey key, ReadOnlySpan<UInt4> values, in Bounds bounds, int sortLayer)
    {
        key.Emitter = _emitter;
        _previous = _parts.Put(Entity, _previous, key, values, bounds, sortLayer);
    }

    internal void Begin(int entity)
    {
        _parts.ForgetIfDead(entity);
        _entity = entity;
        _keepsTheRest = false;
        _previous = default;
        for (var part = _parts.FirstOf(entity);
            part.Exists && _parts[part].Kind.Key.Emitter < _emitter;
            part = _parts[part].Next)
        {
            _previous = part;
        }
    }

    internal void End()
    {
        if (!_keepsTheRest)
        {
            _parts.Truncate(_entity, _previous, _emitter);
        }

        _entity = 0;
    }

    private PartKey KeyOf(in Drawable drawable)
    {
        if (drawable.Shape is null)
        {
            throw new ArgumentException(
                $"A drawable of {Entity} has no shape. Give its constructor one.", nameof(drawable));
        }

        if (drawable.Bounds is { } box &&
            box != Bounds.Empty &&
            (box.IsEmpty || !float.IsFinite(box.Size.LengthSquared())))
        {
            throw new ArgumentException(
                $"A drawable of {Entity} cannot have {box}: bounds are finite, with Min at most Max.",
                nameof(drawable));
        }

        var traits = PartTraits.None;
        traits |= drawable.Bounds is null ? 0 : PartTraits.HasBounds;
        traits |= drawable.SortLayer is null ? 0 : PartTraits.HasSortLayer;
        traits |= drawable.FacesCamera ? PartTraits.FacesCamera : 0;
        return new()
        {
            Shape = drawable.Shape,
            Material = drawable.Material,
            Uniforms = drawable.Uniforms,
            Traits = traits,
            Distance = drawable.Distance,
        };
    }

    private void Add(in Drawable drawable, PartKey key, ReadOnlySpan<UInt4> values) =>
        Put(ref key, values, drawable.Bounds ?? default, drawable.SortLayer ?? 0);

    private int NameIdOf(string uniform)
    {
        if (!ReferenceEquals(uniform, _lastName) || uniform is null)
        {
            ArgumentException.ThrowIfNullOrEmpty(uniform);
            if (uniform is "uModelMatrix" or "uModelviewMatrix" or "uNormalMatrix" or "uViewMatrix" or
                "uProjectionMatrix")
            {
                throw new ArgumentException(
                    $"{uniform} follows from transforms and cameras, so a drawable of {Entity} cannot give it. " +
                    "Use a uniform of your own.",
                    nameof(uniform));
            }

            _lastNameId = UniformNames.IdOf(uniform);
            _lastName = uniform;
        }

        return _lastNameId;
    }
}

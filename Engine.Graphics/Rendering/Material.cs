using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering;

/// <summary>When a material's shapes are drawn by a camera.</summary>
public enum DrawOrder
{
    /// <summary>Where they stand in the tree.</summary>
    Tree,

    /// <summary>After those in tree order, the farthest first: for transparency.</summary>
    BackToFront,

    /// <summary>Last of all, in tree order among themselves: for what lies over the scene.</summary>
    Overlay,

    /// <summary>First of all, in tree order among themselves: for what lies behind the scene.</summary>
    Background,

    /// <summary>After those in tree order, by sort layer and then the farthest first: for flat pictures.</summary>
    Layered,
}

/// <summary>
/// A component that gives its entity's subtree a program, with the state and uniform values that go with it. The
/// entity's own <see cref="StateTable"/> and <see cref="Rendering.Uniforms"/> override those. It can be shared.
/// </summary>
/// <param name="program">The program.</param>
/// <example><code>
/// var gold = Material.From(new Surface { Color = Color.Orange, Metallic = 1, Roughness = 0.3f });
/// world.Create(Shape.Sphere(), gold, Transform.Identity);
/// gold.Uniforms.Set("uRoughness", 0.6f);
/// </code></example>
public sealed class Material(ShaderProgram program)
{
    private readonly StateTable _state;

    /// <summary>The program that draws the subtree, until another material overrides it.</summary>
    public ShaderProgram Program { get; } = program ?? throw new ArgumentNullException(nameof(program));

    /// <summary>The state that it sets. It may not clear.</summary>
    public StateTable State
    {
        get => _state;
        init
        {
            _state = value.Clears.IsEmpty
                ? value
                : throw new ArgumentException(
                    "A material cannot clear. Put the clear in the entity's own StateTable.", nameof(value));
            HasState = value != default;
        }
    }

    /// <summary>When its shapes are drawn.</summary>
    public DrawOrder Order
    {
        get;
        init =>
            field = Enum.IsDefined(value)
                ? value
                : throw new ArgumentOutOfRangeException(nameof(value), value, "This is not a draw order.");
    }

    /// <summary>
    /// Within any <see cref="Order"/> but the tree's, lower layers are drawn first; when sorting by distance, only at
    /// equal ones.
    /// </summary>
    public int SortLayer { get; init; }

    /// <summary>Its uniform values. A change shows on every entity that uses it.</summary>
    public Uniforms Uniforms { get; } = new();

    /// <summary>Whether both sides look alike, so that a mirrored entity can stay in its batch.</summary>
    internal bool HasNoFront { get; init; }

    internal bool HasState { get; private init; }

    /// <summary>
    /// Bits for the parts of its program that it needs. A draw's shader reads those of all its instances together as
    /// the constant <c>engine_features</c>, and so can leave the other parts out.
    /// </summary>
    internal int Features { get; init; }

    /// <summary>Its program's label.</summary>
    public override string ToString() => $"Material \"{Program.Label}\"";
}

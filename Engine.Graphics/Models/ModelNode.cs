using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Models;

/// <summary>A shape with one material.</summary>
/// <param name="Shape">The shape.</param>
/// <param name="Material">Its material.</param>
/// <param name="Boxes">Its extent: one box, or if it is skinned one for the vertices of each joint.</param>
internal sealed record ModelPart(Shape Shape, Material Material, Bounds[] Boxes)
{
    /// <summary>Its other materials, by the number of the model's variant; null if it has none.</summary>
    public Dictionary<int, Material>? Variants { get; init; }

    /// <summary>By morph target: the farthest that it moves a vertex.</summary>
    public float[] MorphReaches { get; init; } = [];
}

/// <summary>The nodes that move a mesh, and for each the matrix from the mesh's space to its own.</summary>
internal sealed record ModelSkin(int[] Joints, Matrix4x4[] InverseBinds);

/// <summary>What one entity of a spawned model is made from. Parents come before their children.</summary>
/// <param name="Name">Its name, which may be empty.</param>
/// <param name="Parent">The number of its parent, or -1 under the root.</param>
/// <param name="Transform">Its pose at rest.</param>
/// <param name="Parts">What it draws. Several become a child each.</param>
internal sealed record ModelNode(string Name, int Parent, Transform Transform, ModelPart[] Parts)
{
    /// <summary>A pose that no <see cref="Transform"/> can hold.</summary>
    public Matrix4x4? Shear { get; init; }

    public ModelSkin? Skin { get; init; }

    public ModelLight? Light { get; init; }

    public ModelCamera? Camera { get; init; }

    public float[] Weights { get; init; } = [];

    /// <summary>The boxes of all its parts together: one, or one for each joint.</summary>
    public Bounds[] Boxes => field ??=
    [
        .. Enumerable.Range(0, Skin?.Joints.Length ?? 1).Select(joint => Parts
            .Select(part => joint < part.Boxes.Length ? part.Boxes[joint] : Bounds.Empty)
            .Aggregate(Bounds.Empty, ModelBounds.Union)),
    ];

    public JointBox[] JointBoxes => field ??= Skin is null ? [] : JointBox.AllOf(Skin, Boxes);

    /// <summary>By morph target: the farthest that it moves a vertex of any part.</summary>
    public float[] MorphReaches => field ??=
    [
        .. Enumerable.Range(0, Weights.Length)
            .Select(target => Parts.Select(part => part.MorphReaches.ElementAtOrDefault(target)).Append(0).Max()),
    ];
}

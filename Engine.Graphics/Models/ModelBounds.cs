using Engine.Core.Maths;

namespace Engine.Graphics.Models;

/// <summary>Measures a model in a pose, with no world.</summary>
internal static class ModelBounds
{
    public static Bounds Union(Bounds a, Bounds b) => b.IsEmpty ? a : a.Including(b.Min).Including(b.Max);

    public static Bounds Measure(ModelNode[] nodes, AnimationClip? clip, float time)
    {
        var poses = Array.ConvertAll(nodes, node => node.Transform);
        Span<float> value = stackalloc float[4];
        foreach (var track in (clip?.Tracks ?? []).Where(track => track.Target != TrackTarget.Weights))
        {
            track.Sample(time, value);
            value[..track.Width].CopyTo(track.Within(ref poses[track.Node]));
        }

        var matrices = new Matrix4x4[nodes.Length];
        foreach (var (i, node) in nodes.Index())
        {
            matrices[i] = poses[i].ToMatrix() * (node.Shear ?? Matrix4x4.Identity) *
                (node.Parent < 0 ? Matrix4x4.Identity : matrices[node.Parent]);
        }

        var all = Bounds.Empty;
        foreach (var (i, node) in nodes.Index())
        {
            foreach (var (joint, box) in node.Parts.SelectMany(part => part.Boxes.Index())
                .Where(item => !item.Item.IsEmpty))
            {
                var matrix = node.Skin is { } skin
                    ? skin.InverseBinds[joint] * matrices[skin.Joints[joint]]
                    : matrices[i];
                var half = box.Size / 2;
                var reach = (Vector4.Abs(matrix.X) * half.X) + (Vector4.Abs(matrix.Y) * half.Y) +
                    (Vector4.Abs(matrix.Z) * half.Z);
                all = Union(all, Bounds.Around(Vector3.Transform(box.Center, matrix), 2 * reach.AsVector3()));
            }
        }

        return all;
    }
}

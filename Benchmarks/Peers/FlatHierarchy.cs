using Benchmarks.Scenes;

namespace Benchmarks.Peers;

/// <summary>The floors' transforms: flat arrays, parents before children, recomputed in one loop.</summary>
internal sealed class FlatHierarchy(BoxField field)
{
    private readonly Matrix4x4[] _local = Array.ConvertAll(field.Places, Matrix4x4.CreateTranslation);
    private readonly int[] _parents = [.. Enumerable.Range(0, field.Count).Select(BoxField.ParentOf)];
    private int _frame;

    public Matrix4x4[] World { get; } = new Matrix4x4[field.Count];

    public void MoveAll() => Place(field.Places, BoxField.Drift(++_frame));

    public void Place(Vector3[] places, Vector3 drift)
    {
        var local = _local;
        var parents = _parents;
        var world = World;
        for (var i = 0; i < places.Length; i++)
        {
            local[i].Translation = places[i] + drift;
        }

        world[0] = local[0];
        for (var i = 1; i < world.Length; i++)
        {
            world[i] = local[i] * world[parents[i]];
        }
    }
}

using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Scenes;
using Engine.Graphics.Rendering.Submit;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>One device's tables and draw lists for a scene.</summary>
internal sealed class SceneMirror : Mirror
{
    private const int IdleFrames = 120;

    private readonly Dictionary<(Camera? Camera, bool IsShadow), DrawList> _lists = [];

    public TableMirror Transforms { get; } = new(BufferKind.RowTable, "transforms");

    public TableMirror Values { get; } = new(BufferKind.RowTable, "uniform values");

    public void Sync(Scene scene, long frame)
    {
        Transforms.WriteChanges(Cache, scene.Hierarchy.Transforms.Matrices, scene.Hierarchy.Transforms.Stamps);
        Values.WriteChanges(Cache, scene.Values.All, scene.Values.Stamps);
        Bytes = (long)Transforms.Bytes + Values.Bytes;
        foreach (var (camera, list) in _lists)
        {
            Bytes += list.Table.Bytes;
            if (frame - list.LastFrame > IdleFrames)
            {
                list.Table.Release();
                _lists.Remove(camera);
            }
        }
    }

    public DrawList ListFor(Camera? camera, ProgramCache programs, long frame, bool isShadow = false)
    {
        if (!_lists.TryGetValue((camera, isShadow), out var list))
        {
            _lists[(camera, isShadow)] = list = new(programs);
        }

        list.LastFrame = frame;
        return list;
    }

    public override void Release()
    {
        foreach (var (_, list) in _lists)
        {
            list.Table.Release();
        }

        Transforms.Release();
        Values.Release();
        _lists.Clear();
        Bytes = 0;
    }
}

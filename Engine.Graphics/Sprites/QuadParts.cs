using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Scenes;

namespace Engine.Graphics.Sprites;

/// <summary>Keeps each entity's quads straight in the scene's value table, so that a new tint or frame touches no batch.</summary>
internal sealed class QuadParts(World world, Emitter emitter)
{
    private static readonly int _nameId = UniformNames.IdOf(SpriteMaterials.Quads);
    private readonly ValueTable _table = Scene.Of(world).Values;
    private readonly ValueTable.Allocator _allocator = new(Scene.Of(world).Values);
    private (Material? Material, int Generation, int Row, int Rows)[] _shown = [];

    public void Show(Entity entity, Material material, ReadOnlySpan<Quad> quads)
    {
        Arrays.Grow(ref _shown, entity.Id + 1);
        ref var shown = ref _shown[entity.Id];
        var rows = quads.Length * Quad.Rows;
        if (shown.Material != material || shown.Generation != entity.Generation || shown.Rows != rows)
        {
            Free(entity.Id);
            shown = (material, entity.Generation, _allocator.Allocate(rows), rows);
            EmittedParts.Set(entity, emitter, new Part(SpriteMaterials.Corners, material) { Value = (_nameId, shown.Row, rows) });
        }

        MemoryMarshal.Cast<Quad, UInt4>(quads).CopyTo(_table.Write(shown.Row, rows));
    }

    public void Hide(int id)
    {
        if (id < _shown.Length && _shown[id].Material is not null)
        {
            if (world.EntityAt(id).Generation == _shown[id].Generation)
            {
                EmittedParts.Set(world.EntityAt(id), emitter);
            }

            Free(id);
        }
    }

    private void Free(int id)
    {
        if (_shown[id].Material is not null)
        {
            _allocator.Free(_shown[id].Row, _shown[id].Rows);
            _shown[id] = default;
        }
    }
}

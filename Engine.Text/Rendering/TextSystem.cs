using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Core.Diagnostics;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Scenes;
using Engine.Graphics.Sprites;
using Engine.Text.Atlas;
using Engine.Text.Layout;

namespace Engine.Text.Rendering;

/// <summary>Before each draw of a world, emits parts for the labels that have changed.</summary>
internal sealed class TextSystem
{
    private readonly World _world;
    private readonly ChangeFeed<Label> _labels;
    private readonly IdSet _pending = new();
    private readonly LayoutBatch _batch = new();
    private readonly GlyphWriter _writer = new();
    private readonly List<AtlasMaterials> _atlases = [];
    private ShownLabel?[] _shown = [];
    private bool _hasCheckedSize;

    private TextSystem(World world, GlyphAtlas atlas)
    {
        (_world, _labels) = (world, new(world));
        _atlases.Add(new(atlas));
        Scene.Of(world).Emitters.Add<Label>(Update);
    }

    /// <summary>For labels that name none.</summary>
    public GlyphAtlas Atlas => _atlases[0].Atlas;

    /// <summary>How many times a label has been laid out.</summary>
    public long BuildCount { get; private set; }

    /// <summary>The world's system, started with this atlas if it has none yet.</summary>
    public static TextSystem Of(World world, GlyphAtlas? atlas = null) => world.Service(world => new TextSystem(world, atlas ?? new()));

    private void Update()
    {
        _labels.Collect();
        foreach (var id in _labels.Ids)
        {
            _pending.Add(id);
        }

        _labels.Clear();
        for (var i = _atlases.Count - 1; i >= 0; i--)
        {
            // Another world that shares the atlas may have trimmed it.
            if (_atlases[i].Generation != _atlases[i].Atlas.Generation)
            {
                Refill(_atlases[i]);
            }
        }

        BuildPending();
        for (var i = _atlases.Count - 1; i >= 0; i--)
        {
            var materials = _atlases[i];
            if (materials.Atlas.NeedsTrimming)
            {
                materials.Atlas.Clear();
                Refill(materials);
            }

            materials.BindPages();
            materials.Atlas.Paint();
            if (i > 0 && materials.LabelCount == 0)
            {
                _atlases.RemoveAt(i);
            }
        }
    }

    private void Refill(AtlasMaterials materials)
    {
        materials.Reset();
        foreach (var shown in _shown)
        {
            if (shown?.Materials == materials)
            {
                _pending.Add(shown.Entity.Id);
            }
        }

        BuildPending();
        materials.Atlas.FinishTrimming();
    }

    // If one throws, all stay pending; those that were built are then found to be up to date.
    private void BuildPending()
    {
        _batch.Clear();
        foreach (var id in _pending.Ids)
        {
            if (FindStale(id) is { } shown && _batch.Add(shown, _labels.Find(id)))
            {
                BuildBatch();
            }
        }

        BuildBatch();
        _pending.Clear();
    }

    /// <summary>Null if the entity has no label, or shows it already.</summary>
    private ShownLabel? FindStale(int id)
    {
        Arrays.Grow(ref _shown, id + 1);
        ref var shown = ref _shown[id];
        var hasLabel = !Unsafe.IsNullRef(ref _labels.Find(id));
        if (shown is not null && !(hasLabel && shown.Entity.IsAlive))
        {
            shown.Remove();
            shown = null;
        }

        if (!hasLabel)
        {
            return null;
        }

        shown ??= new(_world.EntityAt(id));
        ref var label = ref _labels.Find(id);
        return shown.Materials?.Atlas.Generation == shown.Generation && label.Placer is null && label == shown.Label ? null : shown;
    }

    private void BuildBatch()
    {
        _batch.LayOut();
        foreach (ref readonly var job in _batch.Jobs)
        {
            try
            {
                Build(job.Shown, job.Label, job.Layout);
            }
            catch (ArgumentException error)
            {
                throw new GraphicsException($"Cannot draw the {job.Label} of {job.Shown.Entity}: {error.Message.TrimEnd('.')}.", error);
            }
        }

        _batch.Clear();
    }

    private void Build(ShownLabel shown, in Label label, TextLayout layout)
    {
        var (materials, look) = (MaterialsOf(label.Atlas ?? Atlas), LabelLook.Of(label));
        var options = materials.Atlas.Options;
        if (look.Reach * options.GlyphSize > options.Padding + 0.001f)
        {
            throw new ArgumentException(
                $"its outline and shadow softness come to {look.Reach} em, but its atlas reaches {(float)options.Padding / options.GlyphSize} em. " +
                "Make them smaller, set InPixels if the width is in pixels, or give it an Atlas with more Padding");
        }

        if (!_hasCheckedSize && label is { HasSize: false, Placement.IsOnScreen: false })
        {
            WarnIfSpeck(shown.Entity, label);
        }

        _writer.Write(label, layout, materials.Atlas);
        shown.Show(label, look, _writer, materials);
        BuildCount++;
    }

    // The default size suits a 3D scene. Only the first label that has it is looked at.
    private void WarnIfSpeck(Entity entity, in Label label)
    {
        var (cameras, pixelExact) = (0, 0);
        _world.Query((in Camera camera) => (cameras, pixelExact) = (cameras + 1, pixelExact + (camera?.Uniforms.Contains(SpriteMaterials.Snaps) == true ? 1 : 0)));
        _hasCheckedSize = true;
        if (cameras > 0 && pixelExact == cameras && entity.WorldMatrix.Y.Length() < 2)
        {
            Log.Write(LogLevel.Warning, $"The {label} of {entity} is {label.Size} units high, which is a speck under Camera.PixelExact. Set its Size in pixels, or give it a Placement on the screen.");
        }
    }

    private AtlasMaterials MaterialsOf(GlyphAtlas atlas)
    {
        foreach (var materials in _atlases)
        {
            if (materials.Atlas == atlas)
            {
                return materials;
            }
        }

        _atlases.Add(new(atlas));
        return _atlases[^1];
    }
}

using Engine.Core.Diagnostics;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Assets;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Sprites;
using Engine.Text.Atlas;
using Engine.Text.Fonts;
using Engine.Text.Layout;

namespace Engine.Text.Rendering;

/// <summary>Lays out the labels that have changed, and draws their glyphs as quads.</summary>
/// <param name="atlas">For labels that name none.</param>
internal sealed class TextSystem(GlyphAtlas atlas) : DrawableEmitter<Label>
{
    private readonly LayoutBatch _batch = new(MaxPrepared);
    private readonly GlyphWriter _writer = new();
    private readonly List<AtlasUse> _atlases = [new(atlas)];
    private RemovalLog<Label> _removals = null!;

    // By entity id.
    private Shown[] _shown = [];
    private bool _hasCheckedSize;

    public GlyphAtlas Atlas => atlas;

    /// <summary>How many times a label has been laid out.</summary>
    public long BuildCount { get; private set; }

    protected override int Order => 100;

    /// <summary>The world's system, started with this atlas if it has none yet.</summary>
    public static TextSystem Of(World world, GlyphAtlas? atlas = null) =>
        world.TryGetPlugin<TextSystem>(out var system) ? system : world.Use(new TextSystem(atlas ?? new()));

    public override void Start(World world)
    {
        base.Start(world);
        _removals = world.TrackRemovals<Label>();
        world.Assets.Register(Font.AssetType);
    }

    protected override void Update()
    {
        while (_removals.TryTake(out var entity, out _))
        {
            Forget(entity.Id);
        }

        for (var i = _atlases.Count - 1; i >= 0; i--)
        {
            // Another world that shares the atlas may have trimmed it.
            if (_atlases[i].Generation != _atlases[i].Atlas.Generation)
            {
                Refill(_atlases[i]);
            }
        }

        EmitChanged();
        for (var i = _atlases.Count - 1; i >= 0; i--)
        {
            var use = _atlases[i];
            if (use.Atlas.NeedsTrimming)
            {
                use.Atlas.Clear();
                Refill(use);
            }

            use.Atlas.Paint();
            if (i > 0 && use.Labels == 0)
            {
                _atlases.RemoveAt(i);
            }
        }
    }

    protected override void Prepare(ReadOnlySpan<Entity> entities)
    {
        _batch.Clear();
        foreach (var entity in entities)
        {
            ref readonly var label = ref entity.Read<Label>();
            if (label.Size > 0 && !IsShown(entity, label))
            {
                _batch.Add(entity, label);
            }
        }

        _batch.LayOut();
    }

    protected override void Emit(Entity entity, in Label label, DrawableWriter output)
    {
        if (label.Size == 0)
        {
            Forget(entity.Id);
            return;
        }

        if (_batch.Take(entity) is not { } layout)
        {
            output.KeepPrevious();
            return;
        }

        try
        {
            Show(entity, label, layout, output);
        }
        catch (ArgumentException error)
        {
            throw new GraphicsException($"Cannot draw the {label} of {entity}: {error.Message.TrimEnd('.')}.", error);
        }
    }

    private static void RequireReach(in Label label, GlyphAtlas atlas)
    {
        var edges = GlyphWriter.EdgesOf(label, atlas);
        var reach = edges.OutlineWidth + edges.ShadowSoftness;
        var options = atlas.Options;
        if (reach * options.GlyphSize > options.Padding + 0.001f)
        {
            throw new ArgumentException(
                $"its outline and shadow softness come to {reach} em, but its atlas reaches " +
                $"{(float)options.Padding / options.GlyphSize} em. " +
                $"Make them smaller, set InPixels if the width is in " +
                "pixels, or give it an Atlas with more Padding");
        }
    }

    private void EmitChanged()
    {
        base.Update();
        _batch.Clear();
    }

    /// <summary>Emits again all labels of an atlas whose glyphs have moved.</summary>
    private void Refill(AtlasUse use)
    {
        foreach (ref var shown in _shown.AsSpan())
        {
            if (shown.Atlas == use)
            {
                Invalidate(shown.Entity);
            }
        }

        EmitChanged();
        use.Generation = use.Atlas.Generation;
        use.Atlas.FinishTrimming();
    }

    private bool IsShown(Entity entity, in Label label)
    {
        if (entity.Id >= _shown.Length || label.Placer is not null)
        {
            return false;
        }

        ref var shown = ref _shown[entity.Id];
        return shown.Atlas?.Atlas.Generation == shown.Generation && label == shown.Label;
    }

    private void Show(Entity entity, in Label label, TextLayout layout, DrawableWriter output)
    {
        var use = UseOf(label.Atlas ?? atlas);
        RequireReach(label, use.Atlas);
        if (!_hasCheckedSize && label is { HasSize: false, Placement.IsOnScreen: false })
        {
            WarnIfSpeck(entity, label);
        }

        if (entity.Id >= _shown.Length)
        {
            Array.Resize(ref _shown, entity.Id + 16 + (entity.Id / 4));
        }

        var quadsBefore = _shown[entity.Id].Quads;
        Forget(entity.Id);
        var quads = _writer.Write(label, layout, use.Atlas, quadsBefore, output);
        _shown[entity.Id] = new(entity, label, use, use.Atlas.Generation, quads);
        use.Labels++;
        BuildCount++;
    }

    private void Forget(int id)
    {
        if (id < _shown.Length && _shown[id].Atlas is { } use)
        {
            use.Labels--;
            _shown[id] = default;
        }
    }

    // The default size suits a 3D scene. Only the first label that has it is looked at.
    private void WarnIfSpeck(Entity entity, in Label label)
    {
        _hasCheckedSize = true;
        var cameras = 0;
        var pixelExact = 0;
        World.Query((in Camera camera) =>
        {
            cameras++;
            pixelExact += camera?.SnapsToPixels == true ? 1 : 0;
        });
        if (cameras > 0 && pixelExact == cameras && entity.WorldMatrix.Y.Length() < 2)
        {
            Log.Write(
                LogLevel.Warning,
                $"The {label} of {entity} is {label.Size} units high, which is a speck under Camera.PixelExact. " +
                "Set its Size in pixels, or give it a Placement on the screen.");
        }
    }

    private AtlasUse UseOf(GlyphAtlas wanted)
    {
        foreach (var use in _atlases)
        {
            if (use.Atlas == wanted)
            {
                return use;
            }
        }

        _atlases.Add(new(wanted));
        return _atlases[^1];
    }

    /// <summary>What was last emitted for an entity, and the generation of the atlas that its quads refer to.</summary>
    private record struct Shown(Entity Entity, Label Label, AtlasUse? Atlas, int Generation, int Quads);

    private sealed class AtlasUse(GlyphAtlas atlas)
    {
        public GlyphAtlas Atlas => atlas;

        /// <summary>The atlas's generation that all its labels are built for.</summary>
        public int Generation { get; set; } = atlas.Generation;

        public int Labels { get; set; }
    }
}

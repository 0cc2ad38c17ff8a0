using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Scenes;

namespace Engine.Graphics.Sprites;

internal sealed class StartsSpritesAttribute : StartsSystemAttribute
{
    public override void Start(World world) => world.Service(static world => new SpriteSystem(world));
}

/// <summary>Plays flip books, and emits quads for the sprites and panels that have changed.</summary>
internal sealed class SpriteSystem
{
    private readonly World _world;
    private readonly SpriteMaterials _materials = new();
    private readonly ChangeFeed<Sprite> _sprites;
    private readonly ChangeFeed<Panel> _panels;
    private readonly QuadParts _spriteParts;
    private readonly QuadParts _panelParts;
    private readonly List<Quad> _cells = [];
    private double _playedUntil;

    public SpriteSystem(World world)
    {
        (_world, _sprites, _panels, _playedUntil) = (world, new(world), new(world), world.Elapsed);
        (_spriteParts, _panelParts) = (new(world, Emitter.Sprite), new(world, Emitter.Panel));
        Scene.Of(world).Emitters.Add<Sprite>(Update);
    }

    private static Vector4 PlaceOf(Placement placement) => new(placement.Mode, placement.Anchor.X, placement.Anchor.Y, 0);

    private void Update()
    {
        PlayFlipBooks();
        _sprites.Collect();
        foreach (var id in _sprites.Ids)
        {
            if (Unsafe.IsNullRef(ref _sprites.Find(id)))
            {
                _spriteParts.Hide(id);
            }
            else
            {
                Show(_world.EntityAt(id), _sprites.Find(id));
            }
        }

        _sprites.Clear();
        _panels.Collect();
        foreach (var id in _panels.Ids)
        {
            if (Unsafe.IsNullRef(ref _panels.Find(id)))
            {
                _panelParts.Hide(id);
            }
            else
            {
                Show(_world.EntityAt(id), _panels.Find(id));
            }
        }

        _panels.Clear();
    }

    private void PlayFlipBooks()
    {
        (var seconds, _playedUntil) = ((float)(_world.Elapsed - _playedUntil), _world.Elapsed);
        foreach (var chunk in _world.Chunks(EntitiesWith<FlipBook, Sprite>.Description))
        {
            var books = chunk.Get<FlipBook>();
            var sprites = chunk.Read<Sprite>();
            for (var i = 0; i < books.Length; i++)
            {
                var frame = books[i].Frames is not null ? books[i].Advance(seconds) : throw new GraphicsException($"The FlipBook of {chunk.EntityAt(i)} has no frames. Give its constructor some.");
                if (sprites[i].Region != frame)
                {
                    chunk.EntityAt(i).Get<Sprite>().Region = frame;
                }
            }
        }
    }

    private void Show(Entity entity, Sprite sprite)
    {
        var (region, box) = (sprite.Source, sprite.Bounds);
        if (sprite.Texture is not { } texture || !new PixelRect(0, 0, texture.Width, texture.Height).Contains(region))
        {
            throw new GraphicsException($"The Sprite of {entity} has no texture, or its region {region} does not fit the one that it was given. Set Texture, then Region.");
        }

        var (left, right) = sprite.FlipX ? (region.X + region.Width, region.X) : (region.X, region.X + region.Width);
        var (top, bottom) = sprite.FlipY ? (region.Y + region.Height, region.Y) : (region.Y, region.Y + region.Height);
        _spriteParts.Show(
            entity,
            _materials.For(texture, sprite.Placement, sprite.SortLayer, sprite.Blend ?? Blend.Alpha, repeats: false),
            [new(new(box.Min.X, box.Max.Y, box.Max.X, box.Min.Y), new(left, top, right, bottom), sprite.Color.ToVector4(), PlaceOf(sprite.Placement))]);
    }

    private void Show(Entity entity, Panel panel)
    {
        var (patch, box) = (panel.Patch ?? throw new GraphicsException($"The Panel of {entity} has no nine-patch. Give its constructor one."), panel.Bounds);
        _cells.Clear();
        for (var row = 0; row < patch.Rows.Slices.Length; row++)
        {
            for (var column = 0; column < patch.Columns.Slices.Length; column++)
            {
                var (across, down) = (patch.Columns.Slices[column], patch.Rows.Slices[row]);
                _cells.Add(new(
                    new(box.Min.X + patch.Columns.Edge(column, panel.Size.X), box.Max.Y - patch.Rows.Edge(row, panel.Size.Y),
                        box.Min.X + patch.Columns.Edge(column + 1, panel.Size.X), box.Max.Y - patch.Rows.Edge(row + 1, panel.Size.Y)),
                    new(across.Start, down.Start, across.Start + across.Length, down.Start + down.Length),
                    panel.Color.ToVector4(),
                    PlaceOf(panel.Placement) with { W = 1 }));
            }
        }

        _panelParts.Show(entity, _materials.For(SpriteMaterials.TextureOf(patch), panel.Placement, panel.SortLayer, Blend.Alpha, repeats: true), CollectionsMarshal.AsSpan(_cells));
    }
}

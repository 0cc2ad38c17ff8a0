using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Extract;

namespace Engine.Graphics.Sprites;

/// <summary>Plays flip books, and draws each sprite as one quad.</summary>
internal sealed class SpriteEmitter : DrawableEmitter<Sprite>
{
    private SpriteRewriter? _rewriter;
    private double _playedUntil;

    protected override int Order => -1;

    public override void Start(World world)
    {
        base.Start(world);
        _playedUntil = world.Time.Elapsed;
    }

    protected override void Update()
    {
        if (!World.IsLookingAhead)
        {
            PlayFlipBooks();
        }

        base.Update();
    }

    protected override void Emit(Entity entity, in Sprite sprite, DrawableWriter output)
    {
        var region = sprite.Source;
        if (sprite.Texture is not { } texture || !QuadRows.Fits(region, texture))
        {
            throw Unfit(entity, region);
        }

        var corners = sprite.CornersFor(region);
        var topLeft = new Vector2(corners.X, corners.Y);
        var bottomRight = new Vector2(corners.Z, corners.W);
        var style = new QuadStyle { Placement = sprite.Placement, SortLayer = sprite.SortLayer, Blend = sprite.Blend };
        var quad = new SpriteQuad(topLeft, bottomRight, region, sprite.Color)
        {
            FlipX = sprite.FlipX,
            FlipY = sprite.FlipY,
        };
        output.AddQuads(texture, style, new ReadOnlySpan<SpriteQuad>(in quad));
    }

    private protected override ReadOnlySpan<int> RewriteInPlace(ChangeFeed<Sprite> changes, DrawableWriter output)
    {
        _rewriter ??= new(Scene.Of(World), changes, output.Emitter);
        return _rewriter.Run();
    }

    private static GraphicsException Unfit(Entity entity, PixelRect region) => new(
        $"The Sprite of {entity} has no texture, or its region {region} does not fit the one that it was given. " +
        "Set Texture, then Region.");

    private void PlayFlipBooks()
    {
        var seconds = (float)(World.Time.Elapsed - _playedUntil);
        _playedUntil = World.Time.Elapsed;
        foreach (var chunk in World.Chunks(EntitiesWith<FlipBook, Sprite>.Description))
        {
            var books = chunk.Get<FlipBook>();
            var sprites = chunk.Read<Sprite>();
            for (var i = 0; i < books.Length; i++)
            {
                if (books[i].Frames is null)
                {
                    throw new GraphicsException(
                        $"The FlipBook of {chunk.EntityAt(i)} has no frames. Give its constructor some.");
                }

                var frame = books[i].Advance(seconds);
                if (sprites[i].Region != frame)
                {
                    chunk.EntityAt(i).Get<Sprite>().Region = frame;
                }
            }
        }
    }
}

using Engine.Graphics.Materials;
using Engine.Graphics.Sprites;
using static Engine.Graphics.Tests.Sprites.Flats;

namespace Engine.Graphics.Tests.Sprites;

public class SpriteOrderTests
{
    [Theory, BothBackends]
    public void WhatStandsLowerIsInFrontAndTakesItsChildrenAlong(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.Add(Camera.PixelExact());
        var hero = scene.World.Create(Block(Red), new SortByY(), Transform.At(0, -2));
        scene.World.Create(Block(Blue, 4), Transform.At(0, 6)).SetParent(hero);
        var tree = scene.World.Create(Block(Green), new SortByY(), Transform.At(0, 2));
        scene.World.Create(Block(Color.White, 60));
        scene.Draw().Shows(Red).Shows(32, 28, Blue).Shows(8, 8, Color.White);
        tree.Get<Transform>().Position.Y = -3;
        scene.Draw().Shows(Green).Shows(32, 28, Green);
        hero.Get<Sprite>().SortLayer = 1;
        scene.Draw().Shows(Red);
        hero.Get<Sprite>().SortLayer = 0;
        tree.Remove<SortByY>();
        scene.Draw().Shows(Red);
    });

    [Theory, BothBackends]
    public void NothingFartherShowsThroughANearerThingOfTheOtherKind(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.Add(Camera.Perspective(Angle.Degrees(60)), Transform.LookAt(new(1, 1, 6), default));
        var flat = scene.World.Create(Block(Red, 4) with { SortLayer = 9 }, Transform.Identity);
        var blended =
            Material.From(new Surface { Color = Green, Shading = Shading.Unlit, AlphaMode = AlphaMode.Blend });
        scene.World.Create(Shape.Rectangle(4, 4), blended, Transform.At(0, 0, 1));
        scene.Draw().Shows(Green);
        flat.Get<Transform>().Position.Z = 2;
        scene.Draw().Shows(Red);
        scene.World.Create(
            Block(Blue, 4) with { Placement = Placement.Billboard, SortLayer = -9 }, Transform.At(0, 0, 3));
        scene.Draw().Shows(Blue);
    });

    [Theory, BothBackends]
    public void APictureOnItsParentStaysOnTopFromAnyAngle(Backend backend) => Gpu.Run(backend, scene =>
    {
        var camera = scene.Add(Camera.Perspective(Angle.Degrees(60)));
        var sign = scene.World.Create(Block(Red, 6), Transform.Identity.Rotated(Vector3.UnitY, Angle.Degrees(30)));
        var icon = scene.World.Create(Block(Green, 2), Transform.At(1.5f, 0)).SetParent(sign);
        foreach (var x in (float[])[-5, 0, 5, 20])
        {
            camera.Set(Transform.LookAt(new(x, 1, 8), icon.WorldPosition));
            scene.Draw().Shows(Green);
        }
    });

    [Theory, BothBackends]
    public void SortedSpritesOfManyTexturesShareFewDrawsAndKeepTheirOwn(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.Add(Camera.PixelExact());
        Color ColorOf(int i) => new(i % 8 / 7f, 1, 0);
        Texture[] textures = [.. Enumerable.Range(0, 8).Select(i => new Texture(Fixtures.Solid(ColorOf(i), 1 + i)))];
        for (var i = 0; i < 6400; i++)
        {
            scene.World.Create(
                new Sprite(textures[i % 8]) { Size = new(1, 4), SortLayer = i * 7 % 100 },
                Transform.At((i % 64) - 31.5f, 0));
        }

        var picture = scene.Draw();
        Assert.All(Enumerable.Range(0, 64), x => picture.Shows(x, 32, ColorOf(x)));
        Assert.Equal(1, scene.Renderer.Statistics.DrawCalls);

        // Enough of them for several threads to take the new tints in.
        var tint = 0f;
        Action<World> retint = world => world.Query((ref Sprite sprite) => sprite.Color = new(1, tint, 1));
        for (; tint < 1; tint += 0.4f)
        {
            retint(scene.World);
            picture = scene.Draw();
            Assert.All(Enumerable.Range(0, 64), x => picture.Shows(x, 32, ColorOf(x) with { G = tint }));
        }
    });

    [Theory, BothBackends]
    public void EachPropertyOfADrawnSpriteCanChange(Backend backend) => Gpu.Run(backend, scene =>
    {
        var halves = new Texture(Paint(16, 16, (x, y) => x < 8 ? Red : y < 8 ? Green : Blue), Sampler.NearestClamp);
        var plain = new Sprite(halves) { Size = new(16) };
        Sprite[] changes =
        [
            plain with { FlipX = true },
            plain with { FlipY = true },
            plain with { Region = new(4, 0, 8, 8) },
            plain with { Size = new(30) },
            plain with { Pivot = Vector2.Zero },
            plain with { Texture = White },
            plain with { Blend = Blend.Additive },
            plain with { SortLayer = -1 },
            plain with { Placement = Placement.TopLeft }, plain with { Color = Color.Gray },
        ];
        foreach (var changed in changes)
        {
            var (before, after) = DrawBoth(plain, changed);
            Assert.NotEqual(0, PixelAssert.Differing(before, after));
            Assert.Equal(0, PixelAssert.Differing(DrawBoth(changed, changed).Before, after));
        }

        (Image Before, Image After) DrawBoth(Sprite first, Sprite second)
        {
            using var own = new TestScene(scene.Renderer);
            own.Add(Camera.PixelExact());
            own.World.Create(Block(Color.Gray, 10));
            var entity = own.World.Create(first);
            var before = own.Draw();
            entity.Set(second);
            return (before, own.Draw());
        }
    });
}

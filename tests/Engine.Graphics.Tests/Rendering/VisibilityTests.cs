using Engine.Core.Data;
using Engine.Graphics.Materials;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Rendering.Visibility;
using Engine.Graphics.Tests.Sprites;
using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Rendering;

[HotLoops]
public class VisibilityTests
{
    [Theory, InlineData(1), InlineData(2)]
    public void TheTreeFindsWhatALookAtEveryBoxFinds(int seed)
    {
        var random = new Random(seed);
        var tree = new BoxTree();
        Dictionary<int, Bounds> boxes = [];
        Vector3 Anywhere() => new Vector3(random.NextSingle(), random.NextSingle(), random.NextSingle()) * 200;
        var mostSeen = 0;
        for (var round = 0; round < 40; round++)
        {
            // It fills, nearly empties, and fills again.
            var shareKept = round / 10 % 2 == 0 ? 0.9f : 0.02f;
            for (var edit = 0; edit < 2000; edit++)
            {
                var id = random.Next(1, 5000);
                Assert.Equal(boxes.Remove(id), tree.Remove(id));
                if (random.NextSingle() < shareKept)
                {
                    var corner = Anywhere();
                    boxes[id] = new(corner, corner + (Anywhere() * MathF.Pow(random.NextSingle(), 8) / 2));
                    tree.Add(id, boxes[id]);
                }
            }

            var frustum = new Frustum(
                Matrix4x4.CreateLookAt(Anywhere(), Anywhere(), Vector3.UnitY),
                Matrix4x4.CreatePerspectiveFieldOfView(1, 1, 1, 90),
                default);
            var found = new BitSet();
            found.Grow(5000);
            tree.FindSeen(frustum, null, found);
            Assert.All(boxes, box => Assert.Equal(frustum.Sees(box.Value), found.Contains(box.Key)));
            Assert.Equal(boxes.Values.Count(box => frustum.Sees(box)), found.CountMembers());
            mostSeen = Math.Max(mostSeen, found.CountMembers());
        }

        Assert.InRange(mostSeen, 100, 2000);
    }

    [Theory, BothBackends]
    public void AThingIsFoundWhereItIsWhetherItRestsOrMoves(Backend backend) => WithCamera(backend, scene =>
    {
        var thing = scene.World.Create(Square, Flats.Red, Transform.Identity);
        foreach (var rest in (int[])[1, 30, 1, 30])
        {
            foreach (var x in (float[])[50, 0])
            {
                thing.Set(Transform.At(x, 0));
                for (var frame = 0; frame < rest; frame++)
                {
                    scene.Draw().Shows(x == 0 ? Flats.Red : Color.Black);
                    Assert.Equal(x == 0 ? 0 : 1, scene.Renderer.Statistics.Culled);
                }
            }
        }
    });

    [Theory, BothBackends]
    public void EachCameraDrawsTheLevelForItsOwnDistance(Backend backend) => Gpu.Run(backend, scene =>
    {
        var camera = scene.Add(Camera.Orthographic(2), Transform.Identity);
        var levels = new LevelsOfDetail(new(Square, 10), new(Full, 20));
        var parent = scene.World.Create(Transform.Identity);
        scene.World.Create(levels, Flats.Red).SetParent(parent);
        Assert.Equal([1024, 1024, 4096, 4096, 0], InkFrom(1, 9.9f, 10, 19.9f, 20));
        parent.Set(new DrawDistance(max: 15, min: 5));
        Assert.Equal([0, 1024, 4096, 0], InkFrom(4, 5, 14, 15));
        Assert.Throws<ArgumentException>(() => new LevelsOfDetail(new(Square, 10), new(Full, 5)))
            .Names("Level 1", "nearest first");

        int[] InkFrom(params float[] distances) => Array.ConvertAll(distances, distance =>
        {
            camera.Set(Transform.At(0, 0, distance));
            return scene.Draw().Count(color => color == Flats.Red);
        });
    });

    [Theory, BothBackends]
    public void ARoamingCameraDrawsWhatIsInViewAndAllocatesNothing(Backend backend) => Gpu.Run(backend, scene =>
    {
        var camera = scene.Add(Camera.Orthographic(20), Transform.Identity);
        Shape[] meshes = [.. Enumerable.Range(0, 16).Select(i => Shape.Box(0.5f + (i / 50f)))];
        Material[] materials =
        [
            .. Enumerable.Range(0, 3)
                .Select(i =>
                    Material.From(new Surface { ColorMap = new Texture(Solid(Color.White)), Shading = Shading.Unlit })),
        ];
        var random = new Random(1);
        for (var i = 0; i < 20_000; i++)
        {
            scene.World.Create(
                meshes[random.Next(16)], materials[random.Next(3)], Transform.At(i % 1000, (i / 1000) - 10));
        }

        var x = 20f;
        Assert.Equal(0, Allocations.Measure(Roam, runs: 100));
        Assert.InRange(scene.Renderer.Statistics.Shapes, 400, 500);
        Assert.InRange(scene.Renderer.Statistics.DrawCalls, 3, scene.Renderer.Device.HasMultiDraw ? 3 : 48);
        Assert.InRange(scene.Renderer.Statistics.UploadedBytes, 1, 32_000);

        void Roam()
        {
            camera.Get<Transform>().Position.X = x += 1.3f;
            scene.Renderer.Draw(scene.World);
        }
    });

    [Theory, BothBackends]
    public void OnlySkinsWhoseShadowsCanBeSeenCastThem(Backend backend) => Gpu.Run(backend, scene =>
    {
        using var flag = SkinnedFlag.Load();
        var camera = scene.Add(Camera.Perspective(Angle.Degrees(40), 1, 20), background: Color.White);
        scene.World.Create(
            new DirectionalLight(Color.White) { CastsShadows = true, ShadowDistance = 20, ShadowMapSize = 1024 },
            Transform.LookAt(new(1, 1, 1), default));
        scene.World.Create(
            Shape.Rectangle(99, 99, Facing.PositiveY), Material.Lit(Color.White), new CastsShadow(false));
        Enumerable.Range(0, 400)
            .ToList()
            .ForEach(i => flag.Spawn(scene.World, Transform.At((i % 20 * 2) - 20, 5, (i / 20 * 2) - 20)));
        for (var turn = 0; turn < 6; turn++)
        {
            camera.Set(Transform.LookAt(new(0, 3, 0), new(6 * MathF.Sin(turn), 0, 6 * MathF.Cos(turn))));
            scene.Renderer.IsBatching = true;
            var culled = scene.Draw();
            Assert.InRange(scene.Renderer.Statistics.Shapes, 10, 150);
            Assert.InRange(culled.Count(color => color.R < 0.6f), 50, 3000);
            scene.Renderer.IsBatching = false;
            Assert.Equal(0, PixelAssert.Differing(scene.Draw(), culled));
        }
    });

    [Theory, BothBackends]
    public void EditingAShapeThatNothingDrawsCostsAFrameNothing(Backend backend) => WithCamera(backend, scene =>
    {
        var unused = Shape.Box();
        Enumerable.Range(0, 500).ToList().ForEach(i => scene.World.Create(Square, Transform.At(0, 0, i / 1000f)));
        scene.Draw();
        var view = Scene.Of(scene.World)
            .MirrorOn<Graphics.Rendering.Submit.DeviceScene>(scene.Renderer.Cache)
            .ViewFor(new(new(1), 1), scene.Renderer.Programs);
        var versions = (view.List.Phases[1].Version, scene.Renderer.Cache.ShapeEdits);
        unused.Bounds = new(new(-2), new(2));
        scene.Draw();
        Assert.NotEqual(0, versions.Version);
        Assert.Equal(versions, (view.List.Phases[1].Version, scene.Renderer.Cache.ShapeEdits));
        Assert.Equal(0, scene.Renderer.Statistics.UploadedBytes);
    });
}

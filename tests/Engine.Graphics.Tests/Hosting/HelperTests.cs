using Engine.Graphics.Hosting;
using Engine.Graphics.Sprites;
using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Hosting;

public class HelperTests
{
    [Theory, BothBackends]
    public void PickingFindsTheEntityThatEachPixelShows(Backend backend) => Gpu.Run(backend, scene =>
    {
        var random = new Random(3);
        var world = scene.World;
        var camera = world.Create(
            Camera.Perspective(Angle.Degrees(60), far: float.PositiveInfinity),
            Transform.LookAt(new(1, 2, 4), Vector3.Zero));
        camera.Read<Camera>().Background = Color.Black;
        for (var i = 1; i <= 12; i++)
        {
            var pose = Transform.At(
                3 * (new Vector3(random.NextSingle(), random.NextSingle(), random.NextSingle()) - new Vector3(0.5f)))
                .Rotated(Vector3.One, Angle.Degrees(50 * i));
            world.Create(
                i % 2 == 0 ? Shape.Box() : Shape.Cylinder(), pose.Scaled(1, 0.5f, 1.5f), Color.FromBytes((byte)i, 0, 0))
                .SetEnabled(i != 5);
        }

        var image = scene.Draw();
        var agreeing = 0;
        var hits = 0;
        for (var i = 0; i < 64 * 64; i += 3)
        {
            var pixel = new Vector2(i % 64, i / 64) + new Vector2(0.5f);
            var isHit = world.TryPick(camera.ScreenToRay(pixel, new(64, 64)), out var hit);
            agreeing =
                agreeing + (image.GetPixel(i % 64, i / 64) == (isHit ? hit.Entity.Read<Color>() : Color.Black) ? 1 : 0);
            hits = hits + (isHit ? 1 : 0);
            Assert.True(
                !isHit ||
                (camera.TryWorldToScreen(hit.Point, new(64, 64), out var back) &&
                    Vector2.Distance(back, pixel) < 0.01f));
        }

        Assert.InRange(agreeing, 1360, 1366);
        Assert.InRange(hits, 200, 1200);
        Assert.False(camera.TryWorldToScreen(new(2, 4, 8), new(64, 64), out _));
    });

    [Fact]
    public void PickingTakesTheTopmostSprite()
    {
        using var world = new World();
        var camera = world.Create(Camera.PixelExact(2));
        var texture = new Texture(Solid(Color.Red, 8));
        var top = world.Create(new Sprite(texture) { SortLayer = 1 }, Transform.At(4, 0));
        var under = world.Create(new Sprite(texture));
        Entity At(float x) =>
            world.TryPick(camera.ScreenToRay(new(x, 50), new(100, 100)), out var hit) ? hit.Entity : Entity.None;
        Assert.Equal([Entity.None, under, top], [At(41), At(43), At(51)]);
    }

    [Theory, BothBackends]
    public void DebugLinesShowOverTheSceneForOneFrame(Backend backend) => WithCamera(backend, scene =>
    {
        scene.Fill(Color.Blue, z: 0.9f);
        scene.World.DebugLines.Box(Bounds.Around(new(1 / 64f), Vector3.One), Color.Yellow);
        scene.World.TryPick(new(default, Vector3.UnitZ), out _);
        scene.Draw().Shows(16, 32, Color.Yellow).Shows(32, 47, Color.Yellow).Shows(Color.Blue);
        scene.Draw().Shows(16, 32, Color.Blue);
    });
}

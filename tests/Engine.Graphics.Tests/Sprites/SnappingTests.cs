using Engine.Graphics.Sprites;
using static Engine.Graphics.Tests.Sprites.Flats;

namespace Engine.Graphics.Tests.Sprites;

public class SnappingTests
{
    [Theory, BothBackends]
    public void StillThingsKeepTheirDistancesAsTheCameraGlides(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.Renderer.Resize(129, 64);
        var camera = scene.Add(Camera.PixelExact(3));
        scene.World.Create(Block(Red, 6), Transform.At(4990.2f, 0));
        scene.World.Create(Block(Green, 5), Transform.At(5000, 0));
        scene.World.Create(Shape.Rectangle(4, 4), Blue, Transform.At(5010.1f, 0));
        HashSet<(int, int)> distances = [];
        HashSet<int> places = [];
        for (var frame = 0; frame < 30; frame++)
        {
            camera.Set(Transform.At(5000 + (frame * 0.071f), 0));
            var picture = scene.Draw();
            var red = picture.FirstColumnOf(Red);
            distances.Add((picture.FirstColumnOf(Green) - red, picture.FirstColumnOf(Blue) - red));
            places.Add(red);
        }

        Assert.Single(distances);
        Assert.Equal(7, places.Count);
    });

    [Theory, BothBackends]
    public void ASpriteThatTheCameraFollowsKeepsItsPlace(Backend backend) => Gpu.Run(backend, scene =>
    {
        var hero = scene.World.Create(Block(Red), Transform.Identity);
        scene.Add(Camera.PixelExact(2)).SetParent(hero);
        for (var frame = 0; frame < 30; frame++)
        {
            hero.Set(Transform.At(frame * 0.05f, frame * -0.125f));
            scene.Draw().Shows(16, 16, Red).Shows(47, 47, Red).Shows(15, 32, Color.Black).Shows(32, 15, Color.Black);
        }
    });

    [Theory, BothBackends]
    public void TilesNeverGapAtAnyScale(Backend backend) => Gpu.Run(backend, scene =>
    {
        var camera = scene.Add(Camera.PixelExact());
        var map = scene.World.Create(Transform.Identity);
        for (var i = 0; i < 40 * 40; i++)
        {
            scene.World.Create(Block(Green, 7), Transform.At(((i % 40) - 20) * 7, ((i / 40) - 20) * 7)).SetParent(map);
        }

        for (var step = 0; step < 60; step++)
        {
            var middle = new Vector3(step % 3 * 4000.49f, step * 0.49f, 0);
            map.Set(Transform.At(middle).Scaled(0.37f + (step * 0.07f)));
            camera.Set(Transform.At(middle + new Vector3(step * 0.013f, 0.5f, 0)));
            camera.Read<Camera>().SnapsToPixels = step % 2 == 0;
            Assert.Equal(64 * 64, scene.Draw().Count(color => color == Green));
        }
    });
}

using Engine.Graphics.Materials;
using Engine.Graphics.Sprites;
using static Engine.Graphics.Tests.Materials.Stage;

namespace Engine.Graphics.Tests.Materials;

public sealed class FogTests
{
    [Theory, BothBackends]
    public void FogLeavesFivePercentAtItsDistance(Backend backend) => Gpu.Run(backend, scene =>
    {
        var camera = scene.World.Create(Camera.Perspective(Angle.Degrees(10)), Transform.At(0, 0, 10));
        var wall = scene.World.Create(Shape.Rectangle(4, 4), Material.Lit(Color.Red));
        var fog = new Fog(Color.Blue, distance: 10);
        scene.World.Create(fog, new AmbientLight(Color.White, 1));
        scene.Draw().Shows(Shown(0.05f, 0, 0.95f));
        fog.Start = 5;
        var left = MathF.Sqrt(0.05f);
        scene.Draw().Shows(Shown(left, 0, 1 - left));
        wall.Set(Material.Unlit(Color.Red));
        scene.Draw().Shows(Shown(left, 0, 1 - left));

        camera.Add(new Fog(Color.Green, distance: 10));
        scene.Draw().Shows(Shown(0.05f, 0.95f, 0));
        wall.Add(new Uniforms().Set("uFogStrength", 0f));
        scene.Draw().Shows(Color.Red);
    });

    [Theory, BothBackends]
    public void FogThatThinsWithHeightIsIntegratedAlongTheRay(Backend backend) => Gpu.Run(backend, scene =>
    {
        var camera = scene.World.Create(Camera.Perspective(Angle.Degrees(0.1f)), Transform.Identity);
        var ball = scene.World.Create(Shape.Sphere(0.1f), Material.Unlit(), Transform.Identity);
        scene.World.Create(new Fog(Color.Black, distance: 20) { BaseHeight = 2, HalvingHeight = 3, Start = 1 });
        foreach (var (eyeHeight, ballHeight) in new[] { (9f, 1f), (0, 12), (5, 5) })
        {
            Vector3 eye = new(0, eyeHeight, 10), target = new(0, ballHeight, 0);
            camera.Set(Transform.LookAt(eye, target));
            ball.Set(Transform.At(0, ballHeight));
            var step = (Vector3.Distance(eye, target) - 1.05f) / 100;
            var heights = Enumerable.Range(0, 100).Select(
                i => eyeHeight + (Vector3.Normalize(target - eye).Y * (1 + ((i + 0.5f) * step))));
            var thickness = heights.Sum(height => MathF.Pow(0.5f, (height - 2) / 3)) * step;
            scene.Draw().Shows(Shown(MathF.Pow(0.05f, thickness / 20)));
        }
    });

    [Theory, BothBackends]
    public void QuadsInTheWorldAreFoggedAndThoseOnTheScreenAreNot(Backend backend) => Gpu.Run(backend, scene =>
    {
        var lens = Camera.Perspective(Angle.Degrees(10));
        lens.Background = Color.Black;
        var camera = scene.World.Create(lens, Transform.At(0, 0, 10), new Fog(Color.Blue, distance: 10));
        var sprite = new Sprite(Stripes(Color.Red)) { Size = new(20), Placement = Placement.Billboard };
        var entity = scene.World.Create(sprite);
        scene.Draw().Shows(Shown(0.05f, 0, 0.95f));
        camera.Set(Camera.Orthographic(2));
        scene.Draw().Shows(8, 8, Shown(0.05f, 0, 0.95f));

        camera.Set(lens);
        entity.Get<Sprite>().Blend = Blend.Additive;
        scene.Draw().Shows(new(0.05f, 0, 0));
        entity.Get<Sprite>().Placement = Placement.Center;
        scene.Draw().Shows(Color.Red);
    });

    [Theory, BothBackends]
    public void FogHidesTheHorizonAndNotTheSkyAbove(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.World.Create(Camera.Perspective(Angle.Degrees(60)), Transform.Identity);
        var fog = new Fog(Color.Red);
        scene.World.Create(Skybox.Generate(1, _ => Color.Blue), fog);
        scene.Draw().Shows(32, 8, Color.Blue).Shows(Color.Red).Shows(32, 60, Color.Red);
        fog.HorizonAngle = default;
        scene.Draw().Shows(Color.Blue);
    });
}

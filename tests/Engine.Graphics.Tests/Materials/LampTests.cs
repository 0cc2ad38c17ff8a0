using Engine.Graphics.Materials;
using static Engine.Graphics.Tests.Materials.Stage;

namespace Engine.Graphics.Tests.Materials;

public sealed class LampTests
{
    [Theory, BothBackends]
    public void AThousandLampsGiveTheSumOfThemAllThroughAnyCamera(Backend backend) => Gpu.Run(backend, scene =>
    {
        var random = new Random(3);
        float Between(float low, float high) => float.Lerp(low, high, random.NextSingle());
        scene.World.Create(Shape.Rectangle(400, 400, Facing.PositiveY), Material.Lit());
        List<Entity> lamps = [];
        for (var i = 0; i < 1000; i++)
        {
            var position = new Vector3(Between(-20, 20), Between(0.5f, 1.5f), Between(-30, 10));
            var color = new Color(Between(0, 1), Between(0, 1), Between(0, 1));
            var range = i % 100 == 0 ? 1e6f : Between(1, 4);
            var pose = Transform.LookAt(position, position + new Vector3(Between(-1, 1), -1, Between(-1, 1)));
            lamps.Add(i % 3 == 1
                ? scene.World.Create(
                    new SpotLight(color, 0.3f, range) { OuterAngle = Angle.Degrees(Between(30, 90)) }, pose)
                : scene.World.Create(new PointLight(color, 0.2f, range), pose));
        }

        var offCentre = new Camera(_ => Matrix4x4.CreatePerspectiveOffCenter(-0.02f, 0.1f, -0.08f, 0.01f, 0.1f, 100));
        foreach (var lens in new[] { Camera.Perspective(Angle.Degrees(60)), Camera.Orthographic(20), offCentre })
        {
            var pose = Transform.LookAt(new(1, 3, 4), new(0, 0, 0)).Scaled(lens == offCentre ? 2 : 1);
            var camera = scene.World.Create(lens, pose);
            var picture = scene.Draw();
            Matrix4x4.Invert(lens.Projection(new(64, 64)), out var unproject);
            for (var i = 0; i < 64 * 64; i += 5)
            {
                var floor = FloorUnder(i % 64, i / 64, unproject * camera.WorldMatrix);
                var exact = lamps.Aggregate(Vector3.Zero, (sum, lamp) => sum + LightOn(floor, lamp));
                picture.HasLight(i % 64, i / 64, Vector3.Min(exact, Vector3.One), 0.012f);
            }

            camera.Destroy();

            // Enough lamps for the set to follow them by the nodes that moved.
            lamps[1..40].ForEach(lamp => lamp.Get<Transform>().Position *= new Vector3(0.1f, 1, 0.2f));
            lamps[^20..].ForEach(lamp => lamp.Destroy());
            lamps.RemoveRange(lamps.Count - 20, 20);
        }
    });

    [Theory, BothBackends]
    public void ManyWideLampsAllShineFromATableOfBoundedSize(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddWall(Material.Lit());
        var light = new PointLight(Color.White, 0.0025f * 100, range: 1000);
        for (var i = 0; i < 200; i++)
        {
            scene.World.Create(light, Transform.At(0, 0, 10));
        }

        scene.Draw().Shows(Shown(0.5f));
        Assert.InRange(scene.Renderer.Statistics.UploadedBytes, 1, 5 << 20);
        light.Intensity /= 2;
        scene.Draw().Shows(Shown(0.25f));
    });

    [Theory, BothBackends]
    public void ALightInASharedSubtreeShinesAtEachOfItsPlaces(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddWall(Material.Lit());
        var left = scene.World.Create(Transform.At(-0.484f, 0));
        var right = scene.World.Create(Transform.At(0.516f, 0));
        var lamp = scene.World.Create(
            new SpotLight(Color.White, 0.125f, range: 100), Transform.At(0, 0, 0.5f)).SetParent(left);
        scene.Draw().Shows(16, 32, Shown(0.5f)).Shows(48, 32, Color.Black);
        lamp.AddParent(right);
        scene.Draw().Shows(16, 32, Shown(0.5f)).Shows(48, 32, Shown(0.5f)).Shows(Color.Black);
        left.SetEnabled(false);
        scene.Draw().Shows(16, 32, Color.Black).Shows(48, 32, Shown(0.5f));
        left.SetEnabled(true);
        lamp.RemoveParent(right);
        scene.Draw().Shows(16, 32, Shown(0.5f)).Shows(48, 32, Color.Black);

        lamp.Remove<SpotLight>();
        lamp.Add(new DirectionalLight(Color.White, 0.25f)).AddParent(right);
        scene.Draw().Shows(Shown(0.5f));
    });

    [Theory, BothBackends]
    public void NumbersOfLightsAndOfMaterialsCompileNothing(Backend backend) => Gpu.Run(backend, scene =>
    {
        var surface = new Surface { ColorMap = Stripes(Color.White), Specular = 0 };
        scene.AddWall(Material.From(surface));
        scene.Draw();
        var programs = scene.Renderer.Programs.Count;
        scene.World.Create(new PointLight(Color.Red, 0.5f, 100), Transform.At(0, 0, 1));
        scene.Draw().Shows(Shown(0.5f, 0, 0));
        for (var i = 0; i < 6; i++)
        {
            scene.World.Create(new DirectionalLight(Color.Green, 0.1f));
            scene.World.Create(new SpotLight(Color.Blue, 0.05f, 100), Transform.At(0, 0, 1));
        }

        var tiled = surface.ColorMap with { Transform = Matrix3x2.CreateScale(3) };
        var other =
            surface with { Color = Color.Red, Roughness = 0.9f, Metallic = 1, IndexOfRefraction = 2, ColorMap = tiled };
        scene.World.Create(Shape.Rectangle(0.1f, 0.1f), Material.From(other), Transform.At(0.8f, 0.8f, 0.1f));
        scene.Draw().Shows(Shown(0.5f, 0.6f, 0.3f));
        Assert.Equal(programs, scene.Renderer.Programs.Count);
    });

    [Theory, BothBackends]
    public void LampsCostNothingWhileStillAndMakeNoGarbageWhileMoving(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddWall(Material.Lit());
        var group = scene.World.Create(Transform.Identity);
        var light = new PointLight(Color.White, 0.01f, range: 0.3f);
        for (var i = 0; i < 300; i++)
        {
            scene.World.Create(light, Transform.At((i % 20 / 10f) - 1, (i / 20 / 8f) - 1, 0.1f)).SetParent(group);
        }

        scene.Draw();
        scene.Draw();
        Assert.Equal(0, scene.Renderer.Statistics.UploadedBytes);
        var step = 0.01f;
        Assert.Equal(0, Allocations.Measure(() =>
        {
            step = -step;
            group.Get<Transform>().Position.X += step;
            light.Intensity = 0.02f + step;
            scene.Renderer.Draw(scene.World);
        }));
    });

    [Theory, BothBackends]
    public void ALightThatHasFadedOutShinesNothing(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddWall(Material.Lit());
        var point = new PointLight(Color.White);
        var spot = new SpotLight(Color.White);
        scene.World.Create(point, spot, Transform.At(0, 0, 1));
        scene.World.Create(new SpotLight(Color.White), Transform.At(0, 0, 1).Scaled(0));
        scene.World.Create(new AmbientLight(Color.White, -1e-7f), new DirectionalLight(Color.White, -0.01f));
        scene.Draw().Shows(Color.White);
        point.Intensity = -1e-7f;
        spot.Range = -1e-7f;
        scene.Draw().Shows(Color.Black);
    });

    private static Vector3 FloorUnder(int x, int y, Matrix4x4 unproject)
    {
        Vector3 At(float depth)
        {
            var point =
                Vector4.Transform(new Vector4(((x + 0.5f) / 32) - 1, 1 - ((y + 0.5f) / 32), depth, 1), unproject);
            return point.AsVector3() / point.W;
        }

        var along = At(0.9f) - At(0.5f);
        return At(0.5f) - (along * (At(0.5f).Y / along.Y));
    }

    private static Vector3 LightOn(Vector3 floor, Entity lamp)
    {
        var pose = lamp.Read<Transform>();
        var offset = pose.Position - floor;
        var spot = lamp.Has<SpotLight>() ? lamp.Read<SpotLight>() : null;
        var light = (Light)spot ?? lamp.Read<PointLight>();
        var window = MathF.Max(1 - MathF.Pow(offset.Length() / (spot?.Range ?? lamp.Read<PointLight>().Range), 4), 0);
        if (spot is not null)
        {
            var cosine = Vector3.Dot(Vector3.Transform(Vector3.UnitZ, pose.Rotation), Vector3.Normalize(offset));
            var outer = MathF.Cos(spot.OuterAngle.InRadians);
            window *= Math.Clamp((cosine - outer) / (MathF.Cos(spot.InnerAngle.InRadians) - outer), 0, 1);
        }

        return Decode(light.Color) * (light.Intensity * window * window * offset.Y / MathF.Pow(offset.Length(), 3));
    }
}

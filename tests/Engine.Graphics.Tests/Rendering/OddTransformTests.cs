using Engine.Graphics.Tests.Sprites;

namespace Engine.Graphics.Tests.Rendering;

public class OddTransformTests
{
    [Theory, BothBackends]
    public void WhatTravelsWithAFarCameraDoesNotShake(Backend backend) => Gpu.Run(backend, scene =>
    {
        var player = scene.World.Create(Transform.Identity);
        var camera = scene.Add(Camera.Perspective(Angle.Degrees(4), 0.01f), Transform.At(0, 1.7f, 0)).SetParent(player);
        scene.World.Create(Shape.Rectangle(0.004f, 0.004f), Flats.Red, Transform.At(0.005f, 0, -0.3f))
            .SetParent(camera);
        scene.World.Create(Shape.Rectangle(0.004f, 0.004f), Flats.Green, Transform.At(-0.005f, 1.7f, -0.3f))
            .SetParent(player);
        var atHome = scene.Draw();
        Assert.InRange(atHome.Count(color => color != Color.Black), 200, 400);
        for (var frame = 0; frame < 12; frame++)
        {
            player.Set(
                Transform.At(10_000 + (frame * 0.083f), 0, -9000).Rotated(Vector3.UnitY, Angle.Degrees(frame * 7)));
            Assert.Equal(0, PixelAssert.Differing(atHome, scene.Draw()));
        }
    });

    [Theory, BothBackends]
    public void AStillThingLooksTheSameFromAFarCameraAsFromANearOne(Backend backend) => Gpu.Run(backend, scene =>
    {
        var camera = scene.Add(Camera.Perspective(Angle.Degrees(4), 0.01f));
        var thing = scene.World.Create(Shape.Box(0.008f), Flats.Red, Transform.Identity);
        for (var frame = 0; frame < 8; frame++)
        {
            var eye = new Vector3(frame / 32f, 0.125f, 0.25f);
            Assert.InRange(PixelAssert.Differing(DrawAt(default), DrawAt(new(10_000, 0, 10_000))), 0, 2);

            Image DrawAt(Vector3 place)
            {
                thing.Set(Transform.At(place));
                camera.Set(Transform.LookAt(eye, default) with { Position = place + eye });
                return scene.Draw().Shows(Flats.Red);
            }
        }
    });

    [Theory, BothBackends]
    public void TheNormalMatrixWorksForNegativeAndZeroScales(Backend backend) => Fixtures.WithCamera(backend, scene =>
    {
        var program = new ShaderProgram(
            "normals",
            """
            uniform mat4 uProjectionMatrix, uModelviewMatrix; uniform mat3 uNormalMatrix; in vec3 aVertex; out vec3 vNormal;
            void main() { vNormal = uNormalMatrix * vec3(0.6, 0, 0.8); gl_Position = uProjectionMatrix * uModelviewMatrix * vec4(aVertex, 1); }
            """,
            "in vec3 vNormal; out vec4 c; void main() { c = vec4(normalize(vNormal) * 0.5 + 0.5, 1); }");
        var square = scene.World.Create(Fixtures.Square, new Material(program), Transform.Identity.Scaled(-1, 1, 1));
        scene.Draw().Shows(new(0.2f, 0.5f, 0.9f));
        square.Set(Transform.Identity.Scaled(1, 1, 0));
        scene.Draw().Shows(new(0.5f, 0.5f, 1));
    });
}

using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Rendering;

public class CameraUniformTests
{
    [Theory, BothBackends]
    public void EachCameraSeesOnlyItsOwnUniforms(Backend backend) => Gpu.Run(backend, scene =>
    {
        var (left, right) = SplitScreen(scene);
        scene.World.Create(Full, new Material(Showing("uniform float uGlow = 0.2;", "vec4(uGlow, 0, 0, 1)")));
        left.Uniforms.Set("uGlow", 1f);
        Expect(scene, 1, 0.2f);
        scene.World.Uniforms.Set("uGlow", 0.4f);
        Expect(scene, 1, 0.4f);
        left.Uniforms.Remove("uGlow");
        right.Uniforms.Set("uGlow", 0.8f);
        Expect(scene, 0.4f, 0.8f);
    });

    [Theory, BothBackends]
    public void ACombineFunctionStartsFromItsCamerasValue(Backend backend) => Gpu.Run(backend, scene =>
    {
        var (left, right) = SplitScreen(scene);
        var registry = new ShaderInputRegistry().AddUniform<float>("uFade", combine: (above, own) => above * own);
        scene.World.Create(
            Full,
            new Material(Showing("uniform float uFade;", "vec4(uFade, 0, 0, 1)", registry)),
            new Uniforms().Set("uFade", 0.8f));
        left.Uniforms.Set("uFade", 0.5f);
        Expect(scene, 0.4f, 0.8f);
        right.Uniforms.Set("uFade", 0.25f);
        Expect(scene, 0.4f, 0.2f);
    });

    private static void Expect(TestScene scene, float left, float right) =>
        scene.Draw().Shows(16, 32, new(left, 0, 0)).Shows(48, 32, new(right, 0, 0));

    private static (Camera Left, Camera Right) SplitScreen(TestScene scene)
    {
        var left = scene.AddCamera();
        var right = scene.AddCamera();
        left.Viewport = new(0, 0, 0.5f, 1);
        right.Viewport = new(0.5f, 0, 0.5f, 1);
        return (left, right);
    }
}

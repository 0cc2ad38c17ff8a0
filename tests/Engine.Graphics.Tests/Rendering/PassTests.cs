using Engine.Graphics.Rendering.Passes;
using Engine.Graphics.Sprites;
using static Engine.Graphics.Tests.Fixtures;
using static Engine.Graphics.Tests.Sprites.Flats;

namespace Engine.Graphics.Tests.Rendering;

public class PassTests
{
    [Theory, BothBackends]
    public void AnEffectReadsTheSceneTheRightWayUpAndLeavesTheOverlay(Backend backend) => Gpu.Run(backend, scene =>
    {
        var negative = Effect("uniform sampler2D uColor;", "vec4(1.0 - texture(uColor, vAt).rgb, 1)");
        scene.AddCamera().Passes.AddBeforeOverlay(negative);
        scene.World.Create(Square, Red, Transform.At(-0.5f, 0.5f));
        scene.World.Create(Block(Green, 8) with { Placement = Placement.BottomRight });
        scene.Draw().Shows(8, 8, new(0, 1, 1)).Shows(8, 56, Color.White).Shows(60, 60, Green);
        Assert.Equal(0, Allocations.Measure(() => scene.Renderer.Draw(scene.World)));
        negative.IsEnabled = false;
        scene.Draw().Shows(8, 8, Red).Shows(60, 60, Green);
    });

    [Theory, BothBackends]
    public void AnEffectReadsDepthWithAndWithoutMultisampling(Backend backend) => Gpu.Run(backend, scene =>
    {
        var camera = scene.AddCamera();
        camera.Passes.Add(
            Effect("uniform sampler2D uDepth, uColor;", "vec4(texture(uDepth, vAt).r, texture(uColor, vAt).g, 0, 1)"));
        scene.World.Create(Square, Green, Transform.At(-0.5f, 0.5f, 0.5f));
        scene.Draw().Shows(8, 8, new(0.25f, 1, 0)).Shows(56, 56, Red);
        camera.Target = new(32, 32, samples: 4);
        scene.Draw();
        scene.Renderer.Read(camera.Target.Texture).Shows(4, 4, new(0.25f, 1, 0)).Shows(28, 28, Red);
    });

    [Theory, BothBackends]
    public void TargetsFollowTheViewportAndTheWindow(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddCamera().Background = Blue;
        var camera = scene.AddCamera();
        camera.Viewport = new(0.5f, 0, 0.5f, 1);
        camera.Passes.Add(Effect("", "vec4(1)", new("uHalf") { Scale = 0.5f }));
        camera.Passes.Add(Effect("uniform sampler2D uHalf;", "vec4(vec2(textureSize(uHalf, 0)) / 255.0, 0, 1)"));
        scene.Draw().Shows(8, 8, Blue).Shows(40, 8, new(16 / 255f, 32 / 255f, 0), 0);
        scene.Renderer.Resize(200, 40);
        scene.Draw().Shows(8, 8, Blue).Shows(150, 8, new(50 / 255f, 20 / 255f, 0), 0);
    });

    [Theory, BothBackends]
    public void ACameraWithNoBackgroundGivesItsEffectWhatWasThere(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddCamera().Background = Red;
        var camera = scene.AddCamera();
        camera.Background = null;
        camera.Passes.Add(Effect("uniform sampler2D uColor;", "texture(uColor, vAt).grba"));
        scene.Draw().Shows(Green);
    });

    [Theory, BothBackends]
    public void AFloatFormatKeepsLightAboveOne(Backend backend) => Gpu.Run(backend, scene =>
    {
        var passes = scene.AddCamera().Passes;
        passes.Add(Effect("uniform sampler2D uColor;", "vec4(texture(uColor, vAt).rgb / 5.0, 1)"));
        scene.Fill(new(4, 0, 0));
        scene.Draw().Shows(new(0.2f, 0, 0));
        passes.ColorFormat = PixelFormat.Rgba16Float;
        scene.Draw().Shows(new(0.8f, 0, 0));
    });

    [Theory, BothBackends]
    public void AScenePassDrawsOtherLayersIntoAPictureOfItsOwn(Backend backend) => Gpu.Run(backend, scene =>
    {
        var tint = Effect("uniform sampler2D uMask; uniform vec4 uTint;", "uTint * texture(uMask, vAt).a");
        tint.Blend = Blend.Premultiplied;
        tint.Uniforms.Set("uTint", Green);
        scene.AddCamera().Passes.AddBeforeOverlay(
            new ScenePass("mask") { Layers = Layers.Of(2), Target = new("uMask") }, tint);
        scene.Fill(Blue);
        scene.World.Create(Square, Red, Layers.Of(2));
        scene.Draw().Shows(Green).Shows(2, 2, Blue);
    });

    [Theory, BothBackends]
    public void AMissingInputNamesTheEffectAndCanBeMended(Backend backend) => Gpu.Run(backend, scene =>
    {
        var effect = Effect("uniform float uAmount;", "vec4(uAmount, 0, 0, 1)");
        scene.AddCamera().Passes.Add(effect);
        Assert.Throws<GraphicsException>(scene.Draw).Names("\"tested\"", "uAmount");
        scene.World.Uniforms.Set("uAmount", 1f);
        scene.Draw().Shows(Red);
    });

    private static EffectPass Effect(string declarations, string color, PassTarget target = null) =>
        new("tested", $"{declarations} in vec2 vAt; out vec4 c; void main() {{ c = {color}; }}") { Target = target };
}

using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Rendering;

public class InheritanceTests
{
    [Theory, BothBackends]
    public void ProgramStateAndUniformsHoldForASubtreeAlone(Backend backend) => WithCamera(backend, scene =>
    {
        var world = scene.World;
        var root = world.Create(Color.White, new StateTable { DepthTest = false });
        var masked =
            world.Create(new StateTable { ColorMask = ColorChannels.Red | ColorChannels.Green }).SetParent(root);
        world.Create(Square, Transform.At(-0.5f, 0.5f), new StateTable { Cull = CullMode.None })
            .SetParent(world.Create(new Name("group")).SetParent(masked));
        world.Create(Square, Transform.At(0.5f, 0.5f)).SetParent(root);
        var textured = world.Create(
            new Material(Textured), new Uniforms().Set("uTexture", new Texture(Solid(Color.Blue))))
            .SetParent(root);
        world.Create(Square, Transform.At(-0.5f, -0.5f)).SetParent(textured);
        world.Create(Square, Transform.At(0.5f, -0.5f), new Material(ShaderProgram.Flat), Color.Red)
            .SetParent(textured);
        scene.Draw()
            .Shows(16, 16, Color.Yellow)
            .Shows(48, 16, Color.White)
            .Shows(16, 48, Color.Blue)
            .Shows(48, 48, Color.Red);
    });

    [Theory, BothBackends]
    public void AReparentedSubtreeIsRightOnTheNextFrame(Backend backend) => WithCamera(backend, scene =>
    {
        var world = scene.World;
        var hidden = world.Create(Transform.At(-0.5f, 0.5f), Color.Red).SetEnabled(false);
        var shown =
            world.Create(Transform.At(0.5f, 0.5f), Color.Cyan, new StateTable { ColorMask = ColorChannels.Blue });
        var group = world.Create().SetParent(hidden);
        world.Create(Square).SetParent(group);
        scene.Draw().Shows(16, 16, Color.Black);
        group.SetParent(shown);
        scene.Draw().Shows(48, 16, Color.Blue).Shows(16, 16, Color.Black);
        group.SetParent(Entity.None);
        scene.Draw().Shows(Color.White).Shows(60, 4, Color.Black);
    });

    [Theory, BothBackends]
    public void AnEntityDrawsItsShapesInOrderAndBeforeItsChildren(Backend backend) => WithCamera(backend, scene =>
    {
        var material = new Material(new(
            "colored",
            "in vec3 aVertex; in vec4 aColor; out vec4 v; void main() { v = aColor; " +
            "gl_Position = vec4(aVertex, 1.0); }",
            "in vec4 v; void main() { gl_FragColor = v; }"));
        Shape Tinted(float size, Color color) => Shape.Rectangle(size, size).SetConstant("aColor", color);
        var child = scene.World.Create(Tinted(0.5f, Color.Blue));
        child.SetParent(
            scene.World.Create(
                new ShapeList(Tinted(2, Color.Red), Tinted(1, Color.Green)),
                material,
                new StateTable { DepthTest = false }));
        scene.Draw().Shows(4, 4, Color.Red).Shows(20, 20, Color.Green).Shows(Color.Blue);
    });

    [Theory, BothBackends]
    public void ASharedSubtreeInheritsFromEachParentAndShowsEditsInAll(Backend backend) => WithCamera(backend, scene =>
    {
        var shared = scene.World.Create();
        shared.AddParent(scene.World.Create(Transform.At(-0.5f, 0), Color.Red))
            .AddParent(scene.World.Create(Transform.At(0.5f, 0), Color.Green));
        var part = scene.World.Create(Square, Transform.At(0, 0.5f)).SetParent(shared);
        scene.Draw().Shows(16, 16, Color.Red).Shows(48, 16, Color.Green);
        part.Get<Transform>().Position.Y = -0.5f;
        scene.Draw().Shows(16, 48, Color.Red).Shows(48, 48, Color.Green).Shows(48, 16, Color.Black);
        Assert.Equal(1, scene.Renderer.Statistics.DrawCalls);
    });

    [Theory, BothBackends]
    public void WindingFollowsTheSignOfTheWorldDeterminant(Backend backend) => WithCamera(backend, scene =>
    {
        var mirror = scene.World.Create(
            Transform.Identity.Scaled(-1, 1, 1),
            new Material(Showing("", "gl_FrontFacing ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1)")));
        scene.World.Create(Square, Transform.At(0.5f, 0.5f)).SetParent(mirror);
        scene.World.Create(Square, Transform.At(-0.5f, 0.5f).Scaled(1, -1, 1)).SetParent(mirror);
        scene.World.Create(
            Square,
            Transform.At(0.5f, -0.5f).Rotated(Vector3.UnitY, Angle.Degrees(180)),
            new StateTable { Cull = CullMode.None })
            .SetParent(mirror);
        scene.Draw().Shows(16, 16, Color.Green).Shows(48, 16, Color.Green).Shows(16, 48, Color.Red);
        mirror.Set(Transform.Identity);
        scene.Draw().Shows(16, 16, Color.Green).Shows(48, 16, Color.Green).Shows(48, 48, Color.Red);
    });

    [Theory, BothBackends]
    public void ModelviewUniformsAccumulate(Backend backend) => WithCamera(backend, scene =>
    {
        var outer = new Uniforms().Set("uModelviewMatrix", Matrix4x4.CreateScale(0.5f));
        scene.World.Create(Square, new Uniforms().Set("uModelviewMatrix", Matrix4x4.CreateTranslation(1, 1, 0)))
            .SetParent(scene.World.Create(outer));
        scene.Draw().Shows(48, 16, Color.White).Shows(60, 4, Color.Black);
        outer.Set("uModelviewMatrix", Matrix4x4.Identity);
        scene.Draw().Shows(60, 4, Color.White);
    });

    [Theory, BothBackends]
    public void UniformsCombineAndGenerateAsTheirRegistrySays(Backend backend) => WithCamera(backend, scene =>
    {
        var registry = new ShaderInputRegistry()
            .AddUniform<float>("uFade", combine: (above, own) => above * own)
            .AddGeneratedUniform("uRest", "uFade", (float fade) => 1 - fade);
        var top = new Uniforms().Set("uFade", 0.5f);
        var root = scene.World.Create(
            new Material(Showing("uniform float uFade, uRest;", "vec4(uFade, uRest, 0, 1)", registry)), top);
        scene.World.Create(Square, Transform.At(-0.5f, 0), new Uniforms().Set("uFade", 0.4f)).SetParent(root);
        scene.World.Create(Square, Transform.At(0.5f, 0)).SetParent(root);
        scene.Draw().Shows(16, 32, new(0.2f, 0.8f, 0)).Shows(48, 32, new(0.5f, 0.5f, 0));
        top.Set("uFade", 1f);
        scene.Draw().Shows(16, 32, new(0.4f, 0.6f, 0)).Shows(48, 32, Color.Red);
    });

    [Theory, BothBackends]
    public void AChildOverridesSomeElementsOfAnArray(Backend backend) => WithCamera(backend, scene =>
    {
        var root = scene.World.Create(
            new Material(Showing("uniform float uLevels[3];", "vec4(uLevels[0], uLevels[1], uLevels[2], 1)")),
            new Uniforms().SetArray("uLevels", [0.2f, 0.4f, 0.6f]));
        scene.World.Create(Square, Transform.At(-0.5f, 0)).SetParent(root);
        scene.World.Create(Square, Transform.At(0.5f, 0), new Uniforms().SetArray("uLevels", [1f], first: 1))
            .SetParent(root);
        scene.Draw().Shows(16, 32, new(0.2f, 0.4f, 0.6f)).Shows(48, 32, new(0.2f, 1, 0.6f));
    });

    [Theory, BothBackends]
    public void UniformBlocksAreSharedAndSwitchable(Backend backend) => WithCamera(backend, scene =>
    {
        var day = new Uniforms().Set("uBaseColor", Color.Yellow);
        var night = new Uniforms().Set("uBaseColor", Color.Blue);
        scene.World.Create(Square, Transform.At(-0.5f, 0), new UniformBlocks(day, night));
        scene.World.Create(Square, Transform.At(0.5f, 0), new UniformBlocks(night));
        scene.Draw().Shows(16, 32, Color.Blue).Shows(48, 32, Color.Blue);
        night.IsEnabled = false;
        scene.Draw().Shows(16, 32, Color.Yellow).Shows(48, 32, Color.White);
    });

    [Theory, BothBackends]
    public void MissingAndMistypedInputsNameTheEntityTheProgramAndTheInput(Backend backend) => WithCamera(backend, scene =>
    {
        var entity = scene.World.Create(new Name("wall"), Full, new Material(Textured));
        Assert.Throws<GraphicsException>(scene.Draw).Names("wall", "\"test\"", "uTexture");
        entity.Set(new Uniforms().Set("utexture", 1f));
        Assert.Throws<GraphicsException>(scene.Draw).Names("uTexture", "utexture is set");
        Assert.Throws<ArgumentException>(() => new Uniforms().Set("uTime", 1.0)).Names("uTime", "Cast it to float");
        entity.Set(new Uniforms().Set("uTexture", 1f));
        Assert.Throws<GraphicsException>(scene.Draw).Names("wall", "\"test\"", "uTexture", "float", "sampler2D");
        entity.Set(new Uniforms().Set("uTexture", new Texture(Solid(Color.Green))))
            .Set(Shape.Rectangle(options: new() { HasTexCoords = false }));
        Assert.Throws<GraphicsException>(scene.Draw).Names("wall", "\"test\"", "aTexCoords");
        entity.Set(Full);
        scene.Draw().Shows(Color.Green);
    });

    [Theory, BothBackends]
    public void AChainAHundredThousandDeepIsDrawn(Backend backend) => WithCamera(backend, scene =>
    {
        var root = scene.World.Create(Color.Red);
        var leaf = root;
        for (var i = 0; i < 100_000; i++)
        {
            leaf = scene.World.Create(Transform.Identity).SetParent(leaf);
        }

        leaf.Add(Square);
        scene.Draw().Shows(Color.Red);
        root.Add(Transform.At(0.5f, 0.5f)).Set(Color.Green);
        scene.Draw().Shows(56, 8, Color.Green);
    });
}

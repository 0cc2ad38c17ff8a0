using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Rendering;

public class SiblingTests
{
    private const int Side = 32;

    private static readonly ShaderProgram _program = Showing("uniform vec4 uBaseColor;", "uBaseColor");

    // An entity with a child is always resolved by itself, so the same scene with a child under each is the oracle.
    [Theory, BothBackends]
    public void LeavesThatShareAMaterialKeepWhatTellsThemApart(Backend backend) => WithCamera(backend, scene =>
    {
        using var withChildren = new TestScene(scene.Renderer);
        withChildren.AddCamera();
        foreach (var entity in Plant(withChildren.World))
        {
            withChildren.World.Create().SetParent(entity);
        }

        Plant(scene.World);
        var expected = withChildren.Draw();

        Assert.Equal(0, PixelAssert.Differing(expected, scene.Draw()));
        Assert.InRange(expected.Count(color => color == Color.Black), 200, 2000);
    });

    [Theory, BothBackends]
    public void ALeafGetsWhatItsParentHasNowAndNotWhatAnEarlierSiblingGot(Backend backend) => WithCamera(backend, scene =>
    {
        var parent = scene.World.Create(new Material(_program), Color.Red);
        scene.World.Create(Square, Transform.At(-0.5f, 0)).SetParent(parent);
        scene.Draw().Shows(16, 32, Color.Red);

        parent.Remove<Color>();
        parent.Add(new Uniforms().Set("uBaseColor", Color.Blue));
        scene.World.Create(Square, Transform.At(0.5f, 0)).SetParent(parent);

        scene.Draw().Shows(16, 32, Color.Blue).Shows(48, 32, Color.Blue);
    });

    [Theory, BothBackends]
    public void ASecondLeafsShapeIsCheckedAgainstTheProgramToo(Backend backend) => WithCamera(backend, scene =>
    {
        var material = new Material(Textured);
        material.Uniforms.Set("uTexture", new Texture(Solid(Color.Red)));
        scene.World.Create(Square, material);
        scene.World.Create(new Shape(Primitive.Triangles, 3), material, new Name("bare"));

        Assert.Throws<GraphicsException>(scene.Draw).Names("bare", "has no attribute");
    });

    private static List<Entity> Plant(World world)
    {
        var random = new Random(1);
        Color AnyColor() => new(random.NextSingle(), random.NextSingle(), 1);
        Material[] materials = [new(_program), new(_program), new(_program)];
        materials[0].Uniforms.Set("uBaseColor", AnyColor());
        materials[1].Uniforms.Set("uBaseColor", AnyColor());
        Shape[] shapes = [Square, Shape.Rectangle(1, 0.5f)];
        var culls = new StateTable { Cull = CullMode.Back };
        Entity[] parents =
        [
            world.Create(materials[0], AnyColor(), culls),
            world.Create(materials[2], AnyColor(), culls),
        ];
        Action<Entity>[] differences =
        [
            leaf => leaf.Add(AnyColor()),
            leaf => leaf.Add(new Uniforms().Set("uBaseColor", AnyColor())),
            leaf => leaf.Add(new UniformBlocks(new Uniforms().Set("uBaseColor", AnyColor()))),
            leaf => leaf.Add(new StateTable { Cull = CullMode.Front }),
            leaf => leaf.Add(new Layers(0)),
            leaf => leaf.Add(new ShapeList(Shape.Rectangle(0.5f, 1))),
            leaf => leaf.Add(materials[random.Next(3)]),
            leaf => leaf.Get<Transform>().Scale.X *= -1,
        ];

        var leaves = new List<Entity>();
        for (var i = 0; i < Side * Side; i++)
        {
            var place = Transform.At((((i % Side) + 0.5f) * 2 / Side) - 1, (((i / Side) + 0.5f) * 2 / Side) - 1);
            var leaf = world.Create(shapes[random.Next(2)], place.Scaled(2f / Side));
            leaf.SetParent(parents[random.Next(2)]);
            foreach (var differ in differences.Where(_ => random.Next(8) == 0))
            {
                differ(leaf);
            }

            leaves.Add(leaf);
        }

        return leaves;
    }
}

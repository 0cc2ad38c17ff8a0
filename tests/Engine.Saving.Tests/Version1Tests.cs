using System.Reflection;
using System.Runtime.CompilerServices;

namespace Engine.Saving.Tests;

/// <summary>
/// Version1.json stands for the files that players have. Never change it: give what changes a migration.
/// </summary>
public class Version1Tests
{
    [Fact]
    public void TheFirstVersionOfTheFormatStillLoads()
    {
        using var built = NewGame();
        Build(built.World);
        using var loaded = NewGame();
        loaded.Saves.Load(Prefab.FromJson(ReadFile()));
        Assert.Equal(built.Json, loaded.Json);

        var world = loaded.World;
        Assert.Equal(new Vector3(1, 2.5f, -3), world.Find("ship").WorldPosition);
        Assert.Equal(world.Find("ship"), world.Find("door").Read<Joint>().Other);
        Assert.Same(world.Assets.Load<Shape>("box"), world.Find("ship").Read<Shape>());
        Assert.Equal(new Int2(-1, 2), world.Find("ship").Read<Uniforms>().Get<Int2>("uCell", element: 3));
        Assert.Equal(Angle.Degrees(9), world.Find("lights").Read<SpotLight>().InnerAngle);
        Assert.Equal(new PixelRect(0, 0, 4, 4), world.Find("flat").Read<Sprite>().Region);
        Assert.Equal(Placement.Top, world.Find("flat").Read<Label>().Placement);
        Assert.Equal(
            Camera.Perspective(Angle.Degrees(50), 0.5f, float.PositiveInfinity).Projection(new(4, 3)),
            world.Find("camera").Read<Camera>().Projection(new(4, 3)));
    }

    [Fact]
    public void NothingThatAGameCanSetInAnEngineComponentIsLeftOut()
    {
        using var game = NewGame();
        var lost = new List<string>();
        foreach (var listed in game.Saves.Types.All.Where(each =>
            each.Type.IsVisible && !game.Saves.Types.IsAsset(each.Type)))
        {
            var saved = listed.StoredType == listed.Type ||
                listed.StoredType.Name.StartsWith("Saved", StringComparison.Ordinal)
                ? Codecs.Member.AllOf(listed.StoredType).Select(member => member.Name).ToArray()
                : null;
            var held = listed.Type.GetProperties(BindingFlags.Instance | BindingFlags.Public).Where(property =>
                property.GetIndexParameters().Length == 0 &&
                (property.SetMethod is { IsPublic: true } ||
                    (saved is not null && property.GetMethod.IsDefined(typeof(CompilerGeneratedAttribute)))));
            lost.AddRange(
                held.Where(property => saved?.Contains(property.Name) != true)
                    .Select(property => $"{listed.Name}.{property.Name}"));
        }

        // The first is the name's whole stand-in, and the second only sets the front and back stencils.
        Assert.Equal(["Name.Value", "StateTable.Stencil"], lost);
    }

    [Fact]
    public void EveryTypeThatTheEnginesReferenceCallsAComponentIsListed()
    {
        using var game = NewGame();
        var repository = Path.GetFullPath("../../../../..", AppContext.BaseDirectory);
        string[] libraries = ["Engine.Core", "Engine.Graphics", "Engine.Text", "Modules/Engine.Physics"];
        const string Declaration =
            @"<summary>\s*(?:/// )?A component\b.*\n(?:///.*\n|\[.*\n)*public [a-z ]*(?:struct|class) (\w+)";
        var components = libraries
            .SelectMany(library =>
                Directory.GetFiles(Path.Combine(repository, library), "*.cs", SearchOption.AllDirectories))
            .SelectMany(path => System.Text.RegularExpressions.Regex.Matches(File.ReadAllText(path), Declaration))
            .Select(match => match.Groups[1].Value)
            .ToArray();
        Assert.True(components.Length > 15);
        var listed = game.Saves.Types.All.Select(each => each.Type.Name);
        Assert.Equal([nameof(NotSaved)], components.Except(listed).Except([nameof(Light)]));
    }

    internal static string ReadFile() => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Version1.json"));

    internal static Game NewGame()
    {
        var game = new Game();
        var assets = game.World.Assets;
        game.World.Use<PhysicsWorld>();
        assets.Add("box", Shape.Box());
        assets.Add("paint", Material.Unlit());
        assets.Add("sheet", new Texture(new Image(8, 8)));
        assets.Add("frame", new NinePatch(new Image(5, 5), new(2, 2, 1, 1)));
        assets.Add("sky", Skybox.Generate(2, _ => Color.Blue).Texture);
        return game;
    }

    private static void Build(World world)
    {
        var box = world.Assets.Load<Shape>("box");
        var sheet = world.Assets.Load<Texture>("sheet");
        var uniforms =
            new Uniforms().Set("uTint", Color.Red).Set("uMap", sheet).SetArray<Int2>("uCell", [new(-1, 2)], first: 3);
        uniforms.Set("uTurn", new Matrix3x3(Vector3.UnitY, Vector3.UnitZ, Vector3.UnitX)).Set("uSeed", uint.MaxValue);
        var ship = world.Create(
            new Name("ship"), Transform.At(1, 2.5f, -3).Scaled(2), box, world.Assets.Load<Material>("paint"), uniforms);
        ship.Add(Body.Dynamic(4) with { Velocity = new(1, 0, 0) })
            .Add(Collider.Hull(box))
            .Add(new InterpolatedTransform());

        var state = new StateTable
        {
            Blend = Blend.Additive,
            DepthRange = (0, 0.5f),
            FrontStencil = new(CompareFunction.Equal, 2),
            Scissor = new(1, 2, 3, 4),
        };
        var wing = world.Create(
            new Name("wing"), Color.Green, Layers.Of(2), new CastsShadow(false), state, new UniformBlocks(uniforms));
        wing.Add(new ShapeList(box, box))
            .Add(new DrawDistance(90, 1))
            .Add(new LevelsOfDetail(new DetailLevel(box, 10)));
        var door = world.Create(
            new Name("door"),
            Joint.Hinge(Vector3.One, Vector3.UnitY, ship),
            Collider.Polygon(new(0, 0), new(1, 0), new(0, 1)));
        wing.SetParent(door).AddParent(ship).SetEnabled(false);

        var camera = Camera.Perspective(Angle.Degrees(50), 0.5f, float.PositiveInfinity);
        camera.Viewport = new(0, 0, 0.5f, 1);
        camera.Passes[0].IsEnabled = false;
        world.Create(
            new Name("camera"),
            camera,
            new Skybox(world.Assets.Load<Texture>("sky")),
            new Fog(Color.White, 40),
            new ToneMapping { Exposure = 2 });
        world.Create(Camera.PixelExact(3), new CharacterController { StepHeight = 4 });
        world.Create(
            new Name("lights"),
            new AmbientLight(Color.Blue) { GroundColor = Color.Red },
            new DirectionalLight(Color.White, 2) { CastsShadows = true },
            new PointLight(Color.Yellow, 3, 7),
            new SpotLight(Color.Red) { InnerAngle = Angle.Degrees(9) });

        var label = new Label("Hi")
        {
            Placement = Placement.Top,
            Size = 30,
            Outline = new(Color.Black, 0.1f),
            Spans = [new(0, 1, Color.Red)],
        };
        world.Create(
            new Name("flat"),
            new Sprite(sheet, new(0, 0, 4, 4)) { FlipX = true, Placement = Placement.Billboard },
            new FlipBook(FlipBook.Grid(sheet, 4, 4), [0.1f, 0.2f, 0.3f, 0.4f]) { Position = 1.5f },
            new Panel(world.Assets.Load<NinePatch>("frame"), 20, 10),
            label with { Layout = LayoutOptions.Default with { WrapWidth = 80 } });

        var hero = new Hero("Zoë")
        {
            Mood = Mood.Angry,
            Held = new Bag([new Sword(2)]),
            Friends = { [Mood.Calm] = [ship] },
        };
        world.Create(hero, new Health(3), new Target(door));
        world.SetResource(new Score(120));
    }
}

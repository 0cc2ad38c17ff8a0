using System.Text;
using Engine.Core.Data;
using Engine.Graphics.Assets;
using Engine.Graphics.Materials;
using Engine.Graphics.Models;
using Engine.Graphics.Sprites;
using Engine.Graphics.Tests.Models;
using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Assets;

public sealed class AssetReloadTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private int _saves;

    public void Dispose() => _folder.Dispose();

    [Theory, BothBackends]
    public void AnEditedTextureShowsAndAHalfWrittenOneDoesNot(Backend backend) => WithCamera(backend, scene =>
    {
        using var log = new LogRecord("edited.png");
        Save("edited.png", Solid(Color.Red).Encode());
        var assets = AssetsOf(scene.World);
        scene.Show(assets.Load<Texture>("edited.png"));
        scene.Draw().Shows(Color.Red);

        var green = Solid(Color.Green, 16, PixelFormat.Rgb8).Encode();
        Save("edited.png", green[..(green.Length / 2)]);
        assets.ReloadChanged();
        assets.ReloadChanged();
        scene.Draw().Shows(Color.Red);
        Assert.Contains("last good", Assert.Single(log.Messages));

        File.Delete(_folder["edited.png"]);
        assets.ReloadChanged();
        scene.Draw().Shows(Color.Red);

        Save("edited.png", green);
        assets.ReloadChanged();
        scene.Draw().Shows(Color.Green);
    });

    [Theory, BothBackends]
    public void SpritesFollowANewSizeUnlessTheirRegionsWouldNotFit(Backend backend) => Gpu.Run(backend, scene =>
    {
        using var log = new LogRecord("sheet.png");
        Save("sheet.png", Solid(Color.Red, 4).Encode());
        var assets = AssetsOf(scene.World);
        scene.World.Create(Camera.PixelExact(), Transform.Identity);
        var hero = scene.World.Create(new Sprite(assets.Load<Texture>("sheet.png")), Transform.Identity);
        Assert.Equal(16, scene.Draw().Count(color => color == Color.Red));

        Save("sheet.png", Solid(Color.Blue, 8).Encode());
        assets.ReloadChanged();
        Assert.Equal(64, scene.Draw().Count(color => color == Color.Blue));

        hero.Get<Sprite>().Region = new(2, 2, 6, 6);
        Save("sheet.png", Solid(Color.Red, 4).Encode());
        assets.ReloadChanged();
        Assert.Equal(36, scene.Draw().Count(color => color == Color.Blue));
        Assert.Contains("does not fit", Assert.Single(log.Messages));
    });

    [Theory, BothBackends]
    public void AModelFollowsItsTextureAndItsGeometry(Backend backend) => WithCamera(backend, scene =>
    {
        var writer = new GltfWriter().WithTexture("skin.png");
        Save("skin.png", Solid(Color.Red).Encode());
        Save("m.gltf", writer.ToText());
        var assets = AssetsOf(scene.World);
        assets.Load<Model>("m.gltf").Spawn(scene.World);
        scene.World.Create(
            assets.Load<Shape>("m.gltf#square.shape"), assets.Load<Material>("m.gltf#square.material"),
            Transform.At(-0.75f, 0, 0));
        scene.Draw().Shows(32, 32, Color.Red).Shows(8, 32, Color.Red);

        Save("skin.png", Solid(Color.Blue).Encode());
        assets.ReloadChanged();
        scene.Draw().Shows(32, 32, Color.Blue).Shows(8, 32, Color.Blue);

        var moved = writer.Set("nodes", "[{ 'name': 'square', 'mesh': 0, 'translation': [0.75, 0, 0] }]").ToText();
        Save("m.gltf", moved[..^20]);
        assets.ReloadChanged();
        scene.Draw().Shows(32, 32, Color.Blue);

        Save("m.gltf", moved);
        assets.ReloadChanged();
        scene.Draw().Shows(32, 32, Color.Black).Shows(56, 32, Color.Blue);
    });

    [Fact]
    public void SpawnedCopiesKeepTheirEntitiesAndWhatTheGameGaveThem()
    {
        using var world = new World();
        var writer = new GltfWriter().Set(
            "nodes", "[{ 'name': 'body', 'mesh': 0, 'children': [1] }, { 'name': 'hat', 'mesh': 0 }]");
        Save("m.glb", writer.ToGlb());
        var assets = AssetsOf(world);
        var model = assets.Load<Model>("m.glb");
        var root = model.Spawn(world);
        model.Spawn(world).Destroy();
        var body = root.Find("body").Set(Transform.At(1, 2, 3)).Set(Material.Unlit());
        var material = body.Read<Material>();
        var shape = body.Read<Shape>();
        var feather = world.Create(Transform.Identity).SetParent(root.Find("hat"));

        Save(
            "m.glb",
            writer.Set("nodes", "[{ 'name': 'cart', 'children': [1] }, { 'name': 'body', 'mesh': 0 }]").ToGlb());
        assets.ReloadChanged();
        Assert.Equal(root.Find("cart"), body.Parent);
        Assert.Equal(new Vector3(1, 2, 3), body.WorldPosition);
        Assert.Same(material, body.Read<Material>());
        Assert.NotSame(shape, body.Read<Shape>());
        Assert.True(assets.TryGetName(body.Read<Shape>(), out _));
        Assert.False(root.TryFind("hat", out _));
        Assert.Equal(root, feather.Parent);
        Assert.True(model.Spawn(world).TryFind("cart", out _));
    }

    [Fact]
    public void AnAnimationPlaysOnWithItsNewKeys()
    {
        using var world = new World();
        Save("m.glb", AnimationTests.Puppet().ToGlb());
        var assets = AssetsOf(world);
        var model = assets.Load<Model>("m.glb");
        var raise = model.FindAnimation("raise");
        var root = model.Spawn(world);
        var animator = root.Read<Animator>().Play(raise).PlayAlso(model.FindAnimation("widen"));
        world.Animate(0.25f);

        var edited = AnimationTests.Puppet().Add("VEC3", [0f, 1, 0, 0, 9, 0]);
        edited.Json["animations"]!.AsArray().RemoveAt(1);
        edited.Json["animations"]![0]!["samplers"]![0]!["output"] = 11;
        Save("m.glb", edited.ToGlb());
        assets.ReloadChanged();
        world.Animate(0.25f);
        Assert.Equal(5, root.Find("arm").WorldPosition.Y, 3);
        Assert.Same(raise, animator.Play(raise).Clip);
    }

    [Fact]
    public void AFileIsLeftAloneWhileItIsBeingWritten()
    {
        using var world = new World();
        Save("list.txt", "a");
        var reloaded = new List<string>();
        var assets = AssetsOf(world).Register(new AssetType<StringBuilder>(request => new(request.ReadText()))
        {
            Reload = (current, edited) => current.Clear().Append(edited),
        });
        assets.Reloaded += reloaded.Add;
        var text = assets.Load<StringBuilder>("list.txt");
        string Poll()
        {
            assets.ReadEdits(waitsToSettle: true);
            assets.ApplyEdits();
            return text.ToString();
        }

        Save("list.txt", "b");
        Assert.Equal("a", Poll());
        Save("list.txt", "bc");
        Assert.Equal("a", Poll());
        Assert.Equal("bc", Poll());
        Assert.Equal("bc", Poll());
        Assert.Equal(["list.txt"], reloaded);
    }

    [Fact]
    public void AnAppFollowsEditsByItself() => Gpu.Run(() =>
    {
        using var app = Gpu.NewApp(Backend.OpenGL).UseAssetReload();
        Save("a.png", Solid(Color.Red, 4).Encode());
        var texture = AssetsOf(app.World).Load<Texture>("a.png");
        Save("a.png", Solid(Color.Red, 8).Encode());
        for (var tries = 0; tries < 3000 && texture.Width == 4; tries++)
        {
            Thread.Sleep(20);
            app.Step();
        }

        Assert.Equal(8, texture.Width);
    });

    private AssetLibrary AssetsOf(World world)
    {
        world.Assets.Source = AssetSource.Folder(_folder.Root);
        return world.Assets;
    }

    private void Save(string name, string text) => Save(name, Encoding.UTF8.GetBytes(text));

    // A person's saves are far enough apart for any file system's clock.
    private void Save(string name, byte[] bytes)
    {
        File.WriteAllBytes(_folder[name], bytes);
        File.SetLastWriteTimeUtc(_folder[name], DateTime.UnixEpoch.AddDays(++_saves));
    }
}

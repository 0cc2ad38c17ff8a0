using Engine.Graphics.Assets;
using Engine.Graphics.Models;
using Engine.Graphics.Tests.Imaging;
using Engine.Graphics.Tests.Models;

namespace Engine.Graphics.Tests.Assets;

public sealed class AssetLibraryTests : IDisposable
{
    private readonly MemoryAssets _files = new MemoryAssets()
        .With("art/red.png", Fixtures.Solid(Color.Red).Encode())
        .With("puppet.glb", AnimationTests.Puppet().ToGlb())
        .With("note.txt", "hello");

    private readonly AssetLibrary _assets;

    public AssetLibraryTests() => _assets = new(_files);

    public void Dispose() => _assets.Dispose();

    [Fact]
    public void AnAssetIsReadOnceHoweverItsNameIsSpelled()
    {
        _assets.TextureSampler = Sampler.NearestClamp;
        var texture = _assets.Load<Texture>("art/red.png");
        Assert.Equal((4, 3, Sampler.NearestClamp), (texture.Width, texture.MipLevels, texture.Sampler));
        Assert.Same(texture, _assets.Load<Texture>(@".\art\..\art\red.png"));
        Assert.Equal(Color.Red, _assets.Load<Image>("art/red.png").GetPixel(0, 0));
    }

    [Fact]
    public void TexturesKeepTheKindAndLevelsOfTheirFiles()
    {
        _files.With("sky.dds", SampleFiles.Dds(28, 2, 2, new byte[6 * 20], levels: 2, cube: true))
            .With("dots.gif", SampleFiles.All["gif"]);
        _assets.GeneratesMipmaps = false;
        var sky = _assets.Load<Texture>("sky.dds");
        Assert.Equal((TextureKind.Cube, 2), (sky.Kind, sky.MipLevels));
        var dots = _assets.Load<Texture>("dots.gif");
        Assert.Equal((TextureKind.Flat, 1), (dots.Kind, dots.MipLevels));
    }

    [Fact]
    public void AProgramIsTwoFilesOfOneName()
    {
        _files.With("fx/a.vert", Fixtures.Vertex).With("fx/tint.glsl", "uniform vec4 uTint;");
        Assert.Throws<FileNotFoundException>(() => _assets.Load<ShaderProgram>("fx/a")).Names("fx/a.frag");
        _files.With("fx/a.frag", "#include \"tint.glsl\"\nout vec4 color; void main() { color = uTint; }");
        Assert.Equal("fx/a", _assets.Load<ShaderProgram>("fx/a").Label);
        Assert.Throws<FileNotFoundException>(() => _assets.Load<ShaderProgram>("fx/a.vert")).Names("no extension");
    }

    [Fact]
    public void MistakesAreNamedAndNotKept()
    {
        Assert.Throws<FileNotFoundException>(() => _assets.Load<Texture>("art/Red.png")).Names("art/red.png");
        Assert.Throws<ArgumentException>(() => _assets.Load<Texture>("../red.png")).Names("outside");
        Assert.Throws<InvalidOperationException>(() => _assets.Load<Note>("note.txt"))
            .Names("note.txt", "Note", "Register");
        Assert.Throws<ImageException>(() => _assets.Load<Texture>("note.txt")).Names("note.txt");
        Assert.False(_assets.IsLoaded("note.txt"));

        _files.With("note.txt", Fixtures.Solid(Color.Red).Encode());
        Assert.Equal(4, _assets.Load<Texture>("note.txt").Width);
        Assert.Throws<InvalidOperationException>(() => _assets.Source = new MemoryAssets())
            .Names("note.txt", "UnloadAll");
    }

    [Fact]
    public void AnAssetThatNeedsItselfIsAnError()
    {
        _assets.Register(new AssetType<Note>(request => request.Library.Load<Note>(request.Name)));
        Assert.Throws<InvalidDataException>(() => _assets.Load<Note>("note.txt")).Names("note.txt", "cycle");
    }

    [Fact]
    public void UnloadingDisposesWhatWasLoadedButNotWhatWasAdded()
    {
        var texture = _assets.Load<Texture>("art/red.png");
        var box = _assets.Add("box", Shape.Box());
        Assert.True(_assets.Unload("art/red.png"));
        Assert.False(_assets.Unload("art/red.png"));
        Assert.True(texture.IsDisposed);
        Assert.False(_assets.TryGetName(texture, out _));

        var again = _assets.Load<Texture>("art/red.png");
        Assert.False(again.IsDisposed);
        _assets.Dispose();
        Assert.True(again.IsDisposed);
        Assert.False(box.IsDisposed);
        Assert.Throws<ObjectDisposedException>(() => _assets.Load<Texture>("art/red.png"));
    }

    [Fact]
    public void AWorldUnloadsItsAssets()
    {
        var world = new World();
        world.Assets.Source = _files;
        var texture = world.Assets.Load<Texture>("art/red.png");
        world.Dispose();
        Assert.True(texture.IsDisposed);
    }

    [Fact]
    public void GeneratedAssetsTakeNames()
    {
        var box = Shape.Box();
        Assert.False(_assets.TryGetName(box, out _));
        _assets.Add("made/box#1", box);
        _assets.Add("made/box#1", box);
        Assert.True(_assets.TryGetName(box, out var name));
        Assert.Same(box, _assets.Load<Shape>(name));
        Assert.Throws<ArgumentException>(() => _assets.Add("made/box#1", Shape.Box())).Names("made/box#1", "Unload");
    }

    [Fact]
    public void PartsOfAModelHaveNamesThatAnotherLibraryResolves()
    {
        using var world = new World();
        var model = _assets.Load<Model>("puppet.glb");
        var skin = model.Spawn(world).Find("skin");
        object[] parts = [skin.Read<Shape>(), skin.Read<Material>(), model.Animations[1]];
        var names = parts.Select(part => _assets.TryGetName(part, out var name) ? name : null).ToArray();
        Assert.Equal(["puppet.glb#skin.shape", "puppet.glb#skin.material", "puppet.glb#widen.animation"], names);
        Assert.Equal(parts, parts.Select((part, i) => _assets.Load(part.GetType(), names[i])));

        using var later = new AssetLibrary(_files);
        Assert.Equal(4, later.Load<Shape>(names[0]).VertexCount);
        Assert.Throws<FileNotFoundException>(() => later.Load<Shape>(names[1])).Names("puppet.glb", "'skin.shape'");
    }

    [Fact]
    public void TheMaterialOfAVariantHasAName()
    {
        var mapping =
            "'extensions': { 'KHR_materials_variants': { 'mappings': [{ 'material': 1, 'variants': [0] }] } }";
        var writer = new GltfWriter()
            .Set("materials", "[{}, { 'doubleSided': true }]")
            .Set("extensions", "{ 'KHR_materials_variants': { 'variants': [{ 'name': 'Red' }] } }")
            .Set("meshes", $"[{{ 'primitives': [{{ {GltfWriter.Square} }}, 'material': 0, {mapping} }}] }}]");
        _files.With("car.glb", writer.ToGlb());
        using var world = new World();
        var model = _assets.Load<Model>("car.glb");
        var root = model.Spawn(world);
        model.SetVariant(root, "Red");
        Assert.Same(root.Find("square").Read<Material>(), _assets.Load<Material>("car.glb#square.material@Red"));
    }

    [Fact]
    public void AFileNameMayHoldThePartMark()
    {
        _files.With("c#.png", Fixtures.Solid(Color.Red).Encode()).With("#1#.glb", _files.Files["puppet.glb"]);
        Assert.Equal(4, _assets.Load<Texture>("c#.png").Width);
        Assert.Equal(4, _assets.Load<Shape>("#1#.glb#skin.shape").VertexCount);
    }

    [Fact]
    public async Task BackgroundLoadsReportProgressAndAreShared()
    {
        using var loader = new HeldLoader(_assets);
        var note = _assets.LoadAsync<Note>("note.txt");
        var same = _assets.LoadAsync<Note>("note.txt");
        await _assets.LoadAsync<Texture>("art/red.png");
        var request = await loader.Started.Task;
        Assert.Equal((true, 0.75f, false), (_assets.IsLoading, _assets.Progress, _assets.IsLoaded("note.txt")));

        loader.Gate.Release();
        Assert.Same(_assets.Load<Note>(request.Name), await note);
        Assert.Same(await note, await same);
        Assert.Equal((false, 1f, "hello"), (_assets.IsLoading, _assets.Progress, (await note).Text));
    }

    [Fact]
    public async Task UnloadingCancelsALoadAndDisposesItsResult()
    {
        using var loader = new HeldLoader(_assets);
        var note = _assets.LoadAsync<Note>("note.txt");
        var request = await loader.Started.Task;
        _assets.Unload("note.txt");
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => note);
        Assert.True(request.Cancellation.IsCancellationRequested);

        loader.Gate.Release();
        await loader.Note.Disposed.Task.WaitAsync(TimeSpan.FromMinutes(1));
        Assert.False(_assets.IsLoaded("note.txt"));
    }

    [Fact]
    public async Task ABackgroundFailureReachesTheTaskAndTheLog()
    {
        using var log = new LogRecord("absent-in-background.png");
        await Assert.ThrowsAsync<FileNotFoundException>(() => _assets.LoadAsync<Texture>("absent-in-background.png"));
        Assert.Single(log.Messages);
        Assert.False(_assets.IsLoading);
    }

    [Fact]
    public void TheFolderIsTheProjectsInDevelopmentAndOtherwiseBesideTheProgram()
    {
        using var game = new TempFolder();
        string Make(string folder) => Directory.CreateDirectory(game[folder]).FullName;
        var built = Make("bin/Debug/net10.0");
        var published = Make("bin/Release/net10.0/publish");
        File.WriteAllText(game["Game.csproj"], "");
        Assert.Throws<DirectoryNotFoundException>(() => AssetFolder.Find(built, null)).Names(game["assets"], "Source");
        Assert.Equal(Make("bin/Debug/net10.0/assets"), AssetFolder.Find(built, null));
        Assert.Equal(Make("assets"), AssetFolder.Find(built, null));
        Assert.Throws<DirectoryNotFoundException>(() => AssetFolder.Find(published, null));
        Assert.Equal(Make("bin/Release/net10.0/publish/assets"), AssetFolder.Find(published, null));
        Assert.Equal(Make("script/assets"), AssetFolder.Find(built, game["script"]));
    }

    private sealed class Note : IDisposable
    {
        public string Text { get; set; }

        public TaskCompletionSource Disposed { get; } = new();

        public void Dispose() => Disposed.TrySetResult();
    }

    /// <summary>Loads one note, stopping half way until the gate is released.</summary>
    private sealed class HeldLoader : IDisposable
    {
        public HeldLoader(AssetLibrary assets) => assets.Register(new AssetType<Note>(request =>
        {
            request.Report(0.5f);
            Started.SetResult(request);
            Gate.Wait();
            Note.Text = request.ReadText();
            return Note;
        }));

        public Note Note { get; } = new();

        public SemaphoreSlim Gate { get; } = new(0);

        public TaskCompletionSource<AssetRequest> Started { get; } = new(
            TaskCreationOptions.RunContinuationsAsynchronously);

        public void Dispose() => Gate.Release();
    }
}

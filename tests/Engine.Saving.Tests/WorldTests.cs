namespace Engine.Saving.Tests;

public sealed class WorldTests : IDisposable
{
    private readonly Game _game = new();

    private World World => _game.World;

    private Saves Saves => _game.Saves;

    public void Dispose() => _game.Dispose();

    [Fact, Fuzzed]
    public void RandomTreesKeepTheirOrderSharingEnablingAndReferences()
    {
        static string Describe(Entity entity) =>
            $"{entity.Read<Name>().Value} {entity.IsEnabled} under {NameOf(entity.Parent)} at " +
            $"{NameOf(entity.Read<Target>().Entity)} " +
            $"({string.Join(' ', entity.Children.Select(Describe))})";
        static string NameOf(Entity entity) => entity.IsAlive ? entity.Read<Name>().Value : "none";

        for (var seed = 0; seed < Fuzzing.Runs(60); seed++)
        {
            using var game = new Game();
            var random = new Random(seed);
            var all = Enumerable.Range(0, 14).Select(i => game.World.Create(new Name($"e{i}"))).ToArray();
            foreach (var i in Enumerable.Range(1, 40).Select(_ => random.Next(1, all.Length)).Take(20))
            {
                var parent = all[random.Next(i)];
                if (!parent.Children.Contains(all[i]))
                {
                    all[i].AddParent(parent);
                }
            }

            Array.ForEach(
                all, entity => entity.Add(new Target(all[random.Next(all.Length)])).SetEnabled(random.Next(3) > 0));
            var before = game.World.Roots.Select(Describe).ToArray();
            game.Reload();
            Assert.Equal(before, game.World.Roots.Select(Describe));
            Assert.Equal(all.Length, game.World.EntityCount);
            Assert.DoesNotContain(all, entity => entity.IsAlive);
        }
    }

    [Fact]
    public void AChainOfAnyDepthSurvives()
    {
        var last = World.Create();
        for (var i = 1; i < 20_000; i++)
        {
            last = World.Create(Transform.At(1, 0)).SetParent(last);
        }

        last.Add(new Name("end"));
        _game.Reload();
        Assert.Equal(19_999, World.Find("end").WorldPosition.X);
    }

    [Fact]
    public void PrivateFieldsCollectionsDerivedTypesAndSharedObjectsSurvive()
    {
        var sword = new Sword(2.5f);
        var friend = World.Create(new Name("friend"), new Hero("squire") { Held = sword });
        var hero = new Hero("Zoë \"the 勇者\" 😀\n")
        {
            Scratch = 0,
            Mood = Mood.Angry,
            Held = new Bag([sword, null, new Sword(float.NaN)]),
        };
        hero.Friends[Mood.Calm] = [friend, Entity.None];
        hero.NextSecret();
        World.Create(new Name("hero"), hero);
        World.SetResource(new Score(long.MaxValue));
        Assert.Contains("Zoë", _game.Reload());

        var loaded = World.Find("hero").Read<Hero>();
        Assert.Equal((hero.Title, Mood.Angry, 2, 0), (loaded.Title, loaded.Mood, loaded.NextSecret(), loaded.Scratch));
        Assert.Equal([World.Find("friend"), Entity.None], loaded.Friends[Mood.Calm]);
        Assert.Equal(((Bag)hero.Held).Items, ((Bag)loaded.Held).Items);
        Assert.Same(World.Find("friend").Read<Hero>().Held, ((Bag)loaded.Held).Items[0]);
        Assert.Equal(long.MaxValue, World.GetResource<Score>().Points);
    }

    [Fact]
    public void EveryFloatComesBackBitForBitInAnyCulture()
    {
        var random = new Random(1);
        float[] values =
        [
            -0f,
            float.Epsilon,
            float.MaxValue,
            float.NegativeInfinity,
            .. Enumerable.Range(0, 2000).Select(_ => BitConverter.Int32BitsToSingle(random.Next(0x7F80_0000))),
        ];
        Saves.Types.Add<float[]>("Floats");
        World.Create(values);
        var culture = (System.Globalization.CultureInfo)System.Globalization.CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NumberDecimalSeparator = ",";
        culture.NumberFormat.NegativeSign = "−";
        var usual = Thread.CurrentThread.CurrentCulture;
        Thread.CurrentThread.CurrentCulture = culture;
        try
        {
            _game.Reload();
        }
        finally
        {
            Thread.CurrentThread.CurrentCulture = usual;
        }

        Assert.Equal(
            values.Select(BitConverter.SingleToInt32Bits),
            World.Roots.Single().Read<float[]>().Select(BitConverter.SingleToInt32Bits));
    }

    [Fact]
    public void RootsThatAreNotSavedKeepTheirPlaceAndCanBeReferredToByName()
    {
        var sky = World.Create(new Name("sky"), new NotSaved(), Shape.Box());
        var gone = World.Create();
        World.Create(new Name("a"), new Target(sky));
        World.Create(new Name("b"), new Target(gone));
        var hud = World.Create(new Name("hud"), new NotSaved());
        gone.Destroy();
        _game.Reload();
        Assert.Equal([sky, World.Find("a"), World.Find("b"), hud], World.Roots);
        Assert.Equal(sky, World.Find("a").Read<Target>().Entity);
        Assert.True(World.Find("b").Read<Target>().Entity is { IsAlive: false } dead && dead != Entity.None);
    }

    [Fact]
    public void APrefabSpawnsCopiesThatReferToThemselvesAndShareNoState()
    {
        using var folder = new TempFolder();
        var tank = World.Create(new Name("tank"), new Hero("driver"), Transform.At(1, 2));
        World.Create(new Name("turret"), new Target(tank)).SetParent(tank);
        World.Create(new Name("other"));
        Saves.Save(folder["new folder/tank.json"], tank);

        using var game = new Game();
        game.World.Assets.Source = AssetSource.Folder(folder.Root);
        var prefab = game.World.Assets.Load<Prefab>("new folder/tank.json");
        Entity[] copies = [game.Saves.Spawn(prefab), game.Saves.Spawn(prefab, Transform.At(9, 0))];
        Assert.Equal([1, 9], copies.Select(copy => copy.WorldPosition.X));
        Assert.All(copies, copy => Assert.Equal(copy, copy.Find("turret").Read<Target>().Entity));
        Assert.NotSame(copies[0].Read<Hero>(), copies[1].Read<Hero>());
        Assert.Equal(4, game.World.EntityCount);
        Assert.Equal(2, game.Saves.Spawn(Saves.Capture()).Children.Count());
    }

    [Fact]
    public void WhatWouldBeLostIsRefusedByNameAndTheOldFileStays()
    {
        using var folder = new TempFolder();
        Saves.Save(folder["save.json"]);
        var old = File.ReadAllText(folder["save.json"]);
        Saves.Types.Add<Wrapper>();
        var ring = new Bag([]);
        ring.Items.Add(ring);
        var deep = Enumerable.Range(0, 60).Aggregate(new Bag([]), (inner, _) => new Bag([inner]));
        (string Words, Action<Entity> Spoil)[] cases =
        [
            ("Types.Add<Unlisted>", entity => entity.Add(new Unlisted())),
            ("Wrapper has the field Inner", entity => entity.Add(new Wrapper())),
            ("Shape: This Shape has no name", entity => entity.Add(Shape.Box())),
            ("Sprite.Texture: This Texture has no name", entity => entity.Add(new Sprite(new(new Image(1, 1))))),
            ("Camera.Projection", entity => entity.Add(new Camera(_ => Matrix4x4.Identity))),
            ("not in the save", entity => entity.Add(new Target(World.Create(new NotSaved()).SetParent(entity)))),
            ("holds itself", entity => entity.Add(ring)),
            ("deep", entity => entity.Add(deep)),
            ("surrogate", entity => entity.Add(new Hero("\uD800!"))),
        ];
        foreach (var (words, spoil) in cases)
        {
            var entity = World.Create(new Name("culprit"));
            spoil(entity);
            var message = Assert.Throws<SaveException>(() => Saves.Save(folder["save.json"])).Message;
            Assert.Contains("\"culprit\"", message);
            Assert.Contains(words, message);
            entity.Add(new NotSaved());
        }

        Saves.Types.Skip<Unlisted>();
        World.Create(new Unlisted());
        Assert.Equal(old, File.ReadAllText(folder["save.json"]));
        Assert.Single(Directory.GetFiles(folder.Root));
        Assert.Contains("{\"id\": 1}", _game.Json);
    }

    [Fact]
    public void AnOlderGameWritesBackWhatItDoesNotKnowWithItsReferences()
    {
        var sword = new Sword(1);
        var first = World.Create(new Name("first"), new Hero("a") { Held = sword }, Transform.At(1, 0));
        World.Create(new Name("second"), new Hero("b") { Held = sword }, new Target(first));
        World.SetResource(new Score(5));

        using var older = new Game(listsTypes: false);
        older.Saves.Load(Saves.Capture());
        Assert.Equal(_game.Json, older.Json);
        Assert.Equal(["Hero", "Target"], older.World.Find("second").Read<UnknownComponents>().Names);

        // This gives every entity another number.
        older.World.Create(new Name("new")).MoveBefore(older.World.Find("first"));
        World.SetResource(new Score(0));
        Saves.Load(older.Saves.Capture());
        Assert.Equal(World.Find("first"), World.Find("second").Read<Target>().Entity);
        Assert.Same(World.Find("first").Read<Hero>().Held, World.Find("second").Read<Hero>().Held);
        Assert.Equal(5, World.GetResource<Score>().Points);
    }

    [Fact]
    public void MigrationsBringEachOlderVersionUpToDateAndANewerIsRefused()
    {
        using var game = new Game(listsTypes: false);
        game.Saves.Types.Add<Life>(
            "Health",
            old => new System.Text.Json.Nodes.JsonObject { ["Hearts"] = (int)old["Value"] / 10 },
            old =>
            {
                old["Most"] = 2 * (int)old["Hearts"];
                return old;
            });
        game.Saves.Types.Add<Score, string>(
            score => $"{score.Points}", text => new(long.Parse(text, provider: null)), null, old => $"{old["Points"]}");
        foreach (var health in new[]
        {
            """{"Value": 30}""",
            """{"Hearts": 3, "$version": 2}""",
            """{"$version": 3, "Hearts": 3, "Most": 6}""",
        })
        {
            game.Saves.Load(Game.Holding($"\"Health\": {health}, \"Score\": {{\"Points\": 8}}"));
            game.Reload();
            Assert.Equal(
                (new Life(3, 6), new Score(8)),
                (game.World.Roots.Single().Read<Life>(), game.World.Roots.Single().Read<Score>()));
        }

        Assert.Contains("version 3", Assert.Throws<SaveException>(() => Saves.Load(game.Saves.Capture())).Message);
    }

    [Fact]
    public void TheFolderForSavesIsTheSystemsAndTheNameCannotLeaveIt()
    {
        var folder = Saves.FolderFor("My Game");
        Assert.True(Path.IsPathFullyQualified(folder));
        Assert.Equal("My Game", Path.GetFileName(folder));
        Assert.All(
            new[] { "..", "a/b", "c:", "" }, name => Assert.Throws<ArgumentException>(() => Saves.FolderFor(name)));
    }

    private record struct Unlisted;

    private record struct Wrapper(Unlisted Inner);

    private record struct Life(int Hearts, int Most);
}

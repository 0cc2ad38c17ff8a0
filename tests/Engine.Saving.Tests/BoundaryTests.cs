namespace Engine.Saving.Tests;

/// <summary>What a save may reach outside itself, and what it leaves behind.</summary>
public sealed class BoundaryTests : IDisposable
{
    private readonly Game _game = new();

    private World World => _game.World;

    private Saves Saves => _game.Saves;

    public void Dispose() => _game.Dispose();

    [Fact]
    public void SpawningNeitherReadsNorSetsResources()
    {
        World.SetResource(new Score(3));
        Saves.Spawn(
            Game.File("{}", """ "resources": {"Score": {"Points": 9}, "Target": {"Entity": {"$entity": "x"}}},"""));
        Assert.Equal(3, World.GetResource<Score>().Points);
    }

    [Fact]
    public void ANameThatTwoOutsidersHaveIsRefusedBothWays()
    {
        var sky = World.Create(new Name("sky"), new NotSaved());
        World.Create(new Target(sky));
        var save = Saves.Capture();
        World.Create(new Name("sky"), new NotSaved());
        Assert.Contains("no other has", Assert.Throws<SaveException>(() => Saves.Capture()).Message);
        Assert.Contains("several", Assert.Throws<SaveException>(() => Saves.Load(save)).Message);
    }

    [Fact]
    public void AReferenceByNameNeverLeadsToWhatTheLoadReplaces()
    {
        var kept = World.Create(new Name("sky"), new NotSaved());
        World.Create(new Name("sky"));
        Saves.Load(Game.Holding("""  "Name": "kite", "Target": {"Entity": {"$entity": "sky"}}  """));
        Assert.Equal(kept, World.Find("kite").Read<Target>().Entity);
    }

    [Fact]
    public void AReferenceIntoAnotherWorldIsRefused()
    {
        using var other = new World();
        World.Create(new Target(other.Create()));
        Assert.Contains("another world", Assert.Throws<SaveException>(() => Saves.Capture()).Message);
    }

    [Fact]
    public void AValueOfATypeListedAfterTheLoadReplacesTheOneThatWasKept()
    {
        using var game = new Game(listsTypes: false);
        game.Saves.Load(Game.Holding("""  "Health": {"Value": 1}  """));
        game.Saves.Types.Add<Health>();
        game.World.Roots.Single().Add(new Health(2));
        game.Reload();
        Assert.Equal(new Health(2), game.World.Roots.Single().Read<Health>());
    }

    [Fact]
    public void UnknownResourcesDoNotPassFromOneSlotToTheNext()
    {
        Saves.Load(Game.File("{}", """ "resources": {"Weather": "rain"},"""));
        Assert.Contains("rain", _game.Json);
        Saves.Load(Game.File("{}"));
        Assert.DoesNotContain("rain", _game.Json);
    }

    [Fact]
    public void AFileOverTheLimitIsNotRead()
    {
        using var folder = new TempFolder();
        Saves.Save(folder["save.json"]);
        Saves.Limits = new() { MaxBytes = 20 };
        Assert.Contains("Limits.MaxBytes", Assert.Throws<SaveException>(() => Saves.Read(folder["save.json"])).Message);
    }

    [Theory, InlineData(256), InlineData(-1)]
    public void ANumberThatDoesNotFitItsFieldIsRefusedAndNotWrapped(int number)
    {
        Saves.Types.Add<Ammo>();
        var save = Game.Holding($"\"Ammo\": {{\"Rounds\": {number}}}");
        Assert.Contains("from 0 to 255", Assert.Throws<SaveException>(() => Saves.Load(save)).Message);
    }

    private record struct Ammo(byte Rounds);
}

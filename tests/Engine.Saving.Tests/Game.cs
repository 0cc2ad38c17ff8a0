namespace Engine.Saving.Tests;

internal enum Mood
{
    Calm,
    Angry,
}

internal record struct Health(int Value);

internal record struct Target(Entity Entity);

internal record struct Score(long Points);

internal abstract record Item;

internal sealed record Sword(float Weight) : Item;

internal sealed record Bag(List<Item> Items) : Item;

internal sealed class Hero(string title)
{
    [NonSerialized]
    public int Scratch = 7;

    public Dictionary<Mood, Entity[]> Friends = [];
    public Item Held;

    private int _secret = 1;

    public string Title => title;

    public Mood? Mood { get; set; }

    public int NextSecret() => _secret++;
}

/// <summary>A world that saves the types above.</summary>
internal sealed class Game : IDisposable
{
    public Game(bool listsTypes = true)
    {
        Saves = World.Use<Saves>();
        if (listsTypes)
        {
            Saves.Types.Add<Health>().Add<Target>().Add<Score>().Add<Hero>().Add<Sword>().Add<Bag>();
        }
    }

    public World World { get; } = new();

    public Saves Saves { get; }

    public string Json => Saves.Capture().ToJson();

    public static Prefab File(string entities, string rest = "") =>
        Prefab.FromJson(
            $"{{\"format\": \"engine-save\", \"version\": 1,{rest}\n\"entities\": [\n{entities}]}}", "test.json");

    public static Prefab Holding(string components, string rest = "") =>
        File($"{{\"id\": 1, \"components\": {{\n{components}}}}}", rest);

    /// <summary>Saves and loads, checks that a second save is the same, and returns the text.</summary>
    public string Reload()
    {
        var json = Json;
        Saves.Load(Prefab.FromJson(json));
        Assert.Equal(json, Json);
        return json;
    }

    public void Dispose() => World.Dispose();
}

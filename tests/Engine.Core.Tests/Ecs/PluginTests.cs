using Engine.Core.Data;

namespace Engine.Core.Tests.Ecs;

public sealed class PluginTests : IDisposable
{
    private readonly World _world = new();
    private readonly List<string> _log = [];

    public PluginTests() => _world.SetResource(_log);

    public void Dispose() => _world.Dispose();

    [Fact]
    public void APluginStartsOnceAndIsFoundByItsType()
    {
        var given = _world.Use(new Part("given"));
        Assert.Same(given, _world.Use(given));
        Assert.Same(given, _world.Use<Part>());
        Assert.Equal(["start given"], _log);
    }

    [Fact]
    public void PluginsAndSystemsAreDisposedLatestFirstWhileTheWorldWorks()
    {
        var schedule = new Schedule(_world);
        var both = _world.Use(new Part("both"));
        var twice = new Part("twice");
        var removed = new Part("removed");
        schedule.Add(both).Add(twice).Add(twice, Phase.LateUpdate).Add(removed);
        _world.Use(new Part("outer") { OnStart = () => _world.Use(new Part("inner")) });
        schedule.Run(0);
        schedule.Remove(removed);
        schedule.Remove(both);
        _log.Clear();
        _world.Dispose();
        Assert.Equal(["end outer", "end inner", "end twice", "end both"], _log);
    }

    [Fact]
    public void AThrowInDisposeDoesNotSpareTheRest()
    {
        _world.Use(new Part("first"));
        _world.Use(new Part("second") { OnDispose = () => throw new FormatException() });
        Assert.Throws<FormatException>(_world.Dispose);
        Assert.Equal("end first", _log[^1]);
        Assert.Throws<ObjectDisposedException>(() => _world.Use<Part>());
    }

    [Fact]
    public void APluginThatFailsToStartIsNotKept()
    {
        var broken = new Part("broken") { OnStart = () => throw new FormatException() };
        Assert.Throws<FormatException>(() => _world.Use(broken));
        Assert.False(_world.TryGetPlugin<Part>(out _));
    }

    [Fact]
    public void AComponentStartsItsPluginOnceAndAThrowEndsWithItsEntity()
    {
        var schedule = new Schedule(_world);
        var broken = _world.Create(new Starter(IsBroken: true));
        Assert.Throws<FormatException>(() => schedule.Run(0));
        Assert.Throws<FormatException>(() => schedule.Run(0));
        broken.Destroy();
        schedule.Run(0);
        Assert.Empty(_log);

        _world.CreateMany(2, new Starter(IsBroken: false), new Health(1));
        schedule.Run(0);
        schedule.Run(0);
        Assert.Equal(["asked"], _log);
    }

    [Fact]
    public void ResourcesAreSetChangedInPlaceAndRemoved()
    {
        Assert.Contains("Health", Assert.Throws<InvalidOperationException>(() => _world.GetResource<Health>()).Message);
        _world.SetResource(new Health(1));
        _world.GetResource<Health>().Value++;
        Assert.True(_world.TryGetResource<Health>(out var health));
        Assert.Equal(2, health.Value);

        using var other = new World();
        Assert.False(other.TryGetResource<Health>(out _));
        Assert.True(_world.RemoveResource<Health>());
        Assert.False(_world.RemoveResource<Health>());
        Assert.Throws<ArgumentNullException>(() => _world.SetResource<Tag>(null!));
    }

    [Fact]
    public void TheFirstScheduleIsAResource()
    {
        var first = new Schedule(_world);
        _ = new Schedule(_world);
        Assert.Same(first, _world.GetResource<Schedule>());
    }

    [Fact]
    public void AnEntityListsItsComponents()
    {
        var entity = _world.Create(new Tag("a"), new Speed(2), new Health(1));
        Assert.Equal([typeof(Health), typeof(Speed), typeof(Tag)], entity.GetComponentTypes());
        Assert.Equal([new Health(1), new Speed(2), new Tag("a")], entity.GetComponentTypes().Select(entity.ReadBoxed));

        var changed = new QueryDescription().WithChanged<Speed>();
        _world.CountEntities(changed);
        entity.WriteBoxed(typeof(Speed), new Speed(5));
        Assert.Equal(5, entity.Read<Speed>().Value);
        Assert.Equal(1, _world.CountEntities(changed));
        Assert.Throws<ArgumentException>(() => entity.WriteBoxed(typeof(Speed), new Health(5)));
        Assert.Throws<InvalidOperationException>(() => entity.ReadBoxed(typeof(Name)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(500)]
    public void WorkersRunEveryTaskOnceEvenIfOneThrows(int count)
    {
        var job = new Tally(new int[count]);
        Assert.Throws<FormatException>(() => Workers.Run(job, count));
        Assert.All(job.Runs, runs => Assert.Equal(1, runs));
    }

    private readonly record struct Starter(bool IsBroken) : IStartsPlugin
    {
        public void StartPlugin(World world) =>
            world.GetResource<List<string>>().Add(IsBroken ? throw new FormatException() : "asked");
    }

    private sealed record Tally(int[] Runs) : IParallelJob
    {
        public void Execute(int index)
        {
            Interlocked.Increment(ref Runs[index]);
            if (index == 0)
            {
                throw new FormatException();
            }
        }
    }

    private sealed class Part(string name) : IPlugin, ISystem, IDisposable
    {
        private World? _world;

        public Part()
            : this("default")
        {
        }

        public Action? OnStart { get; init; }

        public Action? OnDispose { get; init; }

        public void Start(World world)
        {
            _world = world;
            world.GetResource<List<string>>().Add($"start {name}");
            OnStart?.Invoke();
        }

        public void Update(World world, GameTime time) => _world = world;

        public void Dispose()
        {
            _world!.Create(new Health(1));
            _world.GetResource<List<string>>().Add($"end {name}");
            OnDispose?.Invoke();
        }
    }
}

namespace Engine.Core.Tests.Ecs;

public sealed class ScheduleTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void SystemsRunByPhaseThenOrderThenAsAdded()
    {
        var ran = "";
        new Schedule(_world) { FixedStep = 1 }
            .Add("e", _ => ran += "e", Phase.LateUpdate, order: -9)
            .Add("c", _ => ran += "c")
            .Add("never", _ => ran += "!", when: () => false)
            .Add("d", _ => ran += "d")
            .Add("b", _ => ran += "b", order: -1)
            .Add("a", _ => ran += "a", Phase.FixedUpdate)
            .Run(1);
        Assert.Equal("abcde", ran);
    }

    [Fact]
    public void FixedStepsCarryTheRemainderAndCannotSnowball()
    {
        var steps = 0;
        var fraction = 0f;
        var schedule = new Schedule(_world) { FixedStep = 0.25f }
            .Add("fixed", _ => steps++, Phase.FixedUpdate)
            .Add("frame", time => fraction = time.FixedFraction);
        schedule.Run(0.625f);
        Assert.Equal((2, 0.5f), (steps, fraction));
        schedule.Run(0.125f);
        Assert.Equal(3, steps);
        schedule.Run(1000);
        Assert.Equal(3 + schedule.MaxFixedSteps, steps);
    }

    [Fact]
    public void RemovedSystemsStopAtOnceAndOthersStay()
    {
        var ran = "";
        var schedule = new Schedule(_world);
        var system = new Calls(() => ran += "s");
        Action<GameTime> function = _ => ran += "f";
        schedule.Add(system).Add("function", function).Add("named", _ => ran += "n").Add(new Calls(() => ran += "k"));
        schedule.Run(0);
        Assert.True(schedule.Remove(system));
        Assert.False(schedule.Remove(system));
        schedule.Run(0);
        Assert.True(schedule.Remove(function));
        schedule.Run(0);
        schedule.Add("remover", _ => schedule.Remove("named"), order: -1);
        schedule.Run(0);
        Assert.Equal("sfnk" + "fnk" + "nk" + "k", ran);
    }

    [Fact]
    public void EachSystemSeesTheCommandsOfTheOneBefore()
    {
        var seen = 0;
        new Schedule(_world)
            .Add("spawn", _ => _world.Commands.Create(new Health(1)))
            .Add("count", _ => seen = _world.EntityCount)
            .Run(0);
        Assert.Equal(1, seen);
    }

    private sealed class Calls(Action action) : ISystem
    {
        public void Update(World world, GameTime time) => action();
    }
}

namespace Engine.Core.Tests.Ecs;

public sealed class EventTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void ReadersInEveryPhaseSeeEachEventOnce()
    {
        var schedule = new Schedule(_world) { FixedStep = 1 };
        var sent = 0;
        List<List<int>> seen = [];
        foreach (var phase in Enum.GetValues<Phase>())
        {
            var reader = _world.ReadEvents<int>();
            List<int> own = [];
            seen.Add(own);
            schedule.Add("read", _ => own.AddRange(Drain(reader)), phase);
            schedule.Add("send", _ => _world.Send(sent++), phase, when: () => sent < 40);
        }

        for (var frame = 0; frame < 40; frame++)
        {
            schedule.Run(frame % 7 == 0 ? 3 : 0.2f);
        }

        Assert.All(seen, own => Assert.Equal(Enumerable.Range(0, 40), own));
    }

    [Fact]
    public void WhatALoopSendsOrDoesNotReachWaitsForTheNext()
    {
        using var reader = _world.ReadEvents<int>();
        _world.Send(1);
        _world.Send(2);
        foreach (var number in reader)
        {
            _world.Send(number * 10);
        }

        Assert.True(reader.TryRead(out var first));
        Assert.Equal(10, first);
        Assert.Equal([20], Drain(reader));
    }

    [Fact]
    public void AReaderThatNeverReadsHoldsOnlyItsCapacity()
    {
        using var idle = _world.ReadEvents<int>(capacity: 2);
        var disposed = _world.ReadEvents<int>();
        disposed.Dispose();
        for (var i = 0; i < 5; i++)
        {
            _world.Send(i);
        }

        Assert.Equal([3, 4], Drain(idle));
        Assert.Equal(3, idle.Missed);
        Assert.Equal(0, disposed.Count);
    }

    [Fact]
    public void ParallelQueriesCanSendAndNothingIsAllocated()
    {
        using var reader = _world.ReadEvents<Health>();
        var all = new QueryDescription();
        var total = 0;
        _world.CreateMany(5000, new Health(1));
        Assert.Equal(0, Allocations.Measure(() =>
        {
            _world.ParallelQuery(all, static (Entity entity, in Health health) => entity.World.Send(health));
            total = 0;
            foreach (var health in reader)
            {
                total += health.Value;
            }
        }));
        Assert.Equal(5000, total);
    }

    private static List<int> Drain(EventReader<int> reader) => [.. reader];
}

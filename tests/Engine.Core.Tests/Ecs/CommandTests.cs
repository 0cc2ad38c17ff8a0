namespace Engine.Core.Tests.Ecs;

public sealed class CommandTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void AClearedCreationFreesItsIdButNeverComesAlive()
    {
        var promised = _world.Commands.Create(new Health(1));
        _world.Commands.Clear();
        var heir = _world.Create(new Health(2));
        Assert.Equal(promised.Id, heir.Id);
        Assert.False(promised.IsAlive);
    }

    [Fact]
    public void ASkippedCommandTakesItsValueWithIt()
    {
        var dead = _world.Create();
        var living = _world.Create();
        var parent = _world.Create();
        _world.Commands.Set(dead, new Health(1));
        _world.Commands.SetParent(dead, Entity.None);
        _world.Commands.Set(living, new Health(2));
        _world.Commands.SetParent(living, parent);
        dead.Destroy();
        _world.Commands.Playback();
        Assert.Equal((2, parent), (living.Read<Health>().Value, living.Parent));
    }

    // Not left to a race, which a busy machine may never run: one buffer is held, and the other must wait for it.
    [Fact]
    public void BuffersTakeTurnsToReserveIds()
    {
        var other = new CommandBuffer(_world);
        var fromOther = Entity.None;
        var thread = new Thread(() => fromOther = other.Create());
        var slots = _world.SlotCount;
        lock (_world.Commands.Gate)
        {
            thread.Start();
            SpinWait.SpinUntil(() => !thread.IsAlive || thread.ThreadState.HasFlag(ThreadState.WaitSleepJoin));
            Assert.Equal(slots, _world.SlotCount);
        }

        thread.Join();
        Assert.NotEqual(fromOther.Id, _world.Commands.Create().Id);
    }

    [Fact]
    public void ThreadsOfAParallelQueryCreateDistinctEntities()
    {
        _world.CreateMany(20_000, new Health(1));
        _world.ParallelQuery(new(), (Entity entity, in Health _) => _world.Commands.Create(new Speed(entity.Id)));
        _world.Commands.Playback();
        HashSet<long> values = [];
        _world.Query((in Speed speed) => values.Add(speed.Value));
        Assert.Equal((40_000, 20_000), (_world.EntityCount, values.Count));
    }
}

namespace Engine.Core.Tests.Hierarchy;

[HotLoops]
public class HierarchyReaderTests
{
    [Fact]
    public void ReportsEachLivingEntityThatWasReparentedOrSwitchedOnce()
    {
        using var world = new World();
        var parent = world.Create();
        var shared = world.Create().SetParent(parent).AddParent(world.Create());
        using var reader = new HierarchyReader(world);

        var moved = world.Create().SetParent(parent).SetEnabled(false);
        var hidden = world.Create().SetEnabled(false);
        shared.RemoveParent(parent);
        world.Create().SetParent(parent).Destroy();

        Assert.Equal([moved, hidden, shared], reader.Take().ToArray());
        Assert.True(reader.Take().IsEmpty);
    }
}

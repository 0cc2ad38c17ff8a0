namespace Engine.Core.Ecs;

/// <summary>
/// A world's resource while a save is being read. The load may yet fail, so a stand-in that has to change something
/// which already exists puts that off with <see cref="Defer"/>.
/// </summary>
public sealed class PendingLoad
{
    private readonly List<Action> _changes = [];

    /// <summary>Makes a change once the load has succeeded, or at once if there is none. It must not throw.</summary>
    public static void Defer(World world, Action change)
    {
        ArgumentNullException.ThrowIfNull(world);
        ArgumentNullException.ThrowIfNull(change);
        if (world.TryGetResource<PendingLoad>(out var load))
        {
            load._changes.Add(change);
        }
        else
        {
            change();
        }
    }

    /// <summary>Makes the changes that were put off.</summary>
    public void Finish()
    {
        _changes.ForEach(change => change());
        _changes.Clear();
    }
}

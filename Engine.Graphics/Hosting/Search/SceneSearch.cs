using Engine.Core.Ecs;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Visibility;

namespace Engine.Graphics.Hosting.Search;

/// <summary>
/// One world's picks and region queries. While one runs, its filter can neither start another nor change the world's
/// shape.
/// </summary>
internal sealed class SceneSearch(Scene scene)
{
    private readonly RayCaster _rays = new(scene);
    private readonly RegionSearch _regions = new(scene);
    private bool _isRunning;

    public Scene Scene => scene;

    /// <summary>Takes in what has changed in the world first.</summary>
    public static SceneSearch Start(World world)
    {
        var search = world.Service(static world => new SceneSearch(Scene.Of(world)));
        if (search._isRunning)
        {
            throw new InvalidOperationException("A pick's filter cannot pick. Finish one search before the next.");
        }

        search.Scene.LookAhead();
        return search;
    }

    public ItemHit Cast(in PickView view, in SearchLimits limits)
    {
        Lock();
        try
        {
            return _rays.Cast(view, limits);
        }
        finally
        {
            Unlock();
        }
    }

    public void Find<TRegion>(in TRegion region, in SearchLimits limits, List<Entity> found)
        where TRegion : struct, IRegion
    {
        found.Clear();
        Lock();
        try
        {
            _regions.Find(region, limits, found);
        }
        finally
        {
            Unlock();
        }
    }

    private void Lock()
    {
        _isRunning = true;
        scene.Hierarchy.World.Lock();
    }

    private void Unlock()
    {
        _isRunning = false;
        scene.Hierarchy.World.Unlock();
    }
}

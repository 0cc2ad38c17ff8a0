namespace Engine.UI;

/// <summary>The entities that draw one widget, in order. A repaint reuses them, and writes only what differs.</summary>
internal sealed class Parts(Entity holder)
{
    private readonly List<Entity> _entities = [];
    private int _used;

    public Entity Holder => holder;

    public static void Update<T>(Entity entity, in T component)
        where T : IEquatable<T>
    {
        if (!entity.Has<T>() || !entity.Read<T>().Equals(component))
        {
            entity.Set(component);
        }
    }

    public static void Clip(Entity entity, PixelRect? scissor)
    {
        if (scissor is null)
        {
            entity.Remove<StateTable>();
        }
        else
        {
            Update(entity, new StateTable { Scissor = scissor });
        }
    }

    public static void Show(Entity entity, bool isShown)
    {
        if (entity.IsEnabled != isShown)
        {
            entity.SetEnabled(isShown);
        }
    }

    public void Begin() => _used = 0;

    public void Add<T>(in T drawn, Vector2 pixel, float scale, PixelRect? scissor)
        where T : IEquatable<T>
    {
        if (_used == _entities.Count)
        {
            _entities.Add(holder.World.Create(Transform.Identity).SetParent(holder));
        }

        var entity = _entities[_used++];
        if (!entity.Has<T>())
        {
            entity.Remove<Panel>();
            entity.Remove<Sprite>();
            entity.Remove<Label>();
        }

        Update(entity, drawn);
        Update(entity, Transform.At(pixel.X, -pixel.Y).Scaled(scale));
        Clip(entity, scissor);
        Show(entity, isShown: true);
    }

    public void End()
    {
        for (var i = _used; i < _entities.Count; i++)
        {
            Show(_entities[i], isShown: false);
        }
    }
}

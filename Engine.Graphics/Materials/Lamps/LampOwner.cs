namespace Engine.Graphics.Materials.Lamps;

/// <summary>
/// An entity's point or spot light, which is one <see cref="Lamp"/> for each place that the entity has.
/// </summary>
internal sealed class LampOwner
{
    private readonly LampSet _set;
    private int _indexInLight;

    public LampOwner(LampSet set, int entity, Light light)
    {
        _set = set;
        Entity = entity;
        Light = light;
        light.Owners ??= [];
        lock (light.Owners)
        {
            _indexInLight = light.Owners.Count;
            light.Owners.Add(this);
        }
    }

    public int Entity { get; }

    public Light Light { get; }

    public List<Lamp> Lamps { get; } = new(1);

    /// <summary>Whether its set will look at it in the next update.</summary>
    public bool IsStale { get; set; }

    public bool IsRemoved { get; private set; }

    /// <summary>Any thread may call this.</summary>
    public static void NoteChange(Light light)
    {
        if (light.Owners is not { } owners)
        {
            return;
        }

        lock (owners)
        {
            foreach (var owner in owners)
            {
                owner._set.MarkStale(owner);
            }
        }
    }

    /// <summary>Stops listening to the light, which may outlive the entity and the world.</summary>
    public void Remove()
    {
        IsRemoved = true;
        var owners = Light.Owners!;
        lock (owners)
        {
            var last = owners[^1];
            last._indexInLight = _indexInLight;
            owners[_indexInLight] = last;
            owners.RemoveAt(owners.Count - 1);
        }
    }
}

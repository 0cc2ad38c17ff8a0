using Engine.Core.Ecs;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Scenes;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Materials;

internal sealed class StartsSkyAttribute : StartsSystemAttribute
{
    public override void Start(World world) => world.Service(static world => new SkySystem(world));
}

/// <summary>Draws each <see cref="Skybox"/> as one triangle over the whole view.</summary>
internal sealed class SkySystem
{
    private readonly Shape _triangle = new(Primitive.Triangles, 3) { BuiltInLabel = "sky" };
    private readonly Dictionary<int, (Entity Entity, Skybox Sky)> _drawn = [];
    private readonly ChangeFeed<Skybox> _skies;
    private readonly World _world;

    public SkySystem(World world)
    {
        (_world, _skies) = (world, new(world));
        Scene.Of(world).Emitters.Add<Skybox>(Update);
    }

    private void Update()
    {
        _skies.Collect();
        foreach (var id in _skies.Ids)
        {
            var (sky, before) = (_skies.FindOrDefault(id), _drawn.GetValueOrDefault(id));
            if (sky is not null && (sky != before.Sky || !before.Entity.IsAlive))
            {
                var material = SkyMaterial.For(sky.Texture);
                _drawn[id] = (_world.EntityAt(id), sky);
                EmittedParts.Set(_world.EntityAt(id), Emitter.Sky, new Part(_triangle, material));
            }
            else if (sky is null && _drawn.Remove(id) && before.Entity.IsAlive)
            {
                EmittedParts.Set(before.Entity, Emitter.Sky);
            }
        }

        _skies.Clear();
    }
}

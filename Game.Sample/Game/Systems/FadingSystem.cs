namespace Game.Sample.Game.Systems;

/// <summary>Destroys whatever has had its time.</summary>
internal sealed class FadingSystem : ISystem
{
    private readonly QueryDescription _mortal = new QueryDescription().WithAll<Lifetime>();

    public void Update(World world, GameTime time)
    {
        var fade = new Fade(time.Delta);
        world.InlineEntityQuery<Fade, Lifetime>(_mortal, ref fade);
    }

    private readonly struct Fade(float seconds) : IForEachWithEntity<Lifetime>
    {
        public void Update(Entity entity, ref Lifetime lifetime)
        {
            if ((lifetime.Left -= seconds) <= 0)
            {
                entity.World.Commands.Destroy(entity);
            }
        }
    }
}

namespace Game.Sample.Game.Systems;

/// <summary>Slows and shrinks sparks, and destroys whatever has had its time.</summary>
internal sealed class FadingSystem : ISystem
{
    private readonly QueryDescription _mortal = new QueryDescription().WithAll<Lifetime>();

    public void Update(World world, GameTime time)
    {
        var fade = new Fade(time.Delta, 1 - Plan.Ease(3.5f, time.Delta));
        world.InlineQuery<Fade, Transform, Velocity>(Queries.Sparks, ref fade);
        world.InlineEntityQuery<Fade, Lifetime>(_mortal, ref fade);
    }

    private readonly struct Fade(float seconds, float kept) : IForEach<Transform, Velocity>, IForEachWithEntity<Lifetime>
    {
        public void Update(ref Transform transform, ref Velocity velocity) => (transform.Scale, velocity.Value) = (transform.Scale * kept, velocity.Value * kept);

        public void Update(Entity entity, ref Lifetime lifetime)
        {
            if ((lifetime.Left -= seconds) <= 0)
            {
                entity.World.Commands.Destroy(entity);
            }
        }
    }
}

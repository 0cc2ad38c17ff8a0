namespace Game.Sample.Game.Systems;

/// <summary>Moves what has a velocity, and turns what spins.</summary>
internal sealed class MotionSystem : ISystem
{
    private readonly QueryDescription _moving = new QueryDescription().WithAll<Transform, Velocity>();
    private readonly QueryDescription _spinning = new QueryDescription().WithAll<Transform, Spin>();

    public void Update(World world, GameTime time)
    {
        foreach (var chunk in world.Chunks(_moving))
        {
            var transforms = chunk.Get<Transform>();
            var velocities = chunk.Read<Velocity>();
            for (var i = 0; i < chunk.Count; i++)
            {
                transforms[i].Position += velocities[i].Value * time.Delta;
            }
        }

        var turn = new Turn(time.Delta);
        world.InlineQuery<Turn, Transform, Spin>(_spinning, ref turn);
    }

    private readonly struct Turn(float seconds) : IForEach<Transform, Spin>
    {
        public void Update(ref Transform transform, ref Spin spin) => transform.RotateY(spin.Speed * seconds);
    }
}

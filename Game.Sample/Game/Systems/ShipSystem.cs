namespace Game.Sample.Game.Systems;

/// <summary>Flies the ship, and banks it into turns.</summary>
internal sealed class ShipSystem(Session session) : ISystem
{
    private const float Speed = 15;

    public void Update(World world, GameTime time)
    {
        ref var transform = ref session.Ship.Get<Transform>();
        ref var velocity = ref session.Ship.Get<Velocity>();
        var move = Plan.Inside(session.Controls.Move, 1);
        velocity.Value = Vector3.Lerp(velocity.Value, move * Speed, Plan.Ease(6, time.Delta));
        transform.Position = Plan.Inside(transform.Position, Plan.ArenaRadius - 1.5f);
        if (move != Vector3.Zero)
        {
            var bank = Quaternion.CreateFromAxisAngle(Vector3.UnitZ, -0.9f * Vector3.Dot(move, transform.Right));
            transform.Rotation = Quaternion.Normalize(
                Quaternion.Slerp(transform.Rotation, Plan.Facing(move) * bank, Plan.Ease(10, time.Delta)));
        }
    }
}

namespace Game.Sample.Game.Systems;

/// <summary>Goes from the title to the game, in and out of pause, to the end and round again.</summary>
internal sealed class StageSystem(Session session, Spawner spawner) : ISystem
{
    public void Update(World world, GameTime time)
    {
        var controls = session.Controls;
        session.SinceEnd += time.Delta;
        switch (session.Stage)
        {
            case Stage.Title when controls.Confirm:
            // A player who was hammering the bomb key should get to see the score.
            case Stage.Over when controls.Confirm && session.SinceEnd > 1:
                Begin(world);
                break;
            case Stage.Playing when session.Health == 0:
                End();
                break;
            case Stage.Playing when controls.Pause:
                session.Stage = Stage.Paused;
                break;
            case Stage.Paused when controls.Pause || controls.Confirm:
                session.Stage = Stage.Playing;
                break;
        }

        controls.Confirm = false;
    }

    private void Begin(World world)
    {
        world.Destroy(Queries.Temporary);
        world.Destroy(new QueryDescription().WithAny<Pickup, Shot>());
        session.Ship.Set(Transform.Identity).Set(default(Velocity)).SetEnabled(true);
        session.Stage = Stage.Playing;
        session.Score = 0;
        session.Wave = 1;
        session.WaveTime = 0;
        session.Health = Session.FullHealth;
        session.Bombs = 3;
        session.Weapon = 2;
        session.Controls.Bomb = false;
    }

    private void End()
    {
        (session.Stage, session.BestScore, session.Shake, session.SinceEnd) =
            (Stage.Over, Math.Max(session.BestScore, session.Score), 1.5f, 0);
        spawner.Sparks(session.ShipPosition, new(0.5f, 0.85f, 1), 250, 35);
        session.Ship.Set(default(Velocity)).SetEnabled(false);
    }
}

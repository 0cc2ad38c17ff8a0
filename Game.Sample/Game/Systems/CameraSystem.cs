namespace Game.Sample.Game.Systems;

/// <summary>Follows the ship, stands back when there is none, and shakes.</summary>
internal sealed class CameraSystem(Entity camera, Session session) : ISystem
{
    private static readonly Vector3 _close = new(0, 36, 22), _far = new(0, 36, 46);
    private Vector3 _focus;
    private Vector3 _offset = _far;

    public void Update(World world, GameTime time)
    {
        var isInGame = session.Stage is Stage.Playing or Stage.Paused;
        var ease = Plan.Ease(3, time.Delta);
        _focus = Vector3.Lerp(_focus, isInGame ? 0.7f * session.ShipPosition : new(0, 0, 5), ease);
        _offset = Vector3.Lerp(_offset, isInGame ? _close : _far, ease);
        session.Shake = Math.Min(session.Shake, 1.5f) * (1 - Plan.Ease(7, time.Delta));
        var focus = _focus +
            (session.Shake * session.Preferences.Shake * 0.5f * Plan.Direction((float)(time.Total * 55 % Math.Tau)));
        camera.Set(Transform.LookAt(focus + _offset, focus));
    }
}

namespace Game.Sample.Game.Systems;

/// <summary>Turns whatever input the menus have left into controls.</summary>
internal sealed class InputSystem(App app, Session session, Bindings bindings) : ISystem
{
    public void Update(World world, GameTime time)
    {
        var controls = session.Controls;
        var isPlaying = session.Stage == Stage.Playing;
        controls.Move = OnFloor(bindings.Move.Value);
        controls.Aim = OnFloor(bindings.Aim.Value);
        controls.Bomb |= isPlaying && bindings.Bomb.WasPressed;
        controls.Confirm |= app.Input.Gamepad.WasPressed(GamepadButton.Start);
        controls.Confirm |= session.Stage == Stage.Title && controls.Move != Vector3.Zero;
        controls.Pause = bindings.Pause.WasPressed || (isPlaying && app.Window.IsMinimized);
        if (app.Input.WasPressed(Key.F11))
        {
            app.Window.IsFullscreen = !app.Window.IsFullscreen;
        }

        if (app.Input.WasPressed(Key.Escape))
        {
            app.Quit();
        }
    }

    private static Vector3 OnFloor(Vector2 stick) => new(stick.X, 0, -stick.Y);
}

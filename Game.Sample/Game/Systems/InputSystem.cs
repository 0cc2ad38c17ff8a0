namespace Game.Sample.Game.Systems;

/// <summary>Turns the keyboard and the gamepad into controls.</summary>
internal sealed class InputSystem(App app, Session session) : ISystem
{
    public void Update(World world, GameTime time)
    {
        var (input, pad, controls) = (app.Input, app.Input.Gamepad, session.Controls);
        controls.Move = OnFloor(pad.LeftStick + new Vector2(input.Axis(Key.A, Key.D) + input.Axis(Key.Left, Key.Right), input.Axis(Key.S, Key.W) + input.Axis(Key.Down, Key.Up)));
        controls.Aim = OnFloor(pad.RightStick + new Vector2(input.Axis(Key.J, Key.L), input.Axis(Key.K, Key.I)));
        var fires = input.WasPressed(Key.Space) || pad.WasPressed(GamepadButton.South);
        controls.Bomb |= fires && session.Stage == Stage.Playing;
        controls.Confirm = fires || input.WasPressed(Key.Enter) || pad.WasPressed(GamepadButton.Start) || (session.Stage == Stage.Title && controls.Move != Vector3.Zero);
        controls.Pause = input.WasPressed(Key.P) || pad.WasPressed(GamepadButton.Start) || (session.Stage == Stage.Playing && app.Window.IsMinimized);
        if (input.WasPressed(Key.F11))
        {
            app.Window.IsFullscreen = !app.Window.IsFullscreen;
        }

        if (input.WasPressed(Key.Escape))
        {
            app.Quit();
        }
    }

    private static Vector3 OnFloor(Vector2 stick) => new(stick.X, 0, -stick.Y);
}

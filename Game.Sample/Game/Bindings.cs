namespace Game.Sample.Game;

/// <summary>What the player can do, and the keys and buttons for it.</summary>
internal sealed class Bindings(InputMap map)
{
    public InputStick Move { get; } =
        map.AddStick("move", StickBinding.Wasd, StickBinding.Arrows, StickBinding.LeftStick);

    public InputStick Aim { get; } = map.AddStick("aim", new(Key.J, Key.L, Key.K, Key.I), StickBinding.RightStick);

    public InputAction Bomb { get; } = map.AddAction("bomb", Key.Space, GamepadButton.South);

    public InputAction Pause { get; } = map.AddAction("pause", Key.P, GamepadButton.Start);
}

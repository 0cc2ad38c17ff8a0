namespace Engine.Graphics.Hosting;

/// <summary>Waits for the player to choose an action's new binding.</summary>
internal sealed class Rebinding(InputAction action, Action? done)
{
    private const float FirmPush = 0.6f;

    public InputAction Action => action;

    /// <summary>Returns whether the event was the choice, or cancelled it.</summary>
    public bool Take(in InputEvent input)
    {
        var isPad = input.Kind is InputEventKind.GamepadButton or InputEventKind.GamepadAxis;
        if (isPad && input.Index != action.Map.GamepadIndex)
        {
            return false;
        }

        if (ChoiceIn(input) is not { } choice)
        {
            // On its way to a firm push, a stick must not steer a menu.
            return input.Kind == InputEventKind.GamepadAxis && input.Value != 0;
        }

        if (choice != Key.Escape && choice != GamepadButton.Start)
        {
            action.Bindings = [choice, .. action.Bindings.Where(old => old.IsGamepad != choice.IsGamepad)];
        }

        End();
        return true;
    }

    public void End()
    {
        action.Map.Input.Rebinding = null;
        done?.Invoke();
    }

    private static InputBinding? ChoiceIn(in InputEvent input) => input switch
    {
        { Kind: InputEventKind.Key, IsDown: true, IsRepeat: false } when Enum.IsDefined(input.Key) => input.Key,
        { Kind: InputEventKind.MouseButton, IsDown: true } => input.MouseButton,
        { Kind: InputEventKind.GamepadButton, IsDown: true } => input.GamepadButton,
        { Kind: InputEventKind.GamepadAxis, Value: > FirmPush } => InputBinding.Positive(input.GamepadAxis),
        { Kind: InputEventKind.GamepadAxis, Value: < -FirmPush } => InputBinding.Negative(input.GamepadAxis),
        { Kind: InputEventKind.Wheel, Delta.Y: > 0 } => InputBinding.Positive(MouseAxis.WheelY),
        { Kind: InputEventKind.Wheel, Delta.Y: < 0 } => InputBinding.Negative(MouseAxis.WheelY),
        _ => null,
    };
}

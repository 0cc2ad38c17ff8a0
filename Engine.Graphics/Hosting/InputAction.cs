namespace Engine.Graphics.Hosting;

/// <summary>
/// Something that the player can do, by any of its bindings. <see cref="InputMap.AddAction"/> makes one.
/// </summary>
public sealed class InputAction
{
    // A stick must fall back a little before it counts as released, or its jitter would press again and again.
    private const float PressPoint = 0.5f;
    private const float ReleasePoint = 0.4f;

    private readonly InputBinding[] _defaults;
    private readonly ButtonState _state;
    private InputBinding[] _bindings;

    internal InputAction(InputMap map, string name, InputBinding[] bindings)
    {
        Map = map;
        Name = name;
        _defaults = bindings;
        _bindings = bindings;
        _state = new(map.Input.Clock);
    }

    /// <summary>The name under which it is stored.</summary>
    public string Name { get; }

    /// <summary>What drives it. The list that is set is copied.</summary>
    public IReadOnlyList<InputBinding> Bindings
    {
        get => _bindings.AsReadOnly();
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            _bindings = [.. value.Distinct()];
            Refresh();
        }
    }

    /// <summary>Whether any binding is held; a stick or trigger, past half way.</summary>
    public bool IsDown => _state.IsDown;

    /// <summary>Whether it has just gone down. A second binding adds no press while the first is held.</summary>
    public bool WasPressed => _state.WasPressed;

    /// <summary>Whether it has just come up.</summary>
    public bool WasReleased => _state.WasReleased;

    /// <summary>
    /// How far it is held, from 0 to 1, plus the pixels or notches that a bound mouse axis has moved.
    /// </summary>
    public float Value => Held + Moved;

    /// <summary>Whether it waits for the player's choice, after <see cref="Rebind"/>.</summary>
    public bool IsRebinding => Map.Input.Rebinding?.Action == this;

    internal InputMap Map { get; }

    internal float Held { get; private set; }

    internal float Moved
    {
        get
        {
            var moved = 0f;
            foreach (var binding in _bindings)
            {
                moved += binding.Moved(Map.Input);
            }

            return Map.IsEnabled ? moved : 0;
        }
    }

    /// <summary>
    /// Waits for the next key, button, wheel turn or push of a stick, and binds it in place of the bindings on the same
    /// side: gamepad, or keyboard and mouse. Escape or the pad's Start cancels. Nothing else sees that press.
    /// </summary>
    /// <param name="done">Runs when it is bound or cancelled.</param>
    public void Rebind(Action? done = null)
    {
        Map.Input.Rebinding?.End();
        Map.Input.Rebinding = new(this, done);
    }

    /// <summary>Goes back to the bindings that it was made with.</summary>
    public void Reset() => Bindings = _defaults;

    /// <summary>Its name.</summary>
    public override string ToString() => Name;

    internal void Refresh()
    {
        Held = 0;
        if (Map.IsEnabled)
        {
            foreach (var binding in _bindings)
            {
                Held = Math.Max(Held, binding.Held(Map.Input, Map.Gamepad));
            }
        }

        _state.Set(Held >= (IsDown ? ReleasePoint : PressPoint));
    }

    /// <summary>A movement of the mouse is a tap: down now, and up at the next refresh.</summary>
    internal void Nudge(MouseAxis axis, float amount)
    {
        foreach (var binding in _bindings)
        {
            if (Map.IsEnabled && binding.Follows(axis, amount))
            {
                _state.Set(isDown: true);
            }
        }
    }
}

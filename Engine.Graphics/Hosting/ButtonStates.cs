namespace Engine.Graphics.Hosting;

/// <summary>Which of some buttons are down, and which changed in this frame. A tap within one frame counts as pressed and released.</summary>
internal sealed class ButtonStates(int count)
{
    private readonly (bool IsDown, bool WasPressed, bool WasReleased)[] _states = new (bool, bool, bool)[count];

    public (bool IsDown, bool WasPressed, bool WasReleased) this[int button] =>
        (uint)button < count ? _states[button] : throw new ArgumentOutOfRangeException(nameof(button), button, "There is no such key or button.");

    /// <summary>Devices have more buttons than the engine names; those are passed over.</summary>
    public void Set(int button, bool isDown)
    {
        if ((uint)button < count && _states[button].IsDown != isDown)
        {
            _states[button] = (isDown, _states[button].WasPressed || isDown, _states[button].WasReleased || !isDown);
        }
    }

    public void ReleaseAll()
    {
        for (var button = 0; button < count; button++)
        {
            Set(button, isDown: false);
        }
    }

    public void EndFrame()
    {
        foreach (ref var state in _states.AsSpan())
        {
            state = (state.IsDown, false, false);
        }
    }
}

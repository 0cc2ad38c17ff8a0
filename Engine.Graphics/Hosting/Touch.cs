namespace Engine.Graphics.Hosting;

/// <summary>A finger on the screen. The object is reused for a later finger of the same number.</summary>
public sealed class Touch
{
    internal Touch(InputClock clock, int finger)
    {
        State = new(clock);
        Finger = finger;
    }

    /// <summary>Its number, from 0 to 9: the lowest that was free when it landed.</summary>
    public int Finger { get; }

    /// <summary>Where it is, in pixels from the top left.</summary>
    public Vector2 Position { get; internal set; }

    /// <summary>Where it landed.</summary>
    public Vector2 Start { get; internal set; }

    /// <summary>Whether it is still on the screen.</summary>
    public bool IsDown => State.IsDown;

    /// <summary>Whether it has just landed.</summary>
    public bool WasPressed => State.WasPressed;

    /// <summary>Whether it has just lifted.</summary>
    public bool WasReleased => State.WasReleased;

    internal ButtonState State { get; }
}

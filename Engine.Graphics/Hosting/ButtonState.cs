namespace Engine.Graphics.Hosting;

/// <summary>
/// Anything that is either up or down. A tap between two turns of a system counts as pressed and released.
/// </summary>
internal sealed class ButtonState(InputClock clock)
{
    private Moment _pressed;
    private Moment _released;
    private Moment _repeated;

    /// <summary>Whether the user holds it, even if a handler took the press.</summary>
    public bool IsHeldByUser { get; set; }

    public bool IsDown { get; private set; }

    public bool WasPressed => clock.IsNews(ref _pressed);

    public bool WasReleased => clock.IsNews(ref _released);

    public bool WasRepeated => clock.IsNews(ref _repeated);

    public static ButtonState[] Many(InputClock clock, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => new ButtonState(clock))];

    public static ButtonState Pick(ButtonState[] states, int button) => (uint)button < states.Length
        ? states[button]
        : throw new ArgumentOutOfRangeException(nameof(button), button, "There is no such key or button.");

    public void Set(bool isDown)
    {
        if (isDown && !IsDown)
        {
            _pressed = clock.Now;
        }
        else if (!isDown && IsDown)
        {
            _released = clock.Now;
        }

        IsDown = isDown;
    }

    public void Repeat()
    {
        if (IsDown)
        {
            _repeated = clock.Now;
        }
    }
}

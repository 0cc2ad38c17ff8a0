namespace Engine.Graphics.Hosting;

public sealed partial class Input
{
    /// <summary>Presses or releases a key as a user would: for tests and replays.</summary>
    public void Simulate(Key key, bool isDown) => Simulate(new(InputEventKind.Key) { Key = key, IsDown = isDown });

    /// <summary>Moves the pointer, and presses or releases a mouse button there.</summary>
    public void Simulate(Vector2 position, MouseButton button, bool isDown)
    {
        // A bad button is refused before the pointer moves.
        StateOf(button);
        SimulateMouseMove(position);
        Simulate(new(InputEventKind.MouseButton) { MouseButton = button, IsDown = isDown, Position = position });
    }

    /// <summary>Repeats a key that is held, as the system would.</summary>
    public void SimulateRepeat(Key key) =>
        Simulate(new(InputEventKind.Key) { Key = key, IsDown = true, IsRepeat = true });

    /// <summary>Moves the pointer to a pixel.</summary>
    public void SimulateMouseMove(Vector2 position)
    {
        if (position != MousePosition)
        {
            Simulate(new(InputEventKind.MouseMove) { Position = position, Delta = position - MousePosition });
        }
    }

    /// <summary>Turns the wheel by some notches; +Y is away from the user.</summary>
    public void SimulateWheel(Vector2 notches) => Simulate(new(InputEventKind.Wheel) { Delta = notches });

    /// <summary>Types text, which ends any composition.</summary>
    public void SimulateText(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        Simulate(new(InputEventKind.Text) { Text = text });
    }

    /// <summary>Shows unfinished text as an input method would; an empty one cancels it.</summary>
    public void SimulateComposition(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        Simulate(new(InputEventKind.Composition) { Text = text, Index = text.Length });
    }

    /// <summary>Puts a finger, from 0 to 9, on a pixel, moves it there, or lifts it there.</summary>
    public void SimulateTouch(int finger, Vector2 position, bool isDown) =>
        Simulate(new(InputEventKind.Touch) { Index = finger, Position = position, IsDown = isDown });

    /// <summary>Drops a file on the window.</summary>
    public void SimulateDrop(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        Simulate(new(InputEventKind.FileDrop) { Text = path });
    }
}

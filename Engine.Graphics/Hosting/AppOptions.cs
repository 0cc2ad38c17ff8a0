using System.Globalization;
using Engine.Core.Maths;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Hosting;

/// <summary>
/// How an <see cref="App"/> starts. Some defaults come from environment variables, so that any game can be run headless
/// and photographed without a change.
/// </summary>
public sealed record AppOptions
{
    /// <summary>The window's size in the desktop's units or, when headless, the screen's in pixels.</summary>
    public Int2 Size { get; init; } = new(1280, 720);

    /// <summary>The backend, and how it is opened. <c>ENGINE_BACKEND</c> gives the default: opengl or vulkan.</summary>
    public DeviceOptions Device { get; init; } = new();

    /// <summary>
    /// Whether to draw with no window, at a fixed time step. On by default when <c>ENGINE_HEADLESS</c> is 1.
    /// </summary>
    public bool IsHeadless { get; init; } = Variable("ENGINE_HEADLESS") == "1";

    /// <summary>
    /// When set, <see cref="App.Run"/> ends after this many frames, each a fixed step long. <c>ENGINE_FRAMES</c> gives
    /// the default.
    /// </summary>
    public int? Frames { get; init; } = Variable("ENGINE_FRAMES") is { } frames ? ParseFrames(frames) : null;

    /// <summary>
    /// Where <see cref="App.Run"/> saves the last frame, if anywhere. <c>ENGINE_SCREENSHOT</c> gives the default.
    /// </summary>
    public string? ScreenshotPath { get; init; } = Variable("ENGINE_SCREENSHOT");

    /// <summary>1, or 2, 4 or 8 to smooth edges.</summary>
    public int Samples { get; init; } = 1;

    /// <summary>Whether the user can resize the window.</summary>
    public bool IsResizable { get; init; } = true;

    /// <summary>
    /// Whether <see cref="Size"/> and screen placements are in display-independent units, so that the window and its
    /// HUD look the same size on every display. A headless app's <see cref="Size"/> stays in pixels.
    /// </summary>
    public bool FollowsDisplayScale { get; init; }

    /// <summary>
    /// Replaces the display's own <see cref="Window.Scale"/>, from 0.25 to 8. <c>ENGINE_DISPLAY_SCALE</c> gives the
    /// default.
    /// </summary>
    public float? DisplayScale
    {
        get;
        init => field = value is null or (>= 0.25f and <= 8)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(DisplayScale), value, "A display scale is from 0.25 to 8.");
    } = Variable("ENGINE_DISPLAY_SCALE") is { } scale ? ParseScale(scale) : null;

    private static float ParseScale(string text) =>
        float.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var scale) &&
            scale is >= 0.25f and <= 8
            ? scale
            : throw new InvalidOperationException(
                $"ENGINE_DISPLAY_SCALE is '{text}'. Set it to a number from 0.25 to 8.");

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    private static int ParseFrames(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var frames) &&
        frames > 0
        ? frames
        : throw new InvalidOperationException($"ENGINE_FRAMES is '{text}'. Set it to a whole number of at least 1.");
}

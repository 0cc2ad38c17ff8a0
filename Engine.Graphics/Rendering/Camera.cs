using Engine.Core.Maths;
using Engine.Graphics.Rendering.Passes;
using Engine.Graphics.Resources;
using RectangleF = System.Drawing.RectangleF;

namespace Engine.Graphics.Rendering;

/// <summary>A component that draws the world as seen from its entity, looking along -Z with +Y up.</summary>
/// <example><code>
/// var camera = Camera.Perspective(Angle.Degrees(60));
/// camera.Background = Color.Black;
/// world.Create(camera, Transform.LookAt(new(0, 2, 5), Vector3.Zero));
/// </code></example>
public sealed class Camera
{
    /// <summary>A camera with any projection.</summary>
    /// <param name="projection">Gives the matrix, with clip depth 0..1, for a viewport of some size in pixels.</param>
    public Camera(Func<Int2, Matrix4x4> projection) => Projection = projection;

    /// <summary>Gives the projection matrix for a viewport of some size in pixels.</summary>
    public Func<Int2, Matrix4x4> Projection
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>Cameras with lower orders draw first, and equal ones in tree order.</summary>
    public int Order { get; set; }

    /// <summary>What it draws into; null for the screen.</summary>
    public RenderTarget? Target { get; set; }

    /// <summary>The part of the target that it fills, in fractions from the top left.</summary>
    public RectangleF Viewport
    {
        get;
        set => field = value is { X: >= 0, Y: >= 0, Width: >= 0, Height: >= 0, Right: <= 1.0001f, Bottom: <= 1.0001f }
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(value), value, "A camera's viewport is in fractions of the target, and must lie within 0..1.");
    } = new(0, 0, 1, 1);

    /// <summary>The colour that its viewport is cleared to first; null draws over what is there.</summary>
    public Color? Background { get; set; } = new Color(0.08f, 0.09f, 0.12f);

    /// <summary>Whether it clears depth and stencil in its viewport first.</summary>
    public bool ClearsDepth { get; set; } = true;

    /// <summary>The layers that it draws.</summary>
    public Layers Layers { get; set; } = Layers.Default;

    /// <summary>
    /// Values that replace the world's own uniforms while this camera draws. Entities still override them.
    /// </summary>
    public Uniforms Uniforms { get; } = new();

    /// <summary>
    /// What it draws, in order: its shadows, its scene and its overlay, and any effects that are added.
    /// </summary>
    public PassList Passes { get; } = new();

    /// <summary>A camera that shrinks things with distance.</summary>
    /// <param name="fieldOfView">The angle from the top of the view to the bottom.</param>
    /// <param name="near">The distance at which it starts to see.</param>
    /// <param name="far">The distance at which it stops; may be infinite.</param>
    public static Camera Perspective(
        Angle fieldOfView, float near = 0.1f, float far = 1000) => fieldOfView.InDegrees is > 0 and < 180 &&
        near > 0 &&
        far > near
        ? new(new Lens(LensKind.Perspective, fieldOfView.InRadians, near, far).Project)
        : throw new ArgumentException(
            $"A camera cannot see {fieldOfView} from {near} to {far}: " +
            $"the angle lies between 0° and 180°, and 0 < near < far.");

    /// <summary>A camera that keeps sizes at any distance.</summary>
    /// <param name="height">The world units from the top of the view to the bottom.</param>
    /// <param name="near">The distance at which it starts to see; negative is behind it.</param>
    /// <param name="far">The distance at which it stops.</param>
    public static Camera Orthographic(float height, float near = -1000, float far = 1000) => height > 0 &&
        far > near &&
        float.IsFinite(height + far - near)
        ? new(new Lens(LensKind.Orthographic, height, near, far).Project)
        : throw new ArgumentException(
            $"A camera cannot see a height of {height} from {near} to {far}: " +
            $"the height is positive, near < far, and all are finite.");

    /// <summary>The pixels that it fills on a screen of this size, or on its own target if it has one.</summary>
    public PixelRect PixelViewport(Int2 screenSize)
    {
        var (width, height) = Target is null ? screenSize : new(Target.Width, Target.Height);
        int left = (int)MathF.Round(Viewport.Left * width), top = (int)MathF.Round(Viewport.Top * height);
        return new(
            left,
            top,
            Math.Min(width, (int)MathF.Round(Viewport.Right * width)) - left,
            Math.Min(height, (int)MathF.Round(Viewport.Bottom * height)) - top);
    }
}

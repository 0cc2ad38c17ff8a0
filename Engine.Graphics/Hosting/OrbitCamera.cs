using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Materials;

namespace Engine.Graphics.Hosting;

/// <summary>
/// Moves a camera round a point. Dragging with the left button or the arrow keys turn it, the wheel zooms, and dragging
/// with the right or middle button pans. On a gamepad the right stick turns it and the left one zooms.
/// </summary>
public sealed class OrbitCamera
{
    private const float DegreesPerPixel = 0.3f;
    private const float DegreesPerSecond = 100;

    /// <summary>The point that it looks at.</summary>
    public Vector3 Target
    {
        get;
        set => field = Require.That(value, float.IsFinite(value.X + value.Y + value.Z), "be finite");
    }

    /// <summary>How far it is from the target; 5 unless set.</summary>
    public float Distance { get; set => field = Require.Positive(value); } = 5;

    /// <summary>The nearest and farthest that zooming takes it.</summary>
    public (float Min, float Max) ZoomRange
    {
        get;
        set => field = Require.That(value, value.Min > 0 && value.Max >= value.Min, "have 0 < Min <= Max");
    } = (0.01f, 10_000);

    /// <summary>Its place round the Y axis. At 0 it is on the target's +Z side, and at 90° on its +X side.</summary>
    public Angle Yaw { get; set; }

    /// <summary>How far above the target it is, kept within 89° of level; 20° unless set.</summary>
    public Angle Pitch { get; set => field = Angle.Degrees(Math.Clamp(value.InDegrees, -89, 89)); } = Angle.Degrees(20);

    /// <summary>How far it turns by itself in a second. The user's first turn sets this to 0.</summary>
    public Angle Spin { get; set; }

    /// <summary>The camera's pose.</summary>
    public Transform Transform
    {
        get
        {
            var rotation = Quaternion.CreateFromYawPitchRoll(Yaw.InRadians, -Pitch.InRadians, 0);
            return new(Target + Vector3.Transform(new(0, 0, Distance), rotation), rotation, Vector3.One);
        }
    }

    /// <summary>Looks at the middle of a box, from where it fits the view at the present pitch and any yaw.</summary>
    /// <param name="bounds">The box.</param>
    /// <param name="fieldOfView">The angle from the top of the camera's view to the bottom.</param>
    /// <param name="aspect">The view's width over its height.</param>
    /// <returns>This object.</returns>
    public OrbitCamera Frame(Bounds bounds, Angle fieldOfView, float aspect = 1)
    {
        Require.That(bounds, !bounds.IsEmpty && bounds.Size != Vector3.Zero, "have some size", nameof(bounds));
        Require.That(
            fieldOfView, fieldOfView.InDegrees is > 0 and < 180, "lie between 0° and 180°", nameof(fieldOfView));
        Require.Positive(aspect, nameof(aspect));

        // The turning box sweeps a cylinder. Each side of the view is a plane that must clear it.
        var radius = float.Hypot(bounds.Size.X, bounds.Size.Z) / 2;
        var halfHeight = bounds.Size.Y / 2;
        var rotation = Quaternion.CreateFromAxisAngle(Vector3.UnitX, -Pitch.InRadians);
        var slope = MathF.Tan(fieldOfView.InRadians / 2);
        float Clearing(Vector3 side)
        {
            var normal = Vector3.Transform(side, rotation);
            return (radius * float.Hypot(normal.X, normal.Z)) + (halfHeight * MathF.Abs(normal.Y));
        }

        Target = bounds.Center;
        Distance = 1.03f *
            MathF.Max(
                Clearing(new(1 / (slope * aspect), 0, 1)),
                MathF.Max(Clearing(new(0, 1 / slope, 1)), Clearing(new(0, -1 / slope, 1))));
        ZoomRange = (Distance / 20, Distance * 20);
        return this;
    }

    /// <summary>Applies one frame's input, and puts an entity at the new pose.</summary>
    /// <param name="camera">An entity with a <see cref="Core.Hierarchy.Transform"/>.</param>
    /// <param name="input">The app's input.</param>
    /// <param name="seconds">The length of the frame.</param>
    public void Update(Entity camera, Input input, float seconds)
    {
        ArgumentNullException.ThrowIfNull(input);
        var steering =
            new Vector2(input.Axis(Key.Left, Key.Right), input.Axis(Key.Down, Key.Up)) + input.Gamepad.RightStick;
        var drag = input.MouseDelta * new Vector2(-1, 1);
        var turn = (steering * DegreesPerSecond * seconds) +
            (input.IsDown(MouseButton.Left) ? drag * DegreesPerPixel : default);
        Spin = turn == default ? Spin : default;
        Yaw = Angle.Degrees((Yaw.InDegrees + turn.X + (Spin.InDegrees * seconds)) % 360);
        Pitch = Angle.Degrees(Pitch.InDegrees + turn.Y);
        if (input.Wheel.Y + (input.Gamepad.LeftStick.Y * 10 * seconds) is var zoom and not 0)
        {
            Distance = Math.Clamp(Distance * MathF.Pow(0.88f, zoom), ZoomRange.Min, ZoomRange.Max);
        }

        if (input.IsDown(MouseButton.Right) || input.IsDown(MouseButton.Middle))
        {
            Target += Vector3.Transform(new Vector3(drag * Distance / 1000, 0), Transform.Rotation);
        }

        camera.Set(Transform);
    }
}

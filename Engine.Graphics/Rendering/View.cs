using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering;

/// <summary>A scene as seen from one place, and the part of a target that it is drawn into.</summary>
internal sealed class View
{
    /// <summary>The camera's entity. None when the world has no camera for the screen.</summary>
    public Entity Entity { get; set; }

    public Camera? Camera { get; set; }

    public RenderTarget Target { get; private set; } = null!;

    public TargetMirror TargetOnDevice { get; private set; } = null!;

    public PixelRect Viewport { get; set; }

    /// <summary>Where the target is a stand-in: the pixels of the camera's own target that it stands for.</summary>
    public PixelRect? StandsFor { get; set; }

    public Matrix4x4 ViewMatrix
    {
        get;
        set
        {
            field = value;
            Eye = default;
        }
    }

    /// <summary>If not zero, the point that the view matrix takes to its origin, for shaders to measure from.</summary>
    public Vector3 Eye { get; private set; }

    public Matrix4x4 Projection { get; set; }

    /// <summary>Where the camera is. A shadow view keeps its camera's.</summary>
    public Vector3 Position { get; set; }

    public uint Layers { get; set; }

    public bool IsShadow { get; init; }

    /// <summary>For a shadow of parallel light: the matrices of the camera that sees it.</summary>
    public (Matrix4x4 View, Matrix4x4 Projection)? SeenBy { get; set; }

    public ViewUniforms Uniforms { get; } = new();

    /// <summary>What the lights set.</summary>
    public Uniforms? Supplied
    {
        get => Uniforms.OfLights;
        set => Uniforms.OfLights = value;
    }

    public PixelRect WholeTarget => new(0, 0, Target.Width, Target.Height);

    public bool IsMirrored => ViewMatrix.GetDeterminant() < 0;

    /// <summary>Whether floats are coarse enough at a place for something close to a camera there to shake.</summary>
    public static bool IsFarOut(Vector3 place) => place.LengthSquared() > 64 * 64;

    /// <summary>Sees from a place, given the inverse of the matrix that puts a camera there.</summary>
    public void LookFrom(Vector3 position, in Matrix4x4 viewMatrix)
    {
        Position = position;
        ViewMatrix = viewMatrix;
        Eye = IsFarOut(position) ? position : default;
    }

    /// <summary>
    /// Shifts a parallel view so that the world's origin lies on a pixel's corner. Still things then move as one.
    /// </summary>
    public void SnapToPixels()
    {
        var projection = Projection;
        var half = new Vector2(Viewport.Width, Viewport.Height) / 2;
        var pixelsPerUnit = new Vector2(projection.M11, projection.M22) * half;
        if (projection is not { M34: 0, M12: 0, M21: 0, M31: 0, M32: 0, M11: not 0, M22: not 0 })
        {
            return;
        }

        var matrix = ViewMatrix;
        var middle = (new Vector2(projection.M41, projection.M42) + Vector2.One) * half;
        var origin = (new Vector2(matrix.M41, matrix.M42) * pixelsPerUnit) + middle;

        // It rounds as a sprite that it follows does, which then keeps its place on the screen.
        var snapped = new Vector2(MathF.Ceiling(origin.X - 0.51f), MathF.Ceiling(origin.Y - 0.51f));
        var shift = (snapped - middle) / pixelsPerUnit;
        matrix.M41 = shift.X;
        matrix.M42 = shift.Y;
        ViewMatrix = matrix;
    }

    /// <summary>Draws into the whole of a target from now on.</summary>
    public void DrawInto(RenderTarget target, ResourceCache cache)
    {
        Target = target;
        TargetOnDevice = TargetMirror.Sync(target, cache);
        Viewport = WholeTarget;
        StandsFor = null;
    }

    public void CopyFrom(View other)
    {
        Entity = other.Entity;
        Camera = other.Camera;
        Target = other.Target;
        TargetOnDevice = other.TargetOnDevice;
        Viewport = other.Viewport;
        StandsFor = other.StandsFor;
        ViewMatrix = other.ViewMatrix;
        Eye = other.Eye;
        Projection = other.Projection;
        Position = other.Position;
        Layers = other.Layers;
        Uniforms.CopyFrom(other.Uniforms);
    }

    /// <summary>Lets go of the world and the target, which a renderer must not keep alive.</summary>
    public void Clear()
    {
        Entity = default;
        Camera = null;
        Target = null!;
        TargetOnDevice = null!;
        Uniforms.Clear();
    }

    /// <summary>Lets uniforms of the camera or the world stand in for the matrices.</summary>
    public void ApplyMatrixUniforms()
    {
        if (Uniforms.Find(UniformNames.Projection) is { Type: UniformType.Matrix4, Count: 1 } projection)
        {
            Projection = UniformTypes.Unpack<Matrix4x4>(projection.Rows);
        }

        if (Uniforms.Find(UniformNames.View) is { Type: UniformType.Matrix4, Count: 1 } view)
        {
            ViewMatrix = UniformTypes.Unpack<Matrix4x4>(view.Rows);
            Position = Matrix4x4.Invert(ViewMatrix, out var pose) ? pose.Translation : Position;
        }
    }

    /// <summary>The pixels that a state fills.</summary>
    public PixelRect ViewportOf(in StateTable table) => table.Viewport is { } own ? OnTarget(own) : Viewport;

    /// <summary>
    /// The pixels that a state may change. Wide points and lines would otherwise spill out of the viewport.
    /// </summary>
    public PixelRect ScissorOf(in StateTable table)
    {
        var area = ViewportOf(table).Intersect(WholeTarget);
        return table.Scissor is { } own ? area.Intersect(OnTarget(own.Intersect(StandsFor ?? WholeTarget))) : area;
    }

    // State tables count in pixels of the camera's own target.
    private PixelRect OnTarget(PixelRect area)
    {
        if (StandsFor is not { } source)
        {
            return area;
        }

        var scale = new Vector2(Target.Width, Target.Height) / new Vector2(source.Width, source.Height);
        var corner = Vector2.Round(new Vector2(area.X - source.X, area.Y - source.Y) * scale);
        var size = Vector2.Round(new Vector2(area.Width, area.Height) * scale);
        return new((int)corner.X, (int)corner.Y, (int)size.X, (int)size.Y);
    }
}

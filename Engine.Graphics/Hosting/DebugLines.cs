using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Hosting;

/// <summary>
/// Lines in the world's space, shown over the scene in the next frame only, in one draw call. Add to them anywhere, in
/// queries too.
/// </summary>
public sealed class DebugLines : IExtractor
{
    private const int CircleSteps = 32;

    private readonly World _world;
    private readonly List<Point> _points = [];
    private readonly VertexBuffer _buffer = VertexBuffer.Allocate<Point>(
        0, new VertexFormat().Add<Vector3>("aVertex").Add<Color>("aColor"), BufferUsage.Stream);
    private readonly Shape _shape;
    private Entity _entity;
    private long _drawnAt = -1;

    internal DebugLines(World world)
    {
        _world = world;
        _shape = new(_buffer, primitive: Primitive.Lines) { BuiltInLabel = "debug lines" };
        Scene.Of(world).AddExtractor(this);
    }

    string IExtractor.Name => nameof(DebugLines);

    private static ShaderProgram Program => field ??= new(
        "debug lines",
        """
        uniform mat4 uProjectionMatrix, uViewMatrix;
        in vec3 aVertex;
        in vec4 aColor;
        out vec4 vColor;
        void main() {
            vColor = aColor;
            gl_Position = uProjectionMatrix * uViewMatrix * vec4(aVertex, 1.0);
        }
        """,
        "in vec4 vColor; out vec4 color; void main() { color = vColor; }");

    /// <summary>One line.</summary>
    public void Line(Vector3 from, Vector3 to, Color color)
    {
        lock (_points)
        {
            ForgetDrawn();
            _points.AddRange(new Point(from, color), new Point(to, color));
        }
    }

    /// <summary>The edges of a box, in the space of a matrix if one is given.</summary>
    public void Box(Bounds box, Color color, Matrix4x4? matrix = null)
    {
        Vector3 Corner(int bits) =>
            Vector3.Transform(
                box.Min + (box.Size * new Vector3(bits & 1, (bits >> 1) & 1, bits >> 2)), matrix ?? Matrix4x4.Identity);
        for (var edge = 0; edge < 24; edge++)
        {
            var corner = edge / 3;
            var axis = 1 << (edge % 3);
            if ((corner & axis) == 0)
            {
                Line(Corner(corner), Corner(corner | axis), color);
            }
        }
    }

    /// <summary>A circle about each axis.</summary>
    public void Sphere(Vector3 center, float radius, Color color)
    {
        for (var step = 0; step < CircleSteps; step++)
        {
            var (y, x) = MathF.SinCos(step * MathF.Tau / CircleSteps);
            var (v, u) = MathF.SinCos((step + 1) * MathF.Tau / CircleSteps);
            Line(center + (radius * new Vector3(x, y, 0)), center + (radius * new Vector3(u, v, 0)), color);
            Line(center + (radius * new Vector3(0, x, y)), center + (radius * new Vector3(0, u, v)), color);
            Line(center + (radius * new Vector3(y, 0, x)), center + (radius * new Vector3(v, 0, u)), color);
        }
    }

    /// <summary>A matrix's X, Y and Z axes in red, green and blue.</summary>
    public void Axes(Matrix4x4 matrix, float length = 1)
    {
        Line(matrix.Translation, Vector3.Transform(length * Vector3.UnitX, matrix), Color.Red);
        Line(matrix.Translation, Vector3.Transform(length * Vector3.UnitY, matrix), Color.Green);
        Line(matrix.Translation, Vector3.Transform(length * Vector3.UnitZ, matrix), Color.Blue);
    }

    void IExtractor.Extract()
    {
        if (!_world.IsLookingAhead)
        {
            Flush();
        }
    }

    // Picking updates the scene too, so the lines go only once a frame has really been drawn.
    private void ForgetDrawn()
    {
        if (_drawnAt != Scene.Of(_world).FramesDrawn)
        {
            _drawnAt = Scene.Of(_world).FramesDrawn;
            _points.Clear();
        }
    }

    private void Flush()
    {
        ForgetDrawn();
        if (_points.Count == 0 && _shape.RangeSpan is [] or [{ Count: 0 }])
        {
            return;
        }

        if (_buffer.Count < _points.Count)
        {
            _buffer.Data = DataContainer.Allocate(2 * _points.Count * _buffer.Stride);
        }

        _buffer.Update<Point>(0, CollectionsMarshal.AsSpan(_points));
        _shape.SetRanges(new VertexRange(0, _points.Count));
        if (!_entity.IsAlive)
        {
            _entity = _world.Create(
                new Name("debug lines"),
                new NotSaved(),
                _shape,
                new Material(Program)
                {
                    Order = DrawOrder.Overlay,
                    SortLayer = int.MinValue,
                    State = new() { DepthTest = false, Blend = Blend.Alpha },
                });
        }
    }

    private readonly record struct Point(Vector3 Position, Color Color);
}

/// <summary>Gives each world its <see cref="Hosting.DebugLines"/>.</summary>
public static class WorldDebugLines
{
    /// <param name="world">A world.</param>
    extension(World world)
    {
        /// <summary>Lines that are shown for one frame.</summary>
        public DebugLines DebugLines => world.Service(static world => new DebugLines(world));
    }
}

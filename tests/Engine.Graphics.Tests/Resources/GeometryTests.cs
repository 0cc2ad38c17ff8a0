using System.Runtime.InteropServices;
using Engine.Core.Data;
using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Resources;

public class GeometryTests
{
    private static readonly VertexFormat _flat = new VertexFormat().Add<Vector2>("aVertex");
    private static readonly Vector2[] _leftHalf = [new(-1, -1), new(0, -1), new(0, 1), new(-1, 1)];
    private static readonly Vector2[] _rightHalf = [new(0, -1), new(1, -1), new(1, 1), new(0, 1)];

    [Theory, BothBackends]
    public void EveryComponentTypeReachesTheShaderNormalisedOrNot(Backend backend) => WithCamera(backend, scene =>
    {
        var entity = scene.World.Create(
            new Material(Passing("in vec4 aValue; uniform float uScale;", "vec4(abs(aValue.xyz) / uScale, 1)")),
            new Uniforms());
        void Check<T>(VertexComponent component, T value, bool normalized, float scale)
            where T : unmanaged
        {
            for (var count = 1; count <= 4; count++)
            {
                var values = new VertexBuffer(
                    DataContainer.Copy<T>([.. Enumerable.Repeat(value, 4 * count)]),
                    count * Marshal.SizeOf<T>(),
                    new VertexFormat().Add("aValue", component, count, normalized));
                entity.Set(
                    new Shape(
                        [VertexBuffer.Create<Vector2>(_leftHalf, _flat), values], primitive: Primitive.TriangleFan))
                    .Get<Uniforms>()
                    .Set("uScale", scale);
                scene.Draw().Shows(16, 32, new(0.4f, count > 1 ? 0.4f : 0, count > 2 ? 0.4f : 0));
            }
        }

        foreach (var normalized in new[] { true, false })
        {
            Check(VertexComponent.SByte, (sbyte)-51, normalized, normalized ? 1 : sbyte.MaxValue);
            Check(VertexComponent.Byte, (byte)102, normalized, normalized ? 1 : byte.MaxValue);
            Check(VertexComponent.Short, (short)-13107, normalized, normalized ? 1 : short.MaxValue);
            Check(VertexComponent.UShort, (ushort)26214, normalized, normalized ? 1 : ushort.MaxValue);
            Check(VertexComponent.Int, int.MinValue / 5 * 2, normalized, normalized ? 1 : int.MaxValue);
            Check(VertexComponent.UInt, uint.MaxValue / 5 * 2, normalized, normalized ? 1 : uint.MaxValue);
        }

        Check(VertexComponent.Half, (Half)0.4f, false, 1);
        Check(VertexComponent.Float, 0.4f, false, 1);
    });

    [Theory, BothBackends]
    public void MatrixIntegerAndConstantAttributesKeepTheirValues(Backend backend) => WithCamera(backend, scene =>
    {
        var bones =
            VertexBuffer.Create<byte>([51, 51, 51, 51], new VertexFormat().Add("aBone", VertexComponent.Byte, 1));
        var shape = new Shape([VertexBuffer.Create<Vector2>(_leftHalf, _flat), bones], primitive: Primitive.TriangleFan)
            .SetConstant("aMatrix", Matrix4x4.CreateTranslation(0.4f, 0.6f, 0));
        scene.World.Create(
            shape,
            new Material(Passing("in int aBone; in mat4 aMatrix;", "vec4(float(aBone) / 255.0, aMatrix[3].xy, 1)")));
        scene.Draw().Shows(16, 32, new(0.2f, 0.4f, 0.6f));
        shape.SetConstant("aMatrix", Matrix4x4.Identity);
        scene.Draw().Shows(16, 32, new(0.2f, 0, 0));
    });

    [Theory, BothBackends]
    public void EveryPrimitiveIsDrawnWithEveryIndexSize(Backend backend) => WithCamera(backend, scene =>
    {
        // Pixel centres 32 apart: (16, 48), (48, 48), (48, 16) and (16, 16).
        var vertices = VertexBuffer.Create<Vector2>(
            [
                .. new Vector2[] { new(-16, -16), new(16, -16), new(16, 16), new(-16, 16) }
                    .Select(corner => (corner + new Vector2(0.5f, -0.5f)) / 32),
            ],
            _flat);
        var entity = scene.World.Create();
        foreach (var (primitive, order, pixels) in new (Primitive, byte[], int)[]
        {
            (Primitive.Points, [0, 1, 2, 3], 4),
            (Primitive.Lines, [0, 1, 2, 3], 64),
            (Primitive.LineStrip, [0, 1, 2, 3], 96),
            (Primitive.LineLoop, [0, 1, 2, 3], 128),
            (Primitive.Triangles, [0, 1, 2, 0, 2, 3], 1024),
            (Primitive.TriangleStrip, [0, 1, 3, 2], 1024),
            (Primitive.TriangleFan, [0, 1, 2, 3], 1024),
        })
        {
            foreach (var indices in new[]
            {
                IndexBuffer.Create<byte>(order),
                IndexBuffer.Create<ushort>([.. order.Select(i => (ushort)i)]),
                IndexBuffer.Create<uint>([.. order.Select(i => (uint)i)]),
            })
            {
                entity.Set(new Shape(vertices, indices, primitive));

                // APIs differ on which end of a line has its pixel.
                var slack = primitive is Primitive.LineStrip or Primitive.LineLoop ? 2 : 0;
                Assert.InRange(scene.Draw().Count(color => color == Color.White), pixels - slack, pixels + slack);
            }
        }

        entity.Set(Square.ToWireframe()).Set(Transform.At(0.5f / 32, -0.5f / 32));
        scene.Draw().Shows(32, 16, Color.White).Shows(28, 24, Color.Black);
    });

    [Theory, BothBackends]
    public void RangesAndExplicitInstancesAreDrawnAsGiven(Backend backend) => WithCamera(backend, scene =>
    {
        var shifts =
            VertexBuffer.Create<float>([0.2f, 0.4f], new VertexFormat().Add<float>("aShade"), perInstance: true);
        var shape = new Shape(
            [VertexBuffer.Create<Vector2>([.. _leftHalf, .. _rightHalf], _flat), shifts],
            primitive: Primitive.TriangleFan);
        scene.World.Create(
            shape,
            new Material(Passing("in float aShade;", "vec4(aShade, gl_InstanceID, 0, 1)")),
            new StateTable { DepthTest = false });
        shape.SetRanges(new(0, 4, InstanceCount: 1), new(4, 4));
        scene.Draw().Shows(16, 32, new(0.2f, 0, 0)).Shows(48, 32, new(0.4f, 1, 0));
        shape.SetRanges(new(0, 4, IsEnabled: false), new(4, 4));
        shape.InstanceCount = 1;
        scene.Draw().Shows(16, 32, Color.Black).Shows(48, 32, new(0.2f, 0, 0));
    });

    [Theory, BothBackends]
    public void UpdatesCopiesAndMappingsReachTheGpuInOrder(Backend backend) => WithCamera(backend, scene =>
    {
        var drawn = VertexBuffer.Allocate<Vector2>(4, _flat);
        var spare = VertexBuffer.Create<Vector2>(_leftHalf, _flat);
        scene.World.Create(new Shape(drawn, primitive: Primitive.TriangleFan));
        scene.Draw().Shows(16, 32, Color.Black);
        drawn.CopyFrom(spare, 0, 0, 32);
        spare.Update<Vector2>(0, _rightHalf);
        scene.Draw().Shows(16, 32, Color.White).Shows(48, 32, Color.Black);
        using (var mapping = drawn.Map<Vector2>(MapAccess.ReadWrite, 1, 2))
        {
            Assert.Equal(_leftHalf[1..3], mapping.Read().ToArray());
            _rightHalf.AsSpan(1, 2).CopyTo(mapping.Write());
            Assert.Throws<GraphicsException>(scene.Draw).Names("mapped");
        }

        scene.Draw().Shows(16, 32, Color.White).Shows(48, 32, Color.White);
        Assert.Equal(32, drawn.GpuBytes);
    });

    [Theory, BothBackends]
    public void BorrowedDataIsFollowedAndWipeableDataIsReleasedAfterUpload(Backend backend) => WithCamera(backend, scene =>
    {
        var corners = _leftHalf.ToArray();
        var releases = 0;
        var buffer = new VertexBuffer(DataContainer.Borrow<Vector2>(corners), 8, _flat);
        scene.World.Create(new Shape(buffer, primitive: Primitive.TriangleFan));
        scene.Draw().Shows(16, 32, Color.White);
        _rightHalf.CopyTo(corners, 0);
        buffer.Data.MarkChanged();
        scene.Draw().Shows(16, 32, Color.Black).Shows(48, 32, Color.White);
        buffer.Data = DataContainer.Own<Vector2>(_leftHalf.ToArray(), () => releases++, wipeable: true);
        scene.Draw();
        scene.Draw().Shows(16, 32, Color.White);
        Assert.Equal(1, releases);
        Assert.ThrowsAny<InvalidOperationException>(() => buffer.Data.Read<Vector2>()).Names("wiped");
    });

    [Theory, BothBackends]
    public void OutOfRangeOffsetsSizesAndIndicesNeverReachADriver(Backend backend) => WithCamera(backend, scene =>
    {
        var vertices = VertexBuffer.Create<Vector2>(_leftHalf, _flat);
        var indices = IndexBuffer.Create<ushort>([0, 1, 2]);
        var shape = new Shape(vertices, indices) { Label = "sail" };
        Action[] misuses =
        [
            () => vertices.Update<Vector2>(1, _leftHalf),
            () => vertices.Update<Vector3>(0, [default]),
            () => vertices.CopyFrom(indices, 4, 0, 4),
            () => vertices.Map<Vector2>(MapAccess.Read, int.MaxValue, 2),
            () => shape.SetRanges(new VertexRange(1, 3)),
            () => shape.InstanceCount = -1,
            () => _ = new Shape(vertices, IndexBuffer.Create<byte>([0, 1, 4])),
            () => _ = new VertexBuffer(vertices.Data, 4, _flat),
            () => new Texture(Solid(Color.Red)).Update(2, 2, Solid(Color.Red)),
        ];
        Assert.All(misuses, misuse => Assert.ThrowsAny<ArgumentException>(misuse));
        scene.World.Create(shape);
        scene.Draw();
        indices.Update<ushort>(2, [900]);
        Assert.Throws<GraphicsException>(scene.Draw).Names("sail", "900");
    });

    [Fact]
    public void BuildersFaceOutwardsAndHaveTheSizesAskedFor()
    {
        (Shape, Vector3)[] solids =
        [
            (Shape.Box(new Vector3(1, 2, 3)), new(1, 2, 3)),
            (Shape.Ellipsoid(new(1, 2, 3), 300, 300), new(1, 2, 3)),
            (Shape.Cylinder(0, 1, 3, 8, 2, 2), new(2, 3, 2)),
        ];
        foreach (var (shape, size) in solids)
        {
            var numbers = shape.VertexBuffers[0].Data.Read<float>().ToArray();
            Vector3 At(uint vertex) => new(numbers.AsSpan((int)vertex * shape.VertexBuffers[0].Stride / 4));
            Assert.InRange(Vector3.Distance(size, shape.MeasureBounds().Size), 0, 1e-3);
            Assert.DoesNotContain(
                shape.ListTriangles(),
                corners =>
                    Vector3.Dot(
                        Vector3.Cross(At(corners.B) - At(corners.A), At(corners.C) - At(corners.A)),
                        At(corners.A)) < -1e-6);
        }

        Assert.Equal(new Vector3(2, 0, 3), Shape.Rectangle(2, 3, Facing.PositiveY).MeasureBounds().Size);
        Assert.ThrowsAny<ArgumentException>(() => Shape.Polygon(2));
    }

    private static ShaderProgram Passing(string declarations, string value) =>
        new(
            "passing",
            $"in vec3 aVertex; {declarations} out vec4 v; void main() {{ v = {value}; " +
            $"gl_Position = vec4(aVertex, 1.0); }}",
            "in vec4 v; void main() { gl_FragColor = v; }");
}

using Engine.Core.Data;
using Engine.Graphics.Backends.OpenGL;
using Engine.Graphics.Rendering.Submit;

namespace Engine.Graphics.Tests.Backends;

/// <summary>
/// Tables are edited while the device is held two frames behind, and read back through a vertex shader.
/// </summary>
public class UploadTests
{
    private const int Side = 64;

    // Shows two numbers of its matrix, at the place that the matrix gives.
    private static readonly ShaderProgram _probe = new(
        "probe",
        """
        uniform mat4 uModelMatrix;
        flat out vec4 vValue;
        void main() {
            vValue = vec4(uModelMatrix[0].x, uModelMatrix[3].z, 0.0, 1.0);
            gl_Position = vec4(uModelMatrix[3].xy, 0.5, 1.0);
        }
        """,
        "flat in vec4 vValue; void main() { gl_FragColor = vValue; }");

    [Theory]
    [InlineData("OpenGL", 1_000_000, true)]
    [InlineData("OpenGL", 20_000, false)]
    [InlineData("OpenGL 3.3", 1_000_000, true)]
    [InlineData("OpenGL 3.3", 20_000, false)]
    [InlineData("Vulkan", 1_000_000, true)]
    public void ScatteredEditsTakeAFewSmallTransfersAndNoWait(string api, int nodes, bool isBehind) => Gpu.Run(() =>
    {
        using var device = Open(api);
        device.IsHeldBehind = isBehind;
        using var cache = new ResourceCache(device);
        using var probe = new Probe(cache, nodes);
        var random = new Random(1);
        for (var frame = 0; frame < 12; frame++)
        {
            var edits = frame == 8 ? 2 : 900;
            for (var i = 0; i < edits; i++)
            {
                probe.Edit(random, frame);
            }

            var transfers = device.Transfers;
            var bytes = cache.UploadedBytes;
            var waited = device.WaitedFence;
            probe.Draw();
            Assert.Equal(waited, device.WaitedFence);
            if (frame > 3)
            {
                Assert.InRange(device.Transfers - transfers, 2, edits == 2 ? 8 : 4);
                Assert.InRange(cache.UploadedBytes - bytes, 1, 1 << 20);
            }

            device.EndFrame(null);
            if (!isBehind)
            {
                device.WaitIdle();
            }
        }

        probe.Check();
    });

    private static Device Open(string api)
    {
        var options = Gpu.Options(api == "Vulkan" ? Backend.Vulkan : Backend.OpenGL);
        Gpu.RendererFor(options.Backend);
        return api == "OpenGL 3.3"
            ? new GLDevice(new GLContext(null, validate: true).LimitToBaseline(), options, null)
            : Engine.Graphics.Backends.DeviceFactory.Create(options, null);
    }

    /// <summary>
    /// Draws one point for each pixel. Its record picks a node, whose matrix gives its place and colour.
    /// </summary>
    private sealed class Probe : IDisposable
    {
        private const int RecordWords = 16;

        private readonly ResourceCache _cache;
        private readonly Rows[] _nodes;
        private readonly int[] _records = new int[((Side * Side) - 1) * RecordWords + 1];
        private readonly PageStamps _nodeStamps = new();
        private readonly PageStamps _recordStamps = new();
        private readonly TableMirror _nodeTable = new(BufferKind.RowTable, "nodes");
        private readonly TableMirror _recordTable = new(BufferKind.WordTable, "records");
        private readonly RenderTarget _target = new(Side, Side, PixelFormat.Rgba32Float, depth: false);
        private readonly TranslatedProgram _translated;
        private readonly DeviceProgram _program;
        private readonly DevicePipeline _pipeline;
        private readonly DeviceGeometry _geometry;

        public Probe(ResourceCache cache, int nodes)
        {
            _cache = cache;
            _nodes = new Rows[nodes];
            _nodeStamps.Grow(nodes);
            _recordStamps.Grow(_records.Length);
            var layout = new VertexLayout([], []);
            var state = new PipelineState
            {
                Blend = Blend.Opaque,
                ColorMask = ColorChannels.All,
                FrontStencil = Stencil.Off,
                BackStencil = Stencil.Off,
                LineWidth = 1,
            };
            _translated = _probe.Translate(cache.Device.Dialect, 0, 1);
            _program = cache.Device.CreateProgram(_translated.Description);
            _pipeline = cache.Device.CreatePipeline(new(_program, layout, Topology.Points, state, Target.Layout));
            _geometry = cache.Device.CreateGeometry(layout, [], null, 0);
            for (var pixel = 0; pixel < Side * Side; pixel++)
            {
                Show(pixel, 0, -1);
            }
        }

        private TargetMirror Target => TargetMirror.Sync(_target, _cache);

        private int NodesPerPixel => _nodes.Length / (Side * Side);

        public void Edit(Random random, int frame) =>
            Show(
                frame % 2 == 0 && random.Next(50) == 0 ? (Side * Side) - 1 : random.Next(Side * Side),
                random.Next(NodesPerPixel),
                random.Next(1000));

        public void Draw()
        {
            var device = _cache.Device;
            _nodeTable.WriteChanges<Rows>(_cache, _nodes, _nodeStamps);
            _recordTable.WriteChanges<int>(_cache, _records, _recordStamps);
            device.BeginPass(Target.Framebuffer, new(Color.Black, null, null));
            device.SetViewport(new(0, 0, Side, Side), 0, 1);
            device.SetScissor(new(0, 0, Side, Side));
            device.SetTables(_recordTable.Buffer, _nodeTable.Buffer, _nodeTable.Buffer);
            device.SetPipeline(_pipeline);
            device.SetUniforms(new byte[_translated.BlockSize]);
            device.SetGeometry(_geometry);
            device.Draw(new(0, 1, Side * Side, 0, RecordWords));
            device.EndPass();
        }

        public void Check()
        {
            var image = new Image(Side, Side, PixelFormat.Rgba32Float);
            _cache.Device.ReadTexture(Target.Colors[0].Texture, new(new(0, 0, Side, Side)), image.Data.Write<byte>());
            var expected = Enumerable.Range(0, Side * Side).Select(pixel => _nodes[_records[pixel * RecordWords]]);
            Assert.Equal(
                expected.Select(node => new Vector4(node.X.X, node.Z.W, 0, 1)), image.Data.Read<Vector4>().ToArray());
        }

        public void Dispose()
        {
            _nodeTable.Release();
            _recordTable.Release();
            Array.ForEach<DeviceObject>([_geometry, _pipeline, _program], item => item.Dispose());
        }

        private void Show(int pixel, int choice, float value)
        {
            var node = (pixel * NodesPerPixel) + choice;
            var place = ((new Vector2(pixel % Side, pixel / Side) + new Vector2(0.5f)) * 2 / Side) - Vector2.One;
            _nodes[node] = new(new(value, 0, 0, place.X), new(0, 0, 0, -place.Y), new(0, 0, 0, node));
            _records[pixel * RecordWords] = node;
            _nodeStamps.Mark(node);
            _recordStamps.Mark(pixel * RecordWords);
        }
    }

    private readonly record struct Rows(Vector4 X, Vector4 Y, Vector4 Z);
}

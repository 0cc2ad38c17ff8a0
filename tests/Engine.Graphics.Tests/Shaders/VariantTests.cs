using System.Runtime.InteropServices;
using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Shaders;

public class VariantTests
{
    private const int Sets = 3;

    // Each instance covers one pixel of a row of three, chosen by its node's first number.
    private const string Columns = """
        uniform mat4 uModelMatrix;
        out vec2 vAt;
        void main() {
            vAt = vec2(gl_VertexID & 1, gl_VertexID >> 1);
            gl_Position = vec4((uModelMatrix[0].x + vAt.x) / 1.5 - 1.0, 2.0 * vAt.y - 1.0, 0.25, 1.0);
        }
        """;

    private static readonly ShaderProgram _lookups = new("lookups", Columns, """
        uniform sampler2D first, second, passed;
        in vec2 vAt;
        vec4 look(sampler2D map) { return texture(map, vAt); }
        void main() {
            float red = texture2D(first, vAt).r + texture(first, vAt, 0.0).r + textureLod(first, vAt, 0.0).r;
            float green = textureGrad(second, vAt, vec2(0), vec2(0)).r;
            green += texelFetch(second, textureSize(second, 0) - 1, 0).r;
            gl_FragColor = vec4(red / 3.0, green / 2.0, look(passed).r, float(engine_features) / 255.0);
        }
        """);

    [Theory]
    [InlineData("uniform sampler2D t;", "texture(t, vAt)", true)]
    [InlineData("uniform sampler2D t;", "texture(t, texture2D(t, vAt).xy)", true)]
    [InlineData("uniform sampler2D t;", "textureProj(t, vec3(vAt, 1))", false)]
    [InlineData("uniform sampler2D t;", "texture(t, vAt) + textureOffset(t, vAt, ivec2(1))", false)]
    [InlineData("uniform sampler2D t[1];", "texture(t[0], vAt)", false)]
    [InlineData("uniform samplerCube t;", "texture(t, vec3(vAt, 1))", false)]
    [InlineData("uniform sampler2D t; vec4 f(sampler2D s, vec2 at) { return texture(s, at); }", "f(t, vAt)", false)]
    public void OnlySamplersInPlainLookupsAreSwitchable(string declarations, string color, bool isSwitchable) =>
        Assert.Equal(isSwitchable, Showing(declarations, color).Interface.SwitchableTextures != 0);

    [Fact]
    public void TheInterfaceSaysWhatEachStageDoes()
    {
        var inputs = _lookups.Interface;
        Assert.Equal(3, inputs.TextureCount);
        Assert.True(inputs.ReadsVertexId);
        Assert.False(inputs.ShapesDepth || Textured.Interface.ReadsVertexId);
        Assert.Equal("uViewMatrix", Assert.Single(inputs.Uniforms, uniform => uniform.IsReadByVertexStage).Name);
        Assert.True(new ShaderProgram("p", Vertex, "void main() { discard; }").Interface.ShapesDepth);
        Assert.True(new ShaderProgram("p", Vertex, "void main() { gl_FragDepth = 0.0; }").Interface.ShapesDepth);
    }

    [Theory, BothBackends]
    public void InstancesOfOneDrawReadTheirOwnTextureSets(Backend backend) => Gpu.Run(backend, scene =>
    {
        var key = new VariantKey(0, 1, _lookups.Interface.SwitchableTextures, Sets, Features: 7);
        var pixels = DrawColumns(scene.Renderer.Device, key);

        // A texture holds ten times its slot, plus ten.
        Assert.Equal([10, 20, 30, 7, 40, 50, 30, 7, 60, 70, 30, 7], pixels);
    });

    [Theory, BothBackends]
    public void DepthAloneNeedsNoFragmentInputs(Backend backend) => Gpu.Run(backend, scene =>
    {
        var device = scene.Renderer.Device;
        var key = new VariantKey(0, 0, _lookups.Interface.SwitchableTextures, Sets);
        var description = _lookups.Translate(device.Dialect, key).Description;
        Assert.Empty(description.Fragment.TextureSlots);
        Assert.DoesNotContain("engine_flat", description.Vertex.Source);
        Assert.Equal([0.25f, 0.25f, 0.25f], MemoryMarshal.Cast<byte, float>(DrawColumns(device, key)).ToArray());
    });

    private static byte[] DrawColumns(Device device, VariantKey key)
    {
        var created = new Stack<DeviceObject>();
        T Keep<T>(T item)
            where T : DeviceObject
        {
            created.Push(item);
            return item;
        }

        DeviceBuffer Table(BufferKind kind, ReadOnlySpan<byte> bytes)
        {
            var table = Keep(device.CreateBuffer(kind, 256, default, "table"));
            device.WriteBuffer(table, 0, bytes);
            return table;
        }

        DeviceTexture NewTexture(PixelFormat format, int width, TextureUses uses) =>
            Keep(device.CreateTexture(new(default, format, width, 1, 1, 1, uses), "texture"));

        device.Activate();
        var translated = _lookups.Translate(device.Dialect, key);
        var hasColor = key.ColorTargets > 0;
        var format = hasColor ? PixelFormat.Rgba8 : PixelFormat.Depth32Float;
        var target = NewTexture(format, Sets, TextureUses.Attachment | TextureUses.Sampled);
        var textures = new DeviceTexture[hasColor ? translated.Description.TextureNames.Length : 0];
        for (var slot = 0; slot < textures.Length; slot++)
        {
            textures[slot] = NewTexture(PixelFormat.Rgba8, 1, TextureUses.Sampled);
            device.WriteTexture(textures[slot], new(new(0, 0, 1, 1)), [(byte)(10 * (slot + 1)), 0, 0, 0], 4);
        }

        var records = new int[Sets];
        var transforms = new Vector4[3 * Sets];
        for (var set = 0; set < Sets; set++)
        {
            records[set] = set | (set << VariantKey.TextureSetShift);
            transforms[3 * set].X = set;
        }

        var instances = Table(BufferKind.WordTable, MemoryMarshal.AsBytes(records.AsSpan()));
        var rows = Table(BufferKind.RowTable, MemoryMarshal.AsBytes(transforms.AsSpan()));
        var vertices = new VertexLayout([], []);
        var state = new PipelineState
        {
            Blend = Blend.Opaque,
            ColorMask = ColorChannels.All,
            DepthTest = !hasColor,
            DepthWrite = true,
            DepthFunction = CompareFunction.Always,
            FrontStencil = Stencil.Off,
            BackStencil = Stencil.Off,
            LineWidth = 1,
        };
        var layout = hasColor ? new TargetLayout([format], null, 1) : new TargetLayout([], format, 1);
        var program = Keep(device.CreateProgram(translated.Description));
        var framebuffer = hasColor
            ? device.CreateFramebuffer([new(target)], null)
            : device.CreateFramebuffer([], new(target));
        var area = new PixelRect(0, 0, Sets, 1);
        device.BeginPass(Keep(framebuffer), hasColor ? new(Color.Black, null, null) : new(null, 1, null));
        device.SetViewport(area, 0, 1);
        device.SetScissor(area);
        device.SetTables(instances, rows, rows);
        device.SetPipeline(Keep(device.CreatePipeline(new(program, vertices, Topology.TriangleStrip, state, layout))));
        device.SetUniforms(new byte[translated.BlockSize]);
        foreach (var (slot, texture) in textures.Index())
        {
            device.SetTexture(slot, texture, Keep(device.CreateSampler(Sampler.NearestClamp)));
        }

        device.SetGeometry(Keep(device.CreateGeometry(vertices, [], null, 0)));
        device.Draw(new(0, 4, Sets, 0, 1));
        device.EndPass();
        var pixels = new byte[4 * Sets];
        device.ReadTexture(target, new(area), pixels);
        foreach (var item in created)
        {
            item.Dispose();
        }

        return pixels;
    }
}

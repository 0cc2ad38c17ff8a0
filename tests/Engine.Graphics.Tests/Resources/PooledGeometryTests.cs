using Engine.Core.Data;
using Engine.Graphics.Rendering.Submit;
using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Resources;

public class PooledGeometryTests
{
    private static readonly VertexFormat _flat = new VertexFormat().Add<Vector2>("aVertex");

    private static readonly ShaderProgram _placed = new(
        "placed",
        "in vec3 aVertex; uniform mat4 uModelMatrix; void main() { gl_Position = uModelMatrix * vec4(aVertex, 1.0); }",
        "void main() { gl_FragColor = vec4(1.0); }");

    [Theory, BothBackends]
    public void OneMultiDrawPlacesEachShapeByItsOwnRecords(Backend backend) => Gpu.Run(backend, scene =>
    {
        var cache = scene.Renderer.Cache;
        var device = cache.Device;
        scene.Renderer.Activate();
        Assert.SkipUnless(device.HasMultiDraw, "The device has no multi-draw.");
        using var small = Quad(0.1f, indexed: true);
        using var large = Quad(0.2f, indexed: false);
        var first = Bind(small, _placed, cache).Pooled.Value;
        var binding = Bind(large, _placed, cache);
        var second = binding.Pooled.Value;
        Assert.Same(first.Geometry, second.Geometry);

        TableMirror commands = new(BufferKind.DrawCommands, ""), records = new(BufferKind.WordTable, "");
        TableMirror transforms = new(BufferKind.RowTable, "");
        commands.WriteAll<IndirectDraw>(cache,
        [
            default,
            new(first.IndexCount, 2, first.FirstIndex, first.BaseVertex, 0),
            new(second.IndexCount, 1, second.FirstIndex, second.BaseVertex, 2),
        ]);
        records.WriteAll<int>(cache, [9, 0, 9, 1, 9, 2]);
        transforms.WriteAll<Vector4>(cache, [.. RowsAt(-0.5f), .. RowsAt(0), .. RowsAt(0.5f)]);

        using var target = new RenderTarget(64, 64, depth: false);
        var mirror = TargetMirror.Sync(target, cache);
        var translated = _placed.Translate(device.Dialect, 0, 1);
        using var program = device.CreateProgram(translated.Description);
        var state = new PipelineState
        {
            Blend = Blend.Opaque,
            ColorMask = ColorChannels.All,
            FrontStencil = Stencil.Off,
            BackStencil = Stencil.Off,
            LineWidth = 1,
        };
        using var pipeline =
            device.CreatePipeline(new(program, binding.Layout, Topology.Triangles, state, mirror.Layout));
        device.BeginPass(mirror.Framebuffer, new(Color.Black, null, null));
        device.SetViewport(new(0, 0, 64, 64), 0, 1);
        device.SetScissor(new(0, 0, 64, 64));
        device.SetTables(records.Buffer, transforms.Buffer, transforms.Buffer);
        device.SetPipeline(pipeline);
        device.SetUniforms(new byte[translated.BlockSize]);
        device.SetGeometry(first.Geometry);
        device.DrawMany(commands.Buffer, first: 1, count: 2, firstWord: 1, recordWords: 2);
        device.EndPass();

        scene.Renderer.Read(target.Texture)
            .Shows(16, 32, Color.White).Shows(16, 37, Color.Black)
            .Shows(32, 32, Color.White).Shows(32, 37, Color.Black)
            .Shows(48, 32, Color.White).Shows(48, 37, Color.White);
        Array.ForEach([commands, records, transforms], table => table.Release());
    });

    [Theory, BothBackends]
    public void AProgramThatCountsVerticesReadsTheSameCopyFromZero(Backend backend) => WithCamera(backend, scene =>
    {
        var counting = new ShaderProgram(
            "counting",
            "in vec3 aVertex; out float v; void main() { v = gl_VertexID < 4 ? 1.0 : 0.0; " +
            "gl_Position = vec4(aVertex, 1.0); }",
            "in float v; void main() { gl_FragColor = vec4(v, 0.0, 0.0, 1.0); }");
        scene.World.Create(Quad(0.1f, indexed: true), Transform.At(0.8f, 0));
        var shape = Quad(0.5f, indexed: true);
        var entity = scene.World.Create(shape);
        scene.Draw().Shows(20, 32, Color.White);
        entity.Set(new Material(counting));
        scene.Draw().Shows(20, 32, new(1, 0, 0));
        Assert.Null(Bind(shape, counting, scene.Renderer.Cache).Pooled);
        Assert.Equal(32, shape.VertexBuffers[0].GpuBytes);
    });

    [Theory, BothBackends]
    public void PooledShapesSurviveTheirNeighboursEditsAndDisposal(Backend backend) => WithCamera(backend, scene =>
    {
        var random = new Random(5);
        var entities =
            Enumerable.Range(0, 4).Select(i => scene.World.Create(Transform.At((i - 1.5f) / 2, 0))).ToArray();
        var sides = new int[4];
        for (var step = 0; step < 40; step++)
        {
            var i = step < 4 ? step : random.Next(4);
            sides[i] = 2 * random.Next(1, 8);
            var next = Quad(sides[i] / 64f, indexed: true, padding: random.Next(50));
            if (step >= 4 && step % 2 == 0)
            {
                entities[i].Read<Shape>().VertexBuffers[0].Data = next.VertexBuffers[0].Data;
            }
            else
            {
                entities[i].TryGet<Shape>(out var old);
                entities[i].Set(next);
                old?.VertexBuffers[0].Dispose();
            }

            Assert.Equal(sides.Sum(side => side * side), scene.Draw().Count(color => color == Color.White));
        }
    });

    [Theory, BothBackends]
    public void EditsCountOnlyOnDevicesThatHoldACopy(Backend backend) => WithCamera(backend, scene =>
    {
        var cache = scene.Renderer.Cache;
        var drawn = Quad(1, indexed: true);
        var unused = Quad(1, indexed: true);
        var texture = new Texture(Solid(Color.Red));
        scene.World.Create(drawn);
        scene.Draw();
        scene.Renderer.Read(texture);
        var edits = cache.Edits;
        var shapeEdits = cache.ShapeEdits;
        unused.Indices.Update<ushort>(0, [1]);
        Assert.Equal(edits, cache.Edits);
        texture.Update(0, 0, Solid(Color.Blue));
        Assert.True(cache.Edits > edits);
        Assert.Equal(shapeEdits, cache.ShapeEdits);
        drawn.Indices.Update<ushort>(0, [1]);
        Assert.True(cache.ShapeEdits > shapeEdits);
    });

    [Fact]
    public void AWatcherHearsOfEveryKindOfEditUntilItLeaves()
    {
        var shape = Quad(1, indexed: true);
        var texture = new Texture(Solid(Color.Red));
        var watcher = new Counter();
        shape.Watch(watcher);
        texture.Watch(watcher);
        var replaced = shape.VertexBuffers[0].Data;
        Action[] edits =
        [
            () => shape.Bounds = shape.MeasureBounds(),
            () => shape.SetRanges(new VertexRange(0, 3)),
            () => shape.InstanceCount = 2,
            () => shape.SetConstant("aSize", 1f),
            () => shape.SetConstant("aSize", 2f),
            () => shape.Indices.Data.MarkChanged(),
            () => shape.VertexBuffers[0].Data = DataContainer.Allocate(32),
            () => shape.VertexBuffers[0].Data.MarkChanged(),
            shape.Indices.Dispose, shape.Dispose,
            () => texture.Sampler = Sampler.NearestClamp, () => texture.Update(0, 0, Solid(Color.Blue)),
        ];
        Assert.All(edits, edit =>
        {
            watcher.Count = 0;
            edit();
            Assert.NotEqual(0, watcher.Count);
        });
        watcher.Count = 0;
        replaced.MarkChanged();
        texture.Unwatch(watcher);
        texture.Dispose();
        Assert.Equal(0, watcher.Count);
    }

    [Fact]
    public void WatchersThatWereCollectedLeaveTheirSlots()
    {
        EditWatchers list = null;
        for (var round = 0; round < 8; round++)
        {
            for (var i = 0; i < 100; i++)
            {
                EditWatchers.Add(ref list, new Counter());
            }

            GC.Collect(0);
        }

        Assert.InRange(list.Capacity, 1, 512);
    }

    private static Vector4[] RowsAt(float x) => [new(1, 0, 0, x), new(0, 1, 0, 0), new(0, 0, 1, 0)];

    private static ShapeBinding Bind(Shape shape, ShaderProgram program, ResourceCache cache)
    {
        var binding = shape.MirrorOn<ShapeMirror>(cache).BindingFor(program.Interface);
        binding.Sync(shape);
        return binding;
    }

    private static Shape Quad(float reach, bool indexed, int padding = 0)
    {
        Vector2[] corners =
        [
            new(-reach, -reach),
            new(reach, -reach),
            new(reach, reach),
            new(-reach, reach),
            .. new Vector2[padding],
        ];
        ushort[] order = [0, 1, 2, 0, 2, 3];
        return indexed
            ? new(VertexBuffer.Create<Vector2>(corners, _flat), IndexBuffer.Create<ushort>(order))
            : new(VertexBuffer.Create<Vector2>([.. order.Select(i => corners[i])], _flat));
    }

    private sealed class Counter : IEditWatcher
    {
        public int Count { get; set; }

        public void Edited() => Count++;
    }
}

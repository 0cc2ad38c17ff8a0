using static Engine.Graphics.Devices.BlendFactor;
using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Rendering;

public class StateTests
{
    private static readonly StateTable _flat = new() { DepthTest = false };

    [Theory, BothBackends]
    public void EveryBlendFactorAndEquationGivesItsFormula(Backend backend) => WithCamera(backend, scene =>
    {
        Vector4 source = new(0.8f, 0.4f, 0.2f, 0.6f);
        Vector4 target = new(0.2f, 0.6f, 0.4f, 0.8f);
        Vector4 constant = new(0.1f, 0.5f, 0.9f, 0.3f);
        Vector4[] weights = [default, source, new(source.W), target, new(target.W), constant, new(constant.W)];
        scene.Fill(Color.FromVector4(target), _flat);
        var top = scene.Fill(Color.FromVector4(source));
        void Check(Blend blend, Vector4 expected)
        {
            top.Set(_flat with { Blend = blend, BlendColor = Color.FromVector4(constant) });
            scene.Draw().Shows(Color.FromVector4(Vector4.Clamp(expected, default, Vector4.One)), tolerance: 2);
        }

        foreach (var factor in Enum.GetValues<BlendFactor>())
        {
            var weight = factor == SourceAlphaSaturate
                ? new(0.2f, 0.2f, 0.2f, 1)
                : (int)factor % 2 == 0 ? weights[(int)factor / 2] : Vector4.One - weights[(int)factor / 2];
            Check(new(factor, Zero, factor, Zero), source * weight);
        }

        Check(
            new(One, One, One, One, BlendEquation.Subtract, BlendEquation.ReverseSubtract),
            (source - target) with { W = 0.2f });
        Check(
            new(One, One, One, One, BlendEquation.Min, BlendEquation.Max),
            Vector4.Min(source, target) with { W = 0.8f });
        Check(new(Zero, SourceAlpha, One, Zero), (target * source.W) with { W = source.W });
        Assert.Throws<GraphicsException>(() => Check(new(ConstantColor, ConstantAlpha, One, One), default))
            .Names("ConstantAlpha");
    });

    [Theory, BothBackends]
    public void CullingAndFrontFacePickTheSidesThatAreDrawn(Backend backend) => WithCamera(backend, scene =>
    {
        var entity = scene.Fill(Color.White);
        foreach (var (cull, front) in Enum.GetValues<CullMode>()
            .SelectMany(_ => Enum.GetValues<FrontFace>(), (cull, front) => (cull, front)))
        {
            entity.Set(new StateTable { Cull = cull, FrontFace = front });
            var isDrawn =
                cull == CullMode.None || cull == (front == FrontFace.CounterClockwise ? CullMode.Back : CullMode.Front);
            scene.Draw().Shows(isDrawn ? Color.White : Color.Black);
        }
    });

    [Theory, BothBackends]
    public void EveryDepthFunctionComparesAsNamed(Backend backend) => WithCamera(backend, scene =>
    {
        scene.Fill(Color.Red);
        var strips = scene.World.Create(Color.Green);
        Array.ForEach(
            [-1, 0, 1],
            i => scene.World.Create(Square, Transform.At(0.6f * i, 0, -0.5f * i).Scaled(0.5f)).SetParent(strips));
        foreach (var (function, passes) in Enum.GetValues<CompareFunction>()
            .Zip(["---", "L--", "LE-", "-E-", "L-G", "-EG", "--G", "LEG"]))
        {
            strips.Set(new StateTable { DepthFunction = function });
            var image = scene.Draw();
            Assert.All([0, 1, 2], i => image.Shows(13 + (19 * i), 32, passes[i] == '-' ? Color.Red : Color.Green));
        }
    });

    [Theory, BothBackends]
    public void DepthMaskRangeAndOffsetDecideWhatIsInFront(Backend backend) => WithCamera(backend, scene =>
    {
        var first = scene.Fill(Color.Red, z: 0.1f);
        var second = scene.Fill(Color.Green);
        scene.Draw().Shows(Color.Red);
        first.Set(new StateTable { DepthWrite = false });
        scene.Draw().Shows(Color.Green);
        first.Set(new StateTable { DepthRange = (0.9f, 1) });
        scene.Draw().Shows(Color.Green);
        first.Set(default(StateTable)).Set(Transform.Identity);
        second.Set(new StateTable { PolygonOffset = (0, 100) });
        scene.Draw().Shows(Color.Red);
        second.Set(new StateTable { PolygonOffset = (0, -100) });
        scene.Draw().Shows(Color.Green);
    });

    [Theory, BothBackends]
    public void EveryStencilOperationWritesItsValue(Backend backend) => WithCamera(backend, scene =>
    {
        var clear = scene.World.Create();
        var writer = scene.Fill(Color.Red);
        var reader = scene.Fill(Color.Green);
        foreach (var (start, results) in new (byte, byte[])[]
        {
            (0, [0, 0, 7, 255, 1, 0, 1, 255]),
            (255, [255, 0, 7, 0, 255, 254, 0, 254]),
        })
        {
            foreach (var (operation, result) in Enum.GetValues<StencilOperation>().Zip(results))
            {
                clear.Set(new StateTable { ClearStencil = start });
                writer.Set(_flat with { Stencil = new(CompareFunction.Always, 7, operation) });
                reader.Set(_flat with { Stencil = new(CompareFunction.Equal, result) });
                scene.Draw().Shows(Color.Green);
                reader.Set(_flat with { Stencil = new(CompareFunction.NotEqual, result) });
                scene.Draw().Shows(Color.Red);
            }
        }
    });

    [Theory, BothBackends]
    public void EachFaceHasItsOwnStencilReferenceAndMasks(Backend backend) => WithCamera(backend, scene =>
    {
        var writers = scene.World.Create(_flat with
        {
            Cull = CullMode.None,
            FrontStencil = new(CompareFunction.Always, 1, StencilOperation.Replace),
            BackStencil = new(CompareFunction.Never, 0xFE, Fail: StencilOperation.Replace, WriteMask: 0x0F),
        });
        scene.World.Create(Square, Transform.At(-0.5f, 0)).SetParent(writers);
        scene.World.Create(Square, Transform.At(0.5f, 0).Rotated(Vector3.UnitY, Angle.Degrees(180))).SetParent(writers);
        scene.Fill(Color.Red, _flat with { Stencil = new(CompareFunction.Equal, 0xF1, ReadMask: 0x0F) });
        scene.Fill(Color.Blue, _flat with { Stencil = new(CompareFunction.Equal, 0x0E) });
        scene.Draw().Shows(16, 32, Color.Red).Shows(48, 32, Color.Blue).Shows(4, 4, Color.Black);
    });

    [Theory, BothBackends]
    public void ScissorViewportAndFragCoordStartAtTheTopLeft(Backend backend) => WithCamera(backend, scene =>
    {
        scene.World.Create(
            Full, new Material(Showing("", "vec4(floor(gl_FragCoord.xy) / 255.0, sign(dFdy(vAt.y)), 1)")), _flat);
        scene.Fill(Color.Red, _flat with { Scissor = new(-5, -5, 15, 10) });
        scene.World.Create(Square, Color.Green, _flat with { Viewport = new(32, 0, 32, 16) });
        scene.Draw()
            .Shows(9, 4, Color.Red)
            .Shows(10, 4, Color.FromBytes(10, 4, 255), 0)
            .Shows(9, 5, Color.FromBytes(9, 5, 255), 0)
            .Shows(40, 4, Color.Green)
            .Shows(40, 3, Color.FromBytes(40, 3, 255), 0);
    });

    [Theory, BothBackends]
    public void AClearCoversTheWholeTargetWhateverWasDrawnBeforeAndChangesNoLaterState(Backend backend) => WithCamera(backend, scene =>
    {
        var narrow = new StateTable
        {
            Scissor = new(0, 0, 8, 8),
            ColorMask = ColorChannels.Red,
            DepthWrite = false,
            Stencil = new(CompareFunction.Always, WriteMask: 0),
        };
        scene.Fill(Color.White, new() { Stencil = new(CompareFunction.Always, 5, StencilOperation.Replace) }, z: 0.9f);
        scene.Fill(Color.White, narrow, z: 0.95f);
        scene.World.Create(new StateTable { ClearColor = Color.Blue, ClearDepth = 1, ClearStencil = 2 });
        scene.Fill(Color.White, narrow);
        scene.World.Create(Square, Color.Green, new StateTable { Stencil = new(CompareFunction.Equal, 2) });
        scene.Draw().Shows(4, 4, Color.Magenta).Shows(60, 60, Color.Blue).Shows(Color.Green);
    });

    [Theory, BothBackends]
    public void AClearUnderAScissorCoversOnlyThat(Backend backend) => WithCamera(backend, scene =>
    {
        scene.Fill(Color.Red, z: 0.5f);
        scene.World.Create(new StateTable { ClearColor = Color.Blue, ClearDepth = 1 })
            .SetParent(scene.World.Create(new StateTable { Scissor = new(0, 0, 32, 32) }));
        scene.World.Create(Square, Color.Green);
        scene.Draw().Shows(4, 4, Color.Blue).Shows(24, 24, Color.Green).Shows(40, 40, Color.Red);
    });

    [Theory, BothBackends]
    public void LinesAreAsWideAsAskedUpToTheDevicesLimit(Backend backend) => WithCamera(backend, scene =>
    {
        var line = new Shape(
            VertexBuffer.Create<Vector2>(
                [new(-1, 1 / 64f), new(1, 1 / 64f)], new VertexFormat().Add<Vector2>("aVertex")),
            primitive: Primitive.Lines);
        scene.World.Create(line, new StateTable { LineWidth = 5 });
        Assert.Equal(
            Math.Min(5, scene.Renderer.Capabilities.MaxLineWidth),
            scene.Draw().Crop(new(32, 0, 1, 64)).Count(color => color == Color.White));
    });

    [Theory, BothBackends]
    public void MultisamplingSmoothsEdgesAndAlphaPicksCoverage(Backend backend) => Gpu.Run(backend, scene =>
    {
        var target = scene.AddCamera().Target = new(64, 64, samples: 4);
        var entity = scene.World.Create(Square, Transform.Identity.Rotated(Vector3.UnitZ, Angle.Degrees(20)));
        Image Draw()
        {
            scene.Draw();
            return scene.Renderer.Read(target.Texture);
        }

        Assert.InRange(Draw().Count(color => color.R is > 0 and < 1), 40, 200);
        entity.Set(new StateTable { Multisample = false });
        Assert.Equal(
            scene.Renderer.Capabilities.CanSwitchMultisampling, Draw().Count(color => color.R is > 0 and < 1) == 0);
        entity.Set(new StateTable { AlphaToCoverage = true }).Set(Color.White with { A = 0.5f });
        Assert.Equal(0.5f, Draw().GetPixel(32, 32).R, 0.01f);
    });

    [Theory, BothBackends]
    public void AlphaToCoverageNeedsATargetWithAlpha(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddCamera().Target = new(64, 64, PixelFormat.R8, samples: 4);
        var entity = scene.World.Create(Square, new StateTable { AlphaToCoverage = true });
        Assert.Throws<GraphicsException>(scene.Draw).Names($"{entity}", "AlphaToCoverage", "R8");
    });
}

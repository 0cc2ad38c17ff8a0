using Engine.Graphics.Sprites;
using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests;

[HotLoops]
public class SpriteTests
{
    private static readonly Color[] _colors = [Color.Red, Color.Green, Color.Blue, Color.White];

    // Four cells of 4x4, in the order of the colours.
    private static Texture Sheet { get; } = new(
        new Image(2, 2, PixelFormat.Rgb8, [255, 0, 0, 0, 255, 0, 0, 0, 255, 255, 255, 255])
            .Resize(8, 8, ResizeFilter.Nearest));

    private static PixelRect[] Cells => FlipBook.Grid(Sheet, 4, 4);

    [Theory, BothBackends]
    public void ThePixelCameraCopiesTexelsExactlyWhereverThingsAre(Backend backend) => Gpu.Run(backend, scene =>
    {
        var noise = new Image(7, 5, PixelFormat.Rgb8);
        new Random(1).NextBytes(noise.Data.Write<byte>());
        scene.Renderer.Resize(61, 33);
        scene.World.Create(Camera.PixelExact(), Transform.At(100.2f, -0.3f));
        scene.World.Create(new Sprite(new(noise)), Transform.At(100.4f, 0));
        Assert.Equal(0, PixelAssert.Differing(noise, scene.Draw().Crop(new(27, 14, 7, 5)), tolerance: 1));
    });

    [Theory, BothBackends]
    public void RegionsTintPivotAndFlipsApplyWithoutBleeding(Backend backend) => In2D(backend, scene =>
    {
        var entity = scene.World.Create(
            new Sprite(Sheet, Cells[3]) { Size = new(32, 16), Pivot = Vector2.Zero, Color = Color.Cyan });
        Assert.Equal(
            32 * 16,
            scene.Draw().Shows(32, 32, Color.Cyan).Shows(63, 47, Color.Cyan).Count(color => color == Color.Cyan));
        entity.Set(new Sprite(Sheet) { FlipX = true });
        scene.Draw().Shows(29, 29, Color.Green).Shows(34, 34, Color.Blue);
        entity.Get<Sprite>().FlipY = true;
        scene.Draw().Shows(29, 29, Color.White);
        entity.Remove<Sprite>();
        scene.Draw().Shows(Color.Black);
        Assert.Throws<ArgumentOutOfRangeException>(() => new Sprite(Sheet, new(5, 5, 4, 4))).Names("8x8");
    });

    [Theory, BothBackends]
    public void SpritesAreDrawnByLayerThenInTreeOrderThroughRandomEdits(Backend backend) => In2D(backend, scene =>
    {
        var random = new Random(1);
        var stack = new List<Entity>();
        for (var frame = 0; frame < 150; frame++)
        {
            var at = random.Next(stack.Count);
            if (stack.Count < 4 || random.Next(4) == 0)
            {
                stack.Add(
                    scene.World.Create(
                        new Sprite(Sheet, Cells[3]) { Color = new(frame / 255f, 0, 0), SortLayer = random.Next(-1, 2) },
                        Transform.Identity.Scaled(random.Next(2) * 2 - 1, 1, 1)));
            }
            else if (random.Next(3) == 0)
            {
                stack[at].Get<Sprite>().SortLayer = random.Next(-1, 2);
            }
            else
            {
                var entity = stack[at];
                stack.RemoveAt(at);
                stack.Insert(0, entity.MoveBefore(stack[0]));
                stack.RemoveAll(doomed => doomed == entity && frame % 2 == 0 && Destroyed(doomed));
            }

            scene.Draw().Shows(stack.OrderBy(entity => entity.Read<Sprite>().SortLayer).Last().Read<Sprite>().Color, 0);
            Assert.InRange(scene.Renderer.Statistics.DrawCalls, 1, 3);
        }
    });

    [Theory, BothBackends]
    public void AFlipBookFollowsTheWorldsTimeAndAllocatesNothing(Backend backend) => In2D(backend, scene =>
    {
        var schedule = new Schedule(scene.World);
        scene.World.Create(new Sprite(Sheet), new FlipBook(Cells, 10), Transform.At(-10, 0));
        var once = scene.World.Create(new Sprite(Sheet), new FlipBook(Cells, 10, loops: false), Transform.At(10, 0));
        for (var frame = 0; frame < 7; frame++)
        {
            scene.Draw().Shows(22, 32, _colors[frame % 4]).Shows(42, 32, _colors[Math.Min(frame, 3)]);
            schedule.Run(0.1001f);
        }

        Assert.True(once.Read<FlipBook>().IsFinished);
        Assert.Equal(0, Allocations.Measure(() =>
        {
            schedule.Run(0.1f);
            once.Destroy();
            once = scene.World.Create(new Sprite(Sheet) { Placement = Placement.Billboard }, Transform.Identity);
            scene.Renderer.Draw(scene.World);
        }));
    });

    [Theory, BothBackends]
    public void AnAnchoredPanelMatchesItsNinePatchBuiltOnTheCpu(Backend backend) => WithCamera(backend, scene =>
    {
        var image = new Image(5, 5, PixelFormat.Rgb8);
        new Random(2).NextBytes(image.Data.Write<byte>());
        var patch = new NinePatch(image, new(2, 2, 1, 1));
        scene.World.Create(new Panel(patch, 31, 20) { Placement = Placement.BottomRight }, Transform.At(-3, 4));
        scene.Fill(Color.Gray, z: 0.9f);
        Assert.Equal(
            0,
            PixelAssert.Differing(
                patch.BuildImage(31, 20),
                scene.Draw().Shows(61, 60, Color.Gray).Crop(new(30, 40, 31, 20)),
                tolerance: 1));
    });

    [Theory, BothBackends]
    public void BillboardsFaceTheCameraAndAreSortedByDistance(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.World.Create(Camera.Perspective(Angle.Degrees(60)), Transform.LookAt(new(20, 0, 0), Vector3.Zero));
        Array.ForEach(
            [1, 0],
            i => scene.World.Create(
                new Sprite(Sheet, Cells[i]) { Placement = Placement.Billboard }, Transform.At(i, 0)));
        scene.Draw().Shows(Color.Green);
    });

    private static bool Destroyed(Entity entity)
    {
        entity.Destroy();
        return true;
    }

    private static void In2D(Backend backend, Action<TestScene> test) => Gpu.Run(backend, scene =>
    {
        var camera = Camera.PixelExact();
        camera.Background = Color.Black;
        scene.World.Create(camera);
        test(scene);
    });
}

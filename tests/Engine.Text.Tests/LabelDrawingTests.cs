using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shapes;
using Engine.Graphics.Sprites;
using static Engine.Text.Tests.LabelStage;

namespace Engine.Text.Tests;

/// <summary>
/// At size 50, a glyph of the box font covers x 5 to 25 and y 0 to 35, and the next is 30 further on.
/// </summary>
public class LabelDrawingTests
{
    [Theory, BothBackends]
    public void InkLiesWhereTheLayoutMeasuresIt(Backend backend) => Run(backend, stage =>
    {
        var label = BoxLabel("a b");
        stage.World.Create(label, Transform.At(10, 20));
        var picture = stage.Draw();
        Assert.Equal(new TextBounds(new(15, 20), new(95, 55)), InkOf(picture));
        Assert.True(Vector2.Distance(new(85, 35), label.Measure().InkBounds.Max) < 1e-3);
        Assert.InRange(Sum(picture), 2 * 700 - 6, 2 * 700 + 6);
    });

    [Theory, BothBackends]
    public void GlyphsAreUprightAndUnmirrored(Backend backend) => Run(backend, stage =>
    {
        stage.World.Create(
            BoxLabel("L") with { Font = TestFonts.OneGlyph('L', [(0, 0), (0, 800), (800, 0)]), Size = 100 },
            Transform.At(10, 10));
        var picture = stage.Draw();
        Expect(picture, (15, 15, Color.White), (15, 75, Color.White), (75, 15, Color.White), (75, 75, Color.Black));
    });

    [Theory, BothBackends]
    public void AnOutlineSurroundsLettersAndNeverCoversANeighbour(Backend backend) => Run(backend, stage =>
    {
        var tight = new LayoutOptions { GlyphSpacing = -0.16f };
        stage.World.Create(
            BoxLabel("ab") with { Outline = new(Color.Red, 0.1f), Layout = tight }, Transform.At(10, 20));
        var picture = stage.Draw();
        Assert.Equal(new TextBounds(new(10, 15), new(62, 60)), InkOf(picture));
        Expect(picture, (12, 30, Color.Red), (34, 30, Color.White), (36, 30, Color.Red), (37, 30, Color.White));
    });

    [Theory, BothBackends]
    public void AnOutlineInPixelsKeepsItsWidthAtAnyScale(Backend backend) => Run(backend, stage =>
    {
        var entity = stage.World.Create(
            BoxLabel("a") with { Outline = new(Color.Red, 3, InPixels: true) }, Transform.At(10, 20));
        Assert.Equal(new TextBounds(new(12, 17), new(38, 58)), InkOf(stage.Draw()));
        entity.Get<Transform>().Scale = new(2);
        Assert.Equal(new TextBounds(new(17, 17), new(63, 93)), InkOf(stage.Draw()));
    });

    [Theory, BothBackends]
    public void NoOutlineShowsThroughATranslucentLetter(Backend backend) => Run(backend, stage =>
    {
        stage.World.Create(
            BoxLabel("a") with { Color = Color.Green, Outline = new(Color.Red, 0.1f), Opacity = 0.5f },
            Transform.At(10, 20));
        Expect(stage.Draw(), (25, 30, new(0, 0.5f, 0)), (12, 30, new(0.5f, 0, 0)));
    });

    [Theory, BothBackends]
    public void AShadowLiesBehindAndSoftens(Backend backend) => Run(backend, stage =>
    {
        var entity =
            stage.World.Create(BoxLabel("a") with { Shadow = new(Color.Blue, new(0.2f, -0.2f)) }, Transform.At(10, 20));
        Expect(stage.Draw(), (30, 30, Color.White), (44, 12, Color.Blue), (46, 30, Color.Black), (40, 50, Color.Black));
        entity.Get<Label>().Shadow = new(Color.Blue, new(0.2f, -0.2f), 0.1f);
        var picture = stage.Draw();
        var fade = Enumerable.Range(41, 8).Select(x => At(picture, x, 25).B).ToArray();
        Assert.Equal(fade.Distinct().OrderDescending(), fade);
        Assert.InRange(fade[3] + fade[4], 0.95f, 1.05f);
    });

    [Theory, BothBackends]
    public void SpansColourTheirCharacters(Backend backend) => Run(backend, stage =>
    {
        stage.World.Create(
            BoxLabel("abcd") with { Spans = [new(1, 99, Color.Red), new(2, 1, Color.Green), new(50, 1, Color.Blue)] });
        Expect(stage.Draw(), (15, 9, Color.White), (45, 9, Color.Red), (75, 9, Color.Green), (105, 9, Color.Red));
    });

    [Theory, BothBackends]
    public void EdgesFadeOverTheSmoothingWidthAtAnyMagnification(Backend backend) => Run(backend, stage =>
    {
        var entity = stage.World.Create(BoxLabel("a"), Transform.Identity);
        foreach (var (size, smoothing) in new[] { (60, 1), (400, 1), (400, 0), (400, 6), (2000, 1) })
        {
            entity.Set(BoxLabel("a") with { Size = size, Smoothing = smoothing })
                .Set(Transform.At(50.2f - (size * 0.1f), 30 - (size * 0.3f)));
            var picture = stage.Draw();
            Assert.Equal(smoothing, Enumerable.Range(40, 20).Count(x => At(picture, x, 30).R is > 0.01f and < 0.99f));
        }
    });

    [Theory, BothBackends]
    public void ThinStrokesKeepTheirWeightWhereverTheyFall(Backend backend) => Run(backend, stage =>
    {
        // A stroke 0.8 pixels wide and 7 high.
        var entity = stage.World.Create(
            BoxLabel("l") with { Font = TestFonts.OneGlyph('l', TestFonts.Box(0, 0, 80, 700)), Size = 10 });
        for (var shift = 0f; shift < 1; shift += 0.125f)
        {
            entity.Set(Transform.At(20 + shift, 20));
            Assert.InRange(Sum(stage.Draw()), 5.6f * 0.9f, 5.6f * 1.1f);
        }
    });

    [Theory, BothBackends]
    public void ForeshortenedTextStaysSharpAcrossItsLongSide(Backend backend) => Run(backend, stage =>
    {
        stage.World.Create(
            BoxLabel("a") with { Size = 100 },
            Transform.At(20, 20).Rotated(Vector3.UnitY, Angle.Radians(MathF.Acos(0.2f))));
        Expect(
            stage.Draw(), (26, 19, Color.Black), (26, 20, Color.White), (26, 89, Color.White), (26, 90, Color.Black));
    });

    [Theory, BothBackends]
    public void ABillboardFacesTheCameraAndKeepsItsScale(Backend backend) => Run(backend, stage =>
    {
        stage.Camera.Set(Transform.LookAt(new(100, 0, 0), Vector3.Zero));
        var pose = Transform.At(0, 0, -10).Rotated(Vector3.UnitZ, Angle.Degrees(70)).Scaled(0.4f);
        stage.World.Create(BoxLabel("a") with { Placement = Placement.Billboard }, pose);
        Assert.Equal(new TextBounds(new(76, 64), new(84, 78)), InkOf(stage.Draw()));
    });

    [Theory, BothBackends]
    public void AScreenLabelKeepsToItsCornerOverTheScene(Backend backend) => Run(backend, stage =>
    {
        stage.Camera.Set(Camera.Perspective(Angle.Degrees(60))).Set(Transform.At(0, 0, 0.11f));
        stage.World.Create(
            new Label("a") { Font = TestFonts.Boxes, Size = 50, Placement = Placement.TopRight },
            Transform.At(-10, -10));
        stage.World.Create(Shape.Rectangle(), Color.Blue);
        Assert.Equal(new TextBounds(new(93, 78), new(113, 113)), InkOf(stage.Draw()));
        stage.Renderer.Resize(201, 99);
        Assert.Equal(new TextBounds(new(166, 49), new(186, 84)), InkOf(stage.Draw()));
    });

    [Theory, BothBackends]
    public void ALabelIsHiddenByWhatIsNearerAndLiesOnASurface(Backend backend) => Run(backend, stage =>
    {
        stage.World.Create(BoxLabel("ab"));
        stage.World.Create(Shape.Rectangle(300, 300), Color.Blue);
        stage.World.Create(Shape.Rectangle(60, 100), Color.Red, Transform.At(0, 0, 5));
        Expect(stage.Draw(), (15, 10, Color.Red), (45, 10, Color.White), (58, 10, Color.Blue));
    });

    [Theory, BothBackends]
    public void ALabelInheritsTransformStateAndEnabling(Backend backend) => Run(backend, stage =>
    {
        var parent =
            stage.World.Create(Transform.At(40, 40), new StateTable { Scissor = new(0, 0, 60, Side) }, Color.Red);
        stage.World.Create(BoxLabel("ab"), Transform.At(0, 10)).SetParent(parent);
        var picture = stage.Draw();
        Assert.Equal(new TextBounds(new(45, 50), new(60, 85)), InkOf(picture));
        Expect(picture, (50, 60, Color.White));
        parent.SetEnabled(false);
        Assert.Equal(0, Sum(stage.Draw()));
    });

    [Theory, BothBackends]
    public void APlacerMovesEachGlyphToItsQuad(Backend backend) => Run(backend, stage =>
    {
        stage.World.Create(
            BoxLabel("ab") with { Placer = GlyphQuad.Along(x => new(100, x, 0)), Spans = [new(1, 1, Color.Red)] });
        var picture = stage.Draw();
        Assert.Equal(new TextBounds(new(65, 5), new(100, 55)), InkOf(picture));
        Expect(picture, (80, 15, Color.White), (80, 30, Color.Black), (80, 45, Color.Red));
    });

    [Theory, BothBackends]
    public void PicturesKeepTheirColoursAndShareTheDrawWithLetters(Backend backend) => Run(backend, stage =>
    {
        var png = new Image(10, 10);
        for (var i = 0; i < 100; i++)
        {
            png.SetPixel(i % 10, i / 10, i < 50 ? Color.Green : Color.Blue);
        }

        var emoji = Font.Decode(
            TestFonts.Write(new() { [0x1F600] = [] }, extra: TestFonts.BitmapTable(png.Encode())), "emoji.ttf");
        stage.World.Create(BoxLabel("a") with { Color = Color.Red }, Transform.At(0, 80));
        stage.Draw();
        stage.World.Create(BoxLabel("a😀") with { Font = TestFonts.Boxes.WithFallback(emoji), Color = Color.Red });
        Expect(stage.Draw(), (15, 10, Color.Red), (55, 40, Color.Green), (55, 10, Color.Blue), (15, 90, Color.Red));
        Assert.Equal(1, stage.Renderer.Statistics.DrawCalls);
    });

    [Theory, BothBackends]
    public void LabelsOfEveryLookShareOneDrawAndMatchThePlainPath(Backend backend) => Run(backend, stage =>
    {
        for (var i = 0; i < 60; i++)
        {
            var label = BoxLabel($"{i * i}") with
            {
                Size = 10 + i,
                Color = new(i / 60f, 1, 0, 0.7f),
                Outline = new(Color.Blue, i % 3 * 0.05f),
                Placement = i % 2 == 0 ? Placement.World : Placement.Billboard,
            };
            stage.World.Create(label, Transform.At(i * 7 % 100, i * 13 % 100, i * 5 % 17));
        }

        var batched = stage.Draw();
        Assert.Equal(1, stage.Renderer.Statistics.DrawCalls);
        stage.Renderer.IsBatching = false;
        Assert.Equal(batched.Pixels, stage.Draw().Pixels);
    });
}

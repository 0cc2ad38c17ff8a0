using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Sprites;
using static Engine.Text.Tests.LabelStage;

namespace Engine.Text.Tests;

public class LabelUpdateTests
{
    private static readonly AtlasOptions TinyPages = new() { PageSize = 64, GlyphSize = 50, Padding = 6 };

    [Theory, BothBackends]
    public void OnlyAChangedLabelIsRebuiltAndOnlyNewGlyphsAreUploaded(Backend backend) => Run(backend, stage =>
    {
        var labels =
            Enumerable.Range(0, 50).Select(_ => stage.World.Create(BoxLabel("ab"), Transform.Identity)).ToArray();
        stage.Draw();
        stage.Draw();
        Assert.Equal(0, stage.Renderer.Statistics.UploadedBytes);
        labels[1].Get<Transform>().Position.X++;
        labels[2].Get<Label>().Text = "ab";
        labels[3].Get<Label>().Text = "abc";
        Expect(stage.Draw(), (75, 10, Color.White));
        Assert.Equal(51, TextSystem.Of(stage.World).BuildCount);
        Assert.InRange(stage.Renderer.Statistics.UploadedBytes, 1, 2048 * 80);
    });

    [Theory, BothBackends]
    public void ShorterTextLeavesNothingBehindAndDoesNotRelistTheScene(Backend backend) => Run(backend, stage =>
    {
        for (var i = 0; i < 1000; i++)
        {
            stage.World.Create(BoxLabel("a"));
        }

        var entity = stage.World.Create(BoxLabel("aaaa"));
        stage.Draw();
        entity.Get<Label>().Text = "aa";
        Assert.Equal(55, InkOf(stage.Draw()).Max.X);
        Assert.InRange(stage.Renderer.Statistics.UploadedBytes, 1, 1000);
    });

    [Theory, BothBackends]
    public void RewritingAndMovingLabelsAllocatesNothing(Backend backend) => Run(backend, stage =>
    {
        string[] texts = ["12", "34567", "890"];
        var labels = Enumerable.Range(0, 10)
            .Select(_ => stage.World.Create(BoxLabel("") with { Outline = new(Color.Red, 0.05f) }, Transform.Identity))
            .ToArray();
        var frame = 0;
        Assert.Equal(0, Allocations.Measure(() =>
        {
            foreach (var label in labels)
            {
                label.Get<Label>().Text = texts[frame++ % 3];
                label.Get<Transform>().Position.X = frame % 7;
            }

            stage.Renderer.Draw(stage.World);
            stage.Renderer.Wait();
        }));
    });

    [Theory, BothBackends]
    public void RandomEditsGiveThePictureOfAFreshWorld(Backend backend) => Run(backend, stage =>
    {
        var random = new Random(5);
        GlyphAtlas[] atlases = [null, new(TinyPages with { MemoryBudget = 64 * 64 * 6 })];
        Placement[] placements = [Placement.World, Placement.Billboard, Placement.Center];
        var entities = new Entity[12];
        for (var round = 0; round < 40; round++)
        {
            for (var edit = 0; edit < 5; edit++)
            {
                var slot = random.Next(entities.Length);
                ref var entity = ref entities[slot];
                entity = entity.IsAlive ? entity : stage.World.Create(Transform.At(slot * 9, slot * 37 % 100, slot));
                switch (random.Next(6))
                {
                    case 0:
                        entity.Destroy();
                        break;
                    case 1:
                        entity.Remove<Label>();
                        break;
                    default:
                        entity.Set(BoxLabel(random.GetString("abcdefghijklmnopqrstuvwxyz \n", random.Next(5))) with
                        {
                            Size = 20,
                            Atlas = atlases[random.Next(2)],
                            Placement = placements[random.Next(3)],
                            Outline = new(Color.Red, random.Next(2) * 0.1f),
                            Placer = random.Next(4) == 0 ? GlyphQuad.Along(x => new(x, x, 0)) : null,
                        });
                        break;
                }
            }

            var edited = stage.Draw();
            using var fresh = new World().UseText(TextSystem.Of(stage.World).Atlas);
            AddCamera(fresh);
            foreach (var entity in stage.World.Roots)
            {
                if (entity.TryGet<Label>(out var label))
                {
                    fresh.Create(label, entity.Read<Transform>());
                }
            }

            stage.Renderer.Draw(fresh);
            var expected = stage.Renderer.ReadScreen().Pixels.ToArray();

            // A glyph that lies elsewhere in its page can round differently.
            Assert.InRange(edited.Pixels.ToArray().Zip(expected, (a, b) => Math.Abs(a - b)).Max(), 0, 2);
        }
    });

    [Theory, BothBackends]
    public void EarlierTextStaysRightAsPagesAreAddedAndTrimmed(Backend backend) => Run(backend, stage =>
    {
        var atlas = new GlyphAtlas(TinyPages with { MemoryBudget = 64 * 64 * 4 });
        stage.World.Create(BoxLabel("ab") with { Atlas = atlas });
        var changing = stage.World.Create(BoxLabel("c") with { Atlas = atlas }, Transform.At(0, 60));
        var first = stage.Draw();
        var resources = stage.Renderer.ResourceCount;
        for (var letter = 'd'; letter <= 'z'; letter++)
        {
            changing.Get<Label>().Text = $"{letter}";
            Assert.Equal(first.Pixels, stage.Draw().Pixels);
            Assert.InRange(atlas.ByteCount, 1, atlas.Options.MemoryBudget);
        }

        Assert.InRange(atlas.Generation, 2, 12);
        Assert.InRange(stage.Renderer.ResourceCount, 1, resources + 4);
    });

    [Theory, BothBackends]
    public void HundredsOfLabelsChangedAtOnceEachShowTheirOwnText(Backend backend) => Run(backend, stage =>
    {
        // Each has a cell 4 pixels wide and 4 high, in which a leading space moves the glyph from the left half to the
        // right.
        var labels = Enumerable.Range(0, 700)
            .Select(i => stage.World.Create(BoxLabel("") with { Size = 10 / 3f }, Transform.At(i % 32 * 4, i / 32 * 4)))
            .ToArray();
        foreach (var period in new[] { 3, 7 })
        {
            Array.ForEach(
                labels, label => label.Get<Label>().Text = Array.IndexOf(labels, label) % period == 0 ? "a" : " a");
            var picture = stage.Draw();
            Assert.All(
                Enumerable.Range(0, labels.Length),
                i => Assert.Equal(i % period == 0, At(picture, i % 32 * 4, (i / 32 * 4) + 1).R > 0.3f));
        }
    });

    [Theory, BothBackends]
    public void AGlyphLargerThanAPageIsDrawnAtItsFullSize(Backend backend) => Run(backend, stage =>
    {
        stage.World.Create(
            BoxLabel("X") with
            {
                Font = TestFonts.OneGlyph('X', TestFonts.Box(0, 0, 10000, 5000)),
                Size = 10,
                Atlas = new(TinyPages),
            },
            Transform.At(10, 10));
        Assert.Equal(new TextBounds(new(10, 10), new(110, 60)), InkOf(stage.Draw()));
    });

    [Theory, BothBackends]
    public void AStaticAtlasDrawsItsGlyphs(Backend backend) => Run(backend, stage =>
    {
        stage.World.Create(BoxLabel("ba") with { Atlas = GlyphAtlas.CreateStatic(TestFonts.Boxes, "ab") });
        Assert.Equal(new TextBounds(new(5, 0), new(55, 35)), InkOf(stage.Draw()));
    });

    [Theory, BothBackends]
    public void ALabelThatCannotBeDrawnIsNamedAndCanBeMended(Backend backend) => Run(backend, stage =>
    {
        var entity = stage.World.Create(BoxLabel("wide") with { Outline = new(Color.Red, 3) }, new Name("title"));
        stage.World.Create(BoxLabel("a"), Transform.At(0, 60));
        Assert.Matches("\"wide\".*title.*3 em.*0.125 em", Assert.Throws<GraphicsException>(stage.Draw).Message);
        entity.Set(BoxLabel("a") with { Placer = _ => new(new(float.NaN), default, default, default) });
        Assert.Contains("Placer", Assert.Throws<GraphicsException>(stage.Draw).Message);
        entity.Get<Label>().Placer = null;
        Assert.Equal(new TextBounds(new(5, 0), new(25, 95)), InkOf(stage.Draw()));
    });

    [Theory, BothBackends]
    public void ALabelWithoutUseTextIsAnError(Backend backend) => Run(backend, stage =>
    {
        using var world = new World();
        AddCamera(world);
        world.Create(BoxLabel("a"));
        Assert.Contains("UseText", Assert.Throws<GraphicsException>(() => stage.Renderer.Draw(world)).Message);
        stage.Renderer.Draw(world.UseText().UseText());
        Expect(stage.Renderer.ReadScreen(), (15, 10, Color.White));
        Assert.Throws<InvalidOperationException>(() => world.UseText(new GlyphAtlas()));
    });

    [Fact]
    public void BadValuesAreRefusedByName()
    {
        Assert.Contains("null", Assert.Throws<ArgumentNullException>(() => new Label(null)).Message);
        Assert.Contains(
            "NaN", Assert.Throws<ArgumentOutOfRangeException>(() => new Label { Size = float.NaN }).Message);
        Assert.Contains(
            "opacity", Assert.Throws<ArgumentOutOfRangeException>(() => new Label { Opacity = float.NaN }).Message);
        Assert.Contains(
            "Smoothing", Assert.Throws<ArgumentOutOfRangeException>(() => new Label { Smoothing = -1 }).Message);
        Assert.Contains(
            "Width", Assert.Throws<ArgumentOutOfRangeException>(() => new TextOutline(Color.Red, -1)).Message);
        Assert.Contains(
            "Offset",
            Assert.Throws<ArgumentOutOfRangeException>(() => new TextShadow(Color.Red, new(float.NaN))).Message);
        Assert.Contains(
            "Start", Assert.Throws<ArgumentOutOfRangeException>(() => new ColorSpan(-1, 1, Color.Red)).Message);
        Assert.Contains(
            "Transform", Assert.Throws<ArgumentOutOfRangeException>(() => Placement.Screen(20, 20)).Message);
    }
}

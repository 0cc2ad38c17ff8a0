using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Hosting;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;
using Engine.Graphics.Sprites;
using static Engine.Text.Tests.LabelStage;

namespace Engine.Text.Tests;

public class LabelOrderTests
{
    private static readonly Texture _blue = new(new Image(1, 1, PixelFormat.Rgba8, [0, 0, 255, 255]));

    [Theory, BothBackends]
    public void ALabelStaysAboveItsSpriteAndBehindANearerOne(Backend backend) => Run(backend, stage =>
    {
        var owner = stage.World.Create(new Sprite(_blue) { Size = new(400) }, Transform.At(20, 60));
        var label = stage.World.Create(BoxLabel("A"), Transform.Identity).SetParent(owner);
        var ink = Sum(stage.Draw());
        Assert.InRange(ink, 200, 3000);
        owner.Get<Sprite>().SortLayer = 7;
        Assert.Equal(ink, Sum(stage.Draw()));
        label.Get<Label>().SortLayer = 6;
        Assert.Equal(0, Sum(stage.Draw()));
        label.Get<Label>().SortLayer = null;
        label.SetParent(default);
        label.Set(Transform.At(20, 60));
        Assert.Equal(ink, Sum(stage.Draw()));
        owner.Get<Transform>().Position.Z = 1;
        Assert.Equal(0, Sum(stage.Draw()));
    });

    [Theory, BothBackends]
    public void BarsAndNamesOverManyUnitsShareOneDraw(Backend backend) => Run(backend, stage =>
    {
        for (var i = 0; i < 50; i++)
        {
            var unit = stage.World.Create(Transform.At(10 + (2 * i), 60, i));
            stage.World.Create(new Sprite(_blue) { Size = new(8, 2), Placement = Placement.Billboard }).SetParent(unit);
            stage.World.Create(new Label($"Unit {i}") { Size = 8, Placement = Placement.Billboard }, Transform.At(0, 4))
                .SetParent(unit);
        }

        Assert.InRange(Sum(stage.Draw()), 50, 3000);
        Assert.Equal(1, stage.Renderer.Statistics.DrawCalls);
    });

    [Theory, BothBackends]
    public void AFadeThatOvershootsDrawsNothingAndCanComeBack(Backend backend) => Run(backend, stage =>
    {
        var label = stage.World.Create(BoxLabel("A"), Transform.At(20, 60));
        var ink = Sum(stage.Draw());
        label.Get<Label>().Opacity = -0.01f;
        Assert.Equal(0, Sum(stage.Draw()));
        label.Get<Label>().Opacity = 1.01f;
        label.Get<Label>().Size = -0.01f;
        Assert.Equal(0, Sum(stage.Draw()));
        Assert.Equal(0, label.Read<Label>().Measure().Glyphs.Length);
        label.Get<Label>().Size = 50;
        Assert.Equal(ink, Sum(stage.Draw()));
    });

    [Theory, BothBackends]
    public void AScreenLabelLooksTheSameAtAnyFractionOfAPixel(Backend backend) => Run(backend, stage =>
    {
        var label =
            stage.World.Create(new Label("Wil") { Size = 17, Placement = Placement.TopLeft }, Transform.At(10, -10));
        var whole = stage.Draw();
        label.Set(Transform.At(10.3f, -10.4f));
        Assert.Equal(0, PixelAssert.Differing(whole, stage.Draw(), tolerance: 1));

        // Centred, its start falls anywhere, and yet its pixels are the same ones.
        label.Set(new Label("Wil") { Size = 17, Placement = Placement.Center });
        var centred = stage.Draw();
        Assert.All(
            [0.1f, 0.3f, 0.5f, 0.7f, 0.9f],
            least => Assert.Equal(whole.Count(color => color.R > least), centred.Count(color => color.R > least)));
    });

    [Theory, BothBackends]
    public void ALabelIsPickedAtItsLetters(Backend backend) => Run(backend, stage =>
    {
        var label = stage.World.Create(BoxLabel("A"), Transform.At(20, 60));
        var ink = InkOf(stage.Draw());
        var middle = (ink.Min + ink.Max) / 2;
        Assert.True(stage.Camera.TryPickPixel(new(middle.X, Side - middle.Y), new(Side, Side), out var hit));
        Assert.Equal(label, hit.Entity);
        Assert.False(stage.Camera.TryPickPixel(new(middle.X + 60, Side - middle.Y), new(Side, Side), out _));
        label.Get<Label>().Opacity = 0;
        Assert.False(stage.Camera.TryPickPixel(new(middle.X, Side - middle.Y), new(Side, Side), out _));
    });
}

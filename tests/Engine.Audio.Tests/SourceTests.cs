using Engine.Graphics.Assets;
using Engine.Graphics.Rendering;
using static Engine.Audio.Tests.Studio;

namespace Engine.Audio.Tests;

public sealed class SourceTests : IDisposable
{
    private static readonly AudioSource _hum = new(Steady()) { Loops = true };

    private readonly Studio _studio = new();

    private World World => _studio.World;

    public void Dispose() => _studio.Dispose();

    [Theory]
    [InlineData(0, 0.5f)]
    [InlineData(2, 0.5f)]
    [InlineData(4, 0.25f)]
    [InlineData(16, 0.0625f)]
    [InlineData(37, 0.5f * 2 / 37 * 0.5f)]
    [InlineData(42, 0)]
    public void VolumeFallsWithDistance(float distance, float level)
    {
        World.Create(_hum with { Falloff = new(2, 42) }, Transform.At(0, 0, -distance));
        AssertNear(new(level * Centre), _studio.Run());
    }

    [Fact]
    public void TheHierarchyPlacesSourcesAndTheListener()
    {
        var ship = World.Create(Transform.At(10, 0));
        World.Create(_hum, Transform.At(2, 0)).SetParent(ship);
        var head = World.Create(Transform.At(8, 0));
        World.Create(new AudioListener(), Transform.Identity.Scaled(3)).SetParent(head);
        AssertNear(new(0, 0.125f), _studio.Run());
        head.Get<Transform>().Rotation = Quaternion.CreateFromAxisAngle(Vector3.UnitY, MathF.PI);
        AssertNear(new(0.125f, 0), _studio.Run());
        ship.Get<Transform>().Position.X = 4;
        AssertNear(new(0, 0.25f), _studio.Run());
        Assert.InRange(LargestStep(_studio.Left), 0, 0.001f);
    }

    [Fact]
    public void WithNoListenerTheCameraHearsAndAFlatListenerIgnoresDepth()
    {
        World.Create(Camera.Orthographic(2), Transform.At(0, 0, 5));
        _studio.Audio.Play(new Sound([0.8f, 0.2f], Rate, 2), new() { Loops = true, Position = Vector3.Zero });
        AssertNear(new(0.1f * Centre), _studio.Run());
        Assert.Equal(0.1f * Centre, _studio.Left.Max(), 0.0001f);
        World.Create(new AudioListener(IgnoresDepth: true), Transform.At(2, 0, 50));
        AssertNear(new(0.25f, 0), _studio.Run());
    }

    [Fact]
    public void ASourceFollowsItsComponentAndItsEntity()
    {
        var entity = World.Create(new AudioSource(Steady(0.5, 0.2)) { IsPlaced = false }, Transform.At(50, 0));
        float Level(int frames = 2) => MathF.Round(_studio.Run(frames).X / Centre, 3);
        Assert.Equal(0.5f, Level());
        entity.Get<AudioSource>().Volume = 0.5f;
        Assert.Equal(0.25f, Level());
        entity.SetEnabled(false);
        Assert.Equal(0, Level(30));
        entity.SetEnabled(true);
        Assert.Equal(0.25f, Level(6));
        entity.Get<AudioSource>().Restart();
        Assert.Equal(0.25f, Level(10));
        Assert.Equal(0, Level(4));
        Assert.False(entity.Read<AudioSource>().IsPlaying);
        entity.Get<AudioSource>().IsPlaying = true;
        Assert.Equal(0.25f, Level());
        entity.Get<AudioSource>().Sound = Steady(0.2);
        Assert.Equal(0.1f, Level());
        entity.Destroy();
        Assert.Equal(0, Level());
        Assert.Equal(0, _studio.Audio.VoiceCount);
    }

    [Fact]
    public void ASavedSourcePlaysAgainOnItsBus()
    {
        using var folder = new TempFolder();
        var saves = World.Use<Saves>();
        var bus = _studio.Audio.GetBus("Fires");
        bus.Volume = 0.5f;
        var sound = World.Assets.Add("hum", Steady());
        World.Create(
            new AudioSource { Sound = sound, Loops = true, Bus = bus, Falloff = new(2, 50) }, Transform.At(4, 0));
        World.Create(new AudioSource(), new AudioListener(), Transform.Identity);
        AssertNear(new(0, 0.125f), _studio.Run());
        saves.Save(folder["slot.json"]);
        saves.Load(folder["slot.json"]);
        AssertNear(new(0, 0.125f), _studio.Run());
        Assert.Equal(1, _studio.Audio.VoiceCount);
    }

    [Fact]
    public void LoopsBeyondTheLimitComeBackAsTheListenerNears()
    {
        using var studio = new Studio(new() { MaxVoices = 1 });
        studio.World.Create(_hum, Transform.At(-20, 0));
        studio.World.Create(_hum, Transform.At(20, 0));
        var listener = studio.World.Create(new AudioListener(), Transform.At(-18, 0));
        AssertNear(new(0.25f, 0), studio.Run());
        listener.Set(Transform.At(18, 0));
        AssertNear(new(0, 0.25f), studio.Run());
        listener.Set(Transform.At(-18, 0));
        AssertNear(new(0.25f, 0), studio.Run());
    }

    [Fact]
    public void ASourceStartsTheMixerAndOneLinePlaysAnAssetThatFollowsEdits()
    {
        using var world = new World();
        var schedule = new Schedule(world);
        world.Create(_hum);
        schedule.Run(0.1f);
        Assert.True(world.TryGetPlugin<AudioMixer>(out var mixer) && mixer.VoiceCount == 1);

        using var folder = new TempFolder();
        Steady(0.25, 0.05).Save(folder["jump.wav"]);
        World.Assets.Source = AssetSource.Folder(folder.Root);
        _studio.Audio.Play("jump.wav");
        AssertNear(new(0.25f * Centre), _studio.Run());
        Steady(0.5, 0.1).Save(folder["jump.wav"]);
        World.Assets.ReloadChanged();
        _studio.Audio.Play("jump.wav");
        AssertNear(new(0.5f * Centre), _studio.Run());
    }
}

using Engine.Graphics.Rendering.Extract;
using static Engine.Graphics.Tests.Fixtures;
using static Engine.Graphics.Tests.Sprites.Flats;

namespace Engine.Graphics.Tests.Rendering;

public class EmitterTests
{
    [Theory, BothBackends]
    public void AComponentIsEmittedOnlyWhenItChangesAndGoesWithIt(Backend backend) => WithCamera(backend, scene =>
    {
        var emitter = scene.World.Use<DotsEmitter>();
        var dots = scene.World.Create(new Dots(2), Red, Transform.Identity);
        scene.Draw().Shows(32, 32, Red).Shows(40, 32, Red).Shows(48, 32, Color.Black);
        dots.Set(Transform.At(0, 0.5f)).Set(Green);
        scene.Draw().Shows(40, 16, Green);
        Assert.Equal((1, 1), (emitter.Calls, scene.Renderer.Statistics.DrawCalls));
        dots.Set(new Dots(3));
        scene.Draw().Shows(48, 16, Green);
        dots.Remove<Dots>();
        Assert.Equal(0, scene.Draw().Count(color => color != Color.Black));
    });

    [Theory, BothBackends]
    public void ADrawableIsCulledByItsOwnBounds(Backend backend) => WithCamera(backend, scene =>
    {
        scene.World.Use<DotsEmitter>();
        var dots = scene.World.Create(new Dots(2), Red, Transform.At(-3, 0));
        scene.Draw();
        Assert.Equal((0, 1), (scene.Renderer.Statistics.Shapes, scene.Renderer.Statistics.Culled));
        dots.Set(new Dots(13));
        scene.Draw().Shows(Red);
    });

    [Theory, BothBackends]
    public void TheWorldIsDrawnAgainOnceTheEntityAtFaultIsGone(Backend backend) => WithCamera(backend, scene =>
    {
        scene.World.Use<DotsEmitter>();
        Func<Entity>[] faults =
        [
            () => scene.World.Create(new Dots(-1)),
            () => scene.World.Create(Square, new Material(Textured)),
            () => scene.World.Create(Square, new Uniforms().Set("uBaseColor", 1f)),
            () => scene.World.Create(Camera.Orthographic(2), default(Transform)),
            () => scene.World.Create(default(Graphics.Sprites.Sprite)),
            () => scene.World.Create(new Graphics.Sprites.Sprite(Disposed(new Texture(Solid(Red))))),
            () => scene.World.Create(Disposed(Shape.Box())),
        ];
        foreach (var fault in faults)
        {
            var faulty = fault();
            var sound = scene.World.Create(new Dots(1), Green);
            Assert.ThrowsAny<Exception>(scene.Draw);
            faulty.Destroy();
            scene.Draw().Shows(Green);
            sound.Destroy();
        }
    });

    [Fact]
    public void AnEmitterThatWasNotStartedSaysSo()
    {
        using var world = new World();
        Assert.Throws<InvalidOperationException>(() => new DotsEmitter().Invalidate(world.Create()))
            .Names("DotsEmitter", "world.Use");
    }

    private static T Disposed<T>(T resource)
        where T : IDisposable
    {
        resource.Dispose();
        return resource;
    }

    private readonly record struct Dots(int Count);

    /// <summary>A row of dots, a quarter of a unit apart.</summary>
    private sealed class DotsEmitter : DrawableEmitter<Dots>
    {
        private static readonly Shape _dot = Shape.Rectangle(0.1f, 0.1f);

        private static readonly Material _material = new(new ShaderProgram(
            "dots",
            """
            uniform mat4 uProjectionMatrix, uModelviewMatrix; uniform float uAlong; in vec3 aVertex;
            void main() { gl_Position = uProjectionMatrix * uModelviewMatrix * vec4(aVertex + vec3(uAlong, 0, 0), 1); }
            """,
            "uniform vec4 uBaseColor = vec4(1); out vec4 c; void main() { c = uBaseColor; }"));

        public int Calls { get; private set; }

        protected override void Emit(Entity entity, in Dots component, DrawableWriter output)
        {
            Calls++;
            float[] places = [.. Enumerable.Range(0, component.Count).Select(i => i / 4f)];
            var bounds = new Bounds(new(-0.05f), new(places[^1] + 0.05f, 0.05f, 0.05f));
            output.Add<float>(new(_dot, _material) { Bounds = bounds }, "uAlong", places);
        }
    }
}

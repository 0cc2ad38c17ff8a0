using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering;

namespace Engine.Testing;

internal sealed class TestScene(Renderer renderer) : IDisposable
{
    public World World { get; } = new();

    public Renderer Renderer => renderer;

    /// <summary>
    /// Adds a camera at the origin that sees from -1 to 1 on every axis, on black. Greater Z is nearer.
    /// </summary>
    public Camera AddCamera()
    {
        var camera = Camera.Orthographic(2, -1, 1);
        camera.Background = Color.Black;
        World.Create(camera, Transform.Identity);
        return camera;
    }

    public Image Draw()
    {
        renderer.Draw(World);
        return renderer.ReadScreen();
    }

    public void Dispose() => World.Dispose();
}

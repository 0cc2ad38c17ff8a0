using Engine.Graphics.Rendering;

namespace Engine.Graphics.Sprites;

/// <summary>The camera for 2D games.</summary>
public static class PixelCamera
{
    /// <param name="camera">A camera.</param>
    extension(Camera camera)
    {
        /// <summary>Whether it snaps sprites to whole pixels, as <c>Camera.PixelExact</c> does.</summary>
        public bool SnapsToPixels
        {
            get => camera.Uniforms.Contains(QuadShader.Snaps) && camera.Uniforms.Get<bool>(QuadShader.Snaps);
            set => camera.Uniforms.Set(QuadShader.Snaps, value);
        }
    }

    extension(Camera)
    {
        /// <summary>
        /// A camera for which a unit is <paramref name="zoom"/> pixels, with its entity in the middle of the view and y
        /// up. It snaps sprites to whole pixels, so they stay sharp wherever they and the camera are.
        /// </summary>
        public static Camera PixelExact(int zoom = 1)
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(zoom);
            var camera = new Camera(new Lens(LensKind.PixelExact, zoom, Near: -1000, Far: 1000).Project);
            camera.Uniforms.Set(QuadShader.Snaps, true);
            return camera;
        }
    }
}

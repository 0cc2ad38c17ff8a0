using Engine.Graphics.Rendering;

namespace Engine.Graphics.Sprites;

/// <summary>The camera for 2D games.</summary>
public static class PixelCamera
{
    extension(Camera)
    {
        /// <summary>
        /// A camera for which a unit is <paramref name="zoom"/> pixels, with its entity in the middle of the view and y up.
        /// It snaps sprites to whole pixels, so they stay sharp wherever they and the camera are.
        /// </summary>
        public static Camera PixelExact(int zoom = 1)
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(zoom);
            var camera = new Camera(size =>
            {
                // In a view of odd size, the middle is taken to be a pixel's edge.
                var (left, bottom) = (-(size.X / 2), -(size.Y / 2));
                return Matrix4x4.CreateOrthographicOffCenter((float)left / zoom, (float)(left + size.X) / zoom, (float)bottom / zoom, (float)(bottom + size.Y) / zoom, -1000, 1000);
            });
            camera.Uniforms.Set(SpriteMaterials.Snaps, true);
            return camera;
        }
    }
}

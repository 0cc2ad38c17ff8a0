using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;
using Engine.Graphics.Sprites;
using Engine.Tiles.Drawing;

namespace Engine.Tiles;

public sealed partial class TileMap
{
    private const int PicturePartSide = 2048;
    private const long MaxPicturePixels = 1 << 28;

    /// <summary>What its editor's own exporter frames, where that is more than <see cref="Bounds"/>.</summary>
    internal Bounds? PictureBounds { get; set; }

    /// <summary>
    /// Draws its visible layers at 1:1 on a clear background, with no parallax, framed as Tiled frames an exported
    /// image.
    /// </summary>
    /// <param name="renderer">What draws it. Its screen is left alone.</param>
    /// <param name="addToPicture">
    /// Is given the map's entity in a world of its own, to add anything else to draw.
    /// </param>
    public Image ToImage(Renderer renderer, Action<Entity>? addToPicture = null)
    {
        ArgumentNullException.ThrowIfNull(renderer);
        var frame = PictureBounds ?? Bounds;
        var size = Vector3.Round(frame.Size);
        if (!(size.X >= 1 && size.Y >= 1 && size.X * size.Y <= MaxPicturePixels))
        {
            throw new InvalidOperationException(
                $"The {this} is {size.X}x{size.Y} pixels, and a picture has from 1 to {MaxPicturePixels}.");
        }

        var picture = new Image((int)size.X, (int)size.Y);
        using var world = new World().UseTiles();
        using var target = new RenderTarget(
            Math.Min(picture.Width, PicturePartSide), Math.Min(picture.Height, PicturePartSide));
        var entity = world.Create(this, Transform.Identity);
        addToPicture?.Invoke(entity);
        var camera = Camera.PixelExact();
        camera.Target = target;
        camera.Background = Color.Transparent;
        camera.Uniforms.Set(TileShaders.IsExport, true);
        var eye = world.Create(camera, Transform.Identity);
        for (var top = 0; top < picture.Height; top += target.Height)
        {
            for (var left = 0; left < picture.Width; left += target.Width)
            {
                var bottom = frame.Max.Y - top - target.Height;
                eye.Set(Transform.At(frame.Min.X + left + (target.Width / 2), bottom + (target.Height / 2)));
                renderer.Draw(world);
                Pixels.Copy(renderer.Read(target.Texture).Unpremultiply(), picture, left, top);
            }
        }

        return picture;
    }
}

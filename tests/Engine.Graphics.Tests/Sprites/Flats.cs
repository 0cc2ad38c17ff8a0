using Engine.Graphics.Sprites;

namespace Engine.Graphics.Tests.Sprites;

internal static class Flats
{
    public static Color Red { get; } = new(1, 0, 0);

    public static Color Green { get; } = new(0, 1, 0);

    public static Color Blue { get; } = new(0, 0, 1);

    public static Texture White { get; } = new(Fixtures.Solid(Color.White));

    public static Sprite Block(Color color, float size = 16) => new(White) { Color = color, Size = new(size) };

    public static Image Paint(int width, int height, Func<int, int, Color> colorAt)
    {
        var image = new Image(width, height);
        for (var i = 0; i < width * height; i++)
        {
            image.SetPixel(i % width, i / width, colorAt(i % width, i / width));
        }

        return image;
    }

    public static Entity Add(this TestScene scene, Camera camera, Transform? pose = null, Color? background = null)
    {
        camera.Background = background ?? Color.Black;
        return scene.World.Create(camera, pose ?? Transform.Identity);
    }

    /// <summary>The first column of a row in which a colour shows; -1 if it does not.</summary>
    public static int FirstColumnOf(this Image image, Color color, int row = 32) =>
        Enumerable.Range(0, image.Width).FirstOrDefault(x => image.GetPixel(x, row) == color, -1);
}

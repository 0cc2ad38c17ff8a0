namespace Game.Sample.Viewers;

/// <summary>
/// Fits a picture to the window. An animation plays, and the arrow keys step through faces, layers or slices.
/// </summary>
internal static class ImageViewer
{
    private static readonly ShaderProgram _program = new(
        "picture",
        """
        uniform mat4 uProjectionMatrix, uModelviewMatrix;
        in vec3 aVertex;
        in vec2 aTexCoords;
        out vec2 vAt;
        void main() {
            vAt = aTexCoords;
            gl_Position = uProjectionMatrix * uModelviewMatrix * vec4(aVertex, 1.0);
        }
        """,
        """
        uniform sampler2D uPicture;
        in vec2 vAt;
        out vec4 color;
        void main() {
            vec2 square = floor(gl_FragCoord.xy / 8.0);
            vec4 picture = texture(uPicture, vAt);
            color = vec4(picture.rgb + (1.0 - picture.a) * (0.4 + 0.15 * mod(square.x + square.y, 2.0)), 1.0);
        }
        """);

    public static void Build(App app, string path)
    {
        var file = ImageFile.Load(path);
        var width = file.Layers[0].Width;
        var height = file.Layers[0].Height;
        var count = file.Layers.Count;
        var textures = file.Layers.Select(layer =>
            new Lazy<Texture>(() => NewTexture(layer, app.Renderer.Capabilities.MaxTextureSize)))
            .ToArray();
        var material = NewMaterial(textures[0].Value);
        app.World.Create(Shape.Rectangle(width, height), material);
        app.World.Create(Framing(width, height));

        var shown = 0;
        var secondsShown = 0.0;
        app.OnUpdate(time =>
        {
            var step = (app.Input.WasPressed(Key.Right) ? 1 : 0) - (app.Input.WasPressed(Key.Left) ? 1 : 0);
            shown = (shown + step + count) % count;
            if (file.Kind == ImageFileKind.Animation)
            {
                for (secondsShown += time.Delta;
                    secondsShown >= Seconds(file.FrameDelays[shown]);
                    shown = (shown + 1) % count)
                {
                    secondsShown -= Seconds(file.FrameDelays[shown]);
                }
            }

            material.Uniforms.Set("uPicture", textures[shown].Value);
        });
    }

    /// <summary>Floats hold linear light, which screens and PNG files need in sRGB.</summary>
    public static Image ForDisplay(Image image) => image.Format.IsFloat ? image.LinearToSrgb() : image;

    /// <summary>Shows a texture from <see cref="NewTexture"/> over a chequerboard.</summary>
    public static Material NewMaterial(Texture texture)
    {
        var material = new Material(_program);
        material.Uniforms.Set("uPicture", texture);
        return material;
    }

    public static Texture NewTexture(Image image, int maxSide = int.MaxValue)
    {
        var plain = ForDisplay(image).Convert(PixelFormat.Rgba8).Premultiply();
        var fitted = Math.Max(plain.Width, plain.Height) > maxSide
            ? plain.Resize(Math.Min(plain.Width, maxSide), Math.Min(plain.Height, maxSide), weightByAlpha: false)
            : plain;
        return new(fitted, Sampler.LinearClamp with { MagFilter = Filter.Nearest }, mipmaps: true);
    }

    /// <summary>A camera that sees all of a rectangle around the origin, in a window of any shape.</summary>
    public static Camera Framing(float width, float height) => new(size =>
    {
        var scale = Math.Max(width / size.X, height / size.Y);
        return Matrix4x4.CreateOrthographic(size.X * scale, size.Y * scale, -1, 1);
    });

    // As in browsers, a frame with next to no delay shows for a tenth of a second.
    private static double Seconds(TimeSpan delay) => delay.TotalSeconds < 0.015 ? 0.1 : delay.TotalSeconds;
}

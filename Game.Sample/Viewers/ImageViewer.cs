namespace Game.Sample.Viewers;

internal static class ImageViewer
{
    public static void Build(App app, string path)
    {
        var image = Image.Load(path);
        var program = new ShaderProgram(
            "picture",
            "uniform mat4 uProjectionMatrix; in vec3 aVertex; in vec2 aTexCoords; out vec2 vAt; void main() { vAt = aTexCoords; gl_Position = uProjectionMatrix * vec4(aVertex, 1.0); }",
            "uniform sampler2D uPicture; in vec2 vAt; out vec4 color; void main() { color = texture(uPicture, vAt); }");
        var material = new Material(program) { State = new() { Blend = Blend.Alpha } };
        material.Uniforms.Set("uPicture", new Texture(image, Sampler.LinearClamp, mipmaps: true));
        app.World.Create(Shape.Rectangle(image.Width, image.Height), material);
        app.World.Create(new Camera(size =>
        {
            var scale = Math.Max((float)image.Width / size.X, (float)image.Height / size.Y);
            return Matrix4x4.CreateOrthographic(size.X * scale, size.Y * scale, -1, 1);
        }));
    }
}

namespace Engine.Graphics.Tests;

/// <summary>
/// Small programs and shapes. They share vertex shaders, since each new one takes long to compile for Vulkan.
/// </summary>
internal static class Fixtures
{
    public const string Vertex = """
        uniform mat4 uProjectionMatrix, uModelviewMatrix;
        in vec3 aVertex;
        in vec2 aTexCoords;
        out vec2 vAt;
        void main() { vAt = aTexCoords; gl_Position = uProjectionMatrix * uModelviewMatrix * vec4(aVertex, 1.0); }
        """;

    public static ShaderProgram Textured { get; } = Showing("uniform sampler2D uTexture;", "texture(uTexture, vAt)");

    /// <summary>Fills the test camera's view.</summary>
    public static Shape Full { get; } = Shape.Rectangle(2, 2);

    /// <summary>A quarter of the test camera's view.</summary>
    public static Shape Square { get; } = Shape.Rectangle();

    public static ShaderProgram Showing(string declarations, string color, ShaderInputRegistry registry = null) =>
        new(
            "test",
            Vertex,
            $"{declarations}\nin vec2 vAt; out vec4 color; void main() {{ color = {color}; }}",
            registry);

    /// <summary>Adds a rectangle that fills the view with a texture.</summary>
    public static Entity Show(this TestScene scene, Texture texture) =>
        scene.World.Create(Full, new Material(Textured), new Uniforms().Set("uTexture", texture));

    public static Entity Fill(this TestScene scene, Color color, StateTable state = default, float z = 0) =>
        scene.World.Create(Full, color, state, Transform.At(0, 0, z));

    public static Image Solid(Color color, int size = 4, PixelFormat format = PixelFormat.Rgba8)
    {
        var image = new Image(size, size, format);
        for (var i = 0; i < size * size; i++)
        {
            image.SetPixel(i % size, i / size, color);
        }

        return image;
    }

    /// <summary>Runs a test that starts with the camera of <see cref="TestScene.AddCamera"/>.</summary>
    public static void WithCamera(Backend backend, Action<TestScene> test) => Gpu.Run(backend, scene =>
    {
        scene.AddCamera();
        test(scene);
    });

    public static List<(uint A, uint B, uint C)> ListTriangles(this Shape shape)
    {
        List<(uint, uint, uint)> all = [];
        foreach (var corners in shape.Triangles())
        {
            all.Add(corners);
        }

        return all;
    }

    public static void Names(this Exception error, params string[] words) =>
        Assert.All(words, word => Assert.Contains(word, error.Message));
}

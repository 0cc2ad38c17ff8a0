namespace Game.Sample.Game.Scenery;

/// <summary>
/// The glow pass. A second camera draws what glows into a small texture, two more blur it across and down, and the
/// result is added over the scene, under the HUD.
/// </summary>
internal sealed class Glow : ISystem
{
    private const int Height = 180;

    private const string Vertex = """
        out vec2 vAt;
        void main() {
            vAt = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
            gl_Position = vec4(vAt.x * 2.0 - 1.0, 1.0 - vAt.y * 2.0, 0.5, 1.0);
        }
        """;

    private const string Blur = """
        uniform sampler2D uPicture;
        uniform vec2 uAlong;
        in vec2 vAt;
        out vec4 color;
        vec3 pair(vec2 apart) { return texture(uPicture, vAt + apart).rgb + texture(uPicture, vAt - apart).rgb; }
        void main() {
            vec2 texel = uAlong / vec2(textureSize(uPicture, 0));
            color = vec4(0.32 * pair(0.7 * texel) + 0.22 * pair(2.4 * texel) + 0.1 * pair(4.4 * texel), 1.0);
        }
        """;

    private const string Show = "uniform sampler2D uPicture; in vec2 vAt; out vec4 color; void main() { color = texture(uPicture, vAt); }";

    private readonly Window _window;
    private readonly Camera[] _passes;
    private readonly Uniforms[] _readers = [new Uniforms().Set("uAlong", Vector2.UnitX), new Uniforms().Set("uAlong", Vector2.UnitY), new()];

    public Glow(App app, Entity camera)
    {
        _window = app.Window;
        _passes = [.. Enumerable.Range(0, 3).Select(pass => new Camera(camera.Read<Camera>().Projection) { Order = pass - 3, Layers = Layers.Of(1 + pass), Background = Color.Black })];
        Array.ForEach(_passes, pass => app.World.Create(new Name("glow camera"), pass).SetParent(camera));
        app.Closing += () => Array.ForEach(_passes, pass => pass.Target?.Dispose());
        var (cover, flat) = (new Shape(Primitive.Triangles, 3), new StateTable { DepthTest = false, Cull = CullMode.None });
        var blur = new Material(new("blur", Vertex, Blur)) { State = flat };
        app.World.Create(new Name("blur across"), cover, blur, _readers[0], _passes[1].Layers);
        app.World.Create(new Name("blur down"), cover, blur, _readers[1], _passes[2].Layers);
        app.World.Create(new Name("glow"), cover, new Material(new("glow", Vertex, Show)) { State = flat with { Blend = Blend.Additive }, Order = DrawOrder.Overlay, SortLayer = -1 }, _readers[2]);
    }

    /// <summary>A component for what is drawn as usual, and glows too.</summary>
    public static Layers Glowing => Layers.Of(0, 1);

    public void Update(World world, GameTime time)
    {
        var width = Math.Clamp(Height * _window.Size.X / _window.Size.Y, 1, 8 * Height);
        for (var pass = 0; pass < _passes.Length && _passes[pass].Target?.Width != width; pass++)
        {
            _passes[pass].Target?.Dispose();
            var target = _passes[pass].Target = new(width, Height) { Label = "glow" };
            _readers[pass].Set("uPicture", target.Texture);
        }
    }
}

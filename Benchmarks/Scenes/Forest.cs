namespace Benchmarks.Scenes;

public enum TreeShape
{
    /// <summary>Every node is a child of the root.</summary>
    Flat,

    /// <summary>Ten children to a node.</summary>
    Bushy,

    /// <summary>Chains of 1,000 under the root.</summary>
    Deep,
}

/// <summary>
/// Boxes in a tree of some shape, with some number of materials, and the edits whose cost is studied.
/// </summary>
internal sealed class Forest : IDisposable
{
    private readonly Renderer _renderer = new(BoxField.TargetSize, BoxField.TargetSize);
    private readonly QueryDescription _boxes = new QueryDescription().WithAll<Shape, Transform>();
    private readonly Uniforms _rootUniforms = new Uniforms().Set("uBaseColor", Color.White);
    private readonly Shape _box = Shape.Box(BoxField.Edge);
    private readonly World _world = new();
    private readonly Entity[] _nodes;
    private readonly Entity _camera;
    private int _frame;

    /// <summary>
    /// Each material has a texture of its own, so no two share a draw. All are culled by their bounds.
    /// </summary>
    public Forest(int count, TreeShape shape, int materialCount, bool isTransparent = false)
    {
        var program = new ShaderProgram(
            "textured",
            "uniform mat4 uProjectionMatrix, uModelviewMatrix; in vec3 aVertex; " +
            "void main() { gl_Position = uProjectionMatrix * uModelviewMatrix * vec4(aVertex, 1.0); }",
            "uniform vec4 uBaseColor; uniform sampler2D uTexture; out vec4 color; " +
            "void main() { color = uBaseColor * texture(uTexture, vec2(0.5)); }")
        { KeepsVerticesInPlace = true };
        var materials = new Material[materialCount];
        for (var i = 0; i < materials.Length; i++)
        {
            materials[i] = isTransparent
                ? new(program) { Order = DrawOrder.BackToFront, State = new() { Blend = Blend.Alpha } }
                : new(program);
            materials[i].Uniforms.Set("uTexture", new Texture(new Image(1, 1)));
        }

        var random = new Random(1);
        var reach = shape switch { TreeShape.Flat => 1.8f, TreeShape.Bushy => 0.3f, _ => 0.02f };
        _camera = _world.Create(Camera.Orthographic(2), Transform.Identity);
        _nodes = new Entity[count];
        _nodes[0] = _world.Create(_rootUniforms, default(StateTable));
        for (var i = 1; i < count; i++)
        {
            var parent = shape switch
            {
                TreeShape.Flat => 0,
                TreeShape.Bushy => BoxField.ParentOf(i),
                _ => i % 1000 == 0 ? 0 : i - 1,
            };
            var place = (new Vector3(random.NextSingle(), random.NextSingle(), random.NextSingle()) -
                new Vector3(0.5f)) * reach;
            _nodes[i] =
                _world.Create(_box, Transform.At(place), materials[i % materials.Length]).SetParent(_nodes[parent]);
        }

        Draw();
    }

    public static (string Name, Action<Forest> Edit)[] Edits =>
    [
        ("Nothing", _ => { }),

        // Far enough in depth to change its place in a sort.
        ("Move a leaf",
            forest => forest._nodes[^1].Get<Transform>().Position += new Vector3(1, 0, 1000) * forest.Sway()),
        ("Reparent a leaf", forest => forest._nodes[^1].SetParent(forest._nodes[1 + (forest._frame % 2)])),
        ("Root uniform", forest => forest._rootUniforms.Set("uBaseColor", new Color(0.5f + forest.Sway(), 1, 1))),
        ("Root state",
            forest => forest._nodes[0].Get<StateTable>().Cull = forest._frame % 2 == 0 ? CullMode.Back : CullMode.None),
        ("Move the camera", forest => forest._camera.Get<Transform>().Position.X += forest.Sway()),
        ("Move all", forest => forest.MoveAll()),
    ];

    public void Draw()
    {
        _frame++;
        _renderer.Draw(_world);
        _renderer.Wait();
    }

    public void Dispose()
    {
        _world.Dispose();
        _renderer.Dispose();
    }

    private float Sway() => _frame % 2 == 0 ? 1e-4f : -1e-4f;

    private void MoveAll()
    {
        var sway = Sway();
        foreach (var chunk in _world.Chunks(_boxes))
        {
            foreach (ref var transform in chunk.Get<Transform>())
            {
                transform.Position.X += sway;
            }
        }
    }
}

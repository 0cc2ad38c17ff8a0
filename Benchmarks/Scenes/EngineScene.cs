namespace Benchmarks.Scenes;

/// <summary>The box field as a game would write it: the public API, and default settings.</summary>
internal sealed class EngineScene : IDisposable
{
    private static readonly ShaderProgram _program = new(
        "flat boxes",
        "uniform mat4 uProjectionMatrix, uModelviewMatrix; in vec3 aVertex; void main() { gl_Position = uProjectionMatrix * (uModelviewMatrix * vec4(aVertex, 1.0)); }",
        "uniform vec4 uBaseColor; out vec4 color; void main() { color = uBaseColor; }");

    private readonly QueryDescription _boxes = new QueryDescription().WithAll<Transform, Home>();
    private readonly Entity _camera;
    private readonly Shape _box;

    // A hundredth of the leaves, picked at random from the whole tree.
    private readonly (Vector3 Place, Color Color, Entity Entity)[] _fewLeaves;
    private int _frame;

    public EngineScene(BoxField field, Backend backend = Backend.OpenGL, bool hasDistinctMeshes = false)
    {
        _box = NewBox();
        var nodes = new Entity[field.Count];
        Renderer = new(BoxField.TargetSize, BoxField.TargetSize, new() { Backend = backend });
        _camera = World.Create(new Camera(_ => BoxField.Projection) { Background = Color.Black }, Transform.Identity);
        for (var i = 0; i < field.Count; i++)
        {
            nodes[i] = Create(field.Places[i], field.Colors[i], hasDistinctMeshes ? NewBox() : _box, i == 0 ? Entity.None : nodes[BoxField.ParentOf(i)]);
        }

        nodes[0].Add(new Material(_program));
        int[] leaves = [.. Enumerable.Range(field.FirstLeaf, field.Count - field.FirstLeaf)];
        new Random(2).Shuffle(leaves);
        _fewLeaves = [.. leaves[..(leaves.Length / 100)].Select(leaf => (field.Places[leaf], field.Colors[leaf], nodes[leaf]))];
    }

    public World World { get; } = new();

    public Renderer Renderer { get; }

    public void Draw()
    {
        Renderer.Draw(World);
        Renderer.Wait();
    }

    public void MoveAll()
    {
        var drift = BoxField.Drift(++_frame);
        foreach (var chunk in World.Chunks(_boxes))
        {
            var transforms = chunk.Get<Transform>();
            var homes = chunk.Read<Home>();
            for (var i = 0; i < transforms.Length; i++)
            {
                transforms[i].Position = homes[i].Place + drift;
            }
        }

        Draw();
    }

    public void MoveFew()
    {
        var drift = BoxField.Drift(++_frame);
        foreach (var (place, _, entity) in _fewLeaves)
        {
            entity.Get<Transform>().Position = place + drift;
        }

        Draw();
    }

    public void Churn()
    {
        foreach (ref var leaf in _fewLeaves.AsSpan())
        {
            var parent = leaf.Entity.Parent;
            leaf.Entity.Destroy();
            leaf.Entity = Create(leaf.Place, leaf.Color, _box, parent);
        }

        Draw();
    }

    /// <summary>The camera stands so that the edge of its view runs through the middle of the field.</summary>
    public void MoveCamera()
    {
        _box.Bounds ??= _box.MeasureBounds();
        _camera.Get<Transform>().Position = Vector3.UnitX + BoxField.Drift(++_frame);
        Draw();
    }

    public void Dispose()
    {
        World.Dispose();
        Renderer.Dispose();
    }

    private static Shape NewBox() => Shape.Box(BoxField.Edge, new() { HasNormals = false, HasTexCoords = false });

    private Entity Create(Vector3 place, Color color, Shape shape, Entity parent) => World.Create(shape, Transform.At(place), color, new Home(place)).SetParent(parent);

    private readonly record struct Home(Vector3 Place);
}

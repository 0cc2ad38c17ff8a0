namespace Benchmarks.Scenes;

/// <summary>The box field as a game would write it: the public API, and default settings.</summary>
internal sealed class EngineScene : IDisposable
{
    private static readonly ShaderProgram _program = new(
        "flat boxes",
        """
        uniform mat4 uProjectionMatrix, uModelviewMatrix;
        in vec3 aVertex;
        void main() { gl_Position = uProjectionMatrix * (uModelviewMatrix * vec4(aVertex, 1.0)); }
        """,
        "uniform vec4 uBaseColor; out vec4 color; void main() { color = uBaseColor; }");

    private readonly QueryDescription _boxes = new QueryDescription().WithAll<Transform, Home>();
    private readonly Entity _camera;
    private readonly Shape _box;
    private readonly BoxField _field;
    private readonly Entity[] _nodes;

    // In the order in which frames edit them. Made on first use.
    private Leaf[][]? _leavesByFrame;
    private int _frame;

    public EngineScene(BoxField field, Backend backend = Backend.OpenGL, bool hasDistinctMeshes = false)
    {
        _box = NewBox();
        _field = field;
        _nodes = new Entity[field.Count];
        Renderer = new(BoxField.TargetSize, BoxField.TargetSize, new() { Backend = backend });
        _camera = World.Create(new Camera(_ => BoxField.Projection) { Background = Color.Black }, Transform.Identity);
        for (var i = 0; i < field.Count; i++)
        {
            var parent = i == 0 ? Entity.None : _nodes[BoxField.ParentOf(i)];
            _nodes[i] = Create(field.Places[i], field.Colors[i], hasDistinctMeshes ? NewBox() : _box, parent);
        }

        _nodes[0].Add(new Material(_program));
    }

    public World World { get; } = new();

    public Renderer Renderer { get; }

    public Action FrameFor(Edit edit) => edit switch
    {
        Edit.MoveAll => MoveAll,
        Edit.MoveFew => MoveFew,
        Edit.ReplaceFew => Churn,
        Edit.MoveCamera => MoveCamera,
        _ => Draw,
    };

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
        var hop = BoxField.Hop(++_frame);
        foreach (var leaf in LeavesOf(_frame))
        {
            leaf.Entity.Get<Transform>().Position = leaf.Place + hop;
        }

        Draw();
    }

    public void Churn()
    {
        var hop = BoxField.Hop(++_frame);
        foreach (ref var leaf in LeavesOf(_frame).AsSpan())
        {
            var parent = leaf.Entity.Parent;
            leaf.Entity.Destroy();
            leaf.Entity = Create(leaf.Place + hop, leaf.Color, _box, parent);
        }

        Draw();
    }

    public void MoveCamera()
    {
        _box.Bounds ??= _box.MeasureBounds();
        _camera.Get<Transform>().Position = BoxField.CameraPlace(++_frame);
        Draw();
    }

    public void Dispose()
    {
        World.Dispose();
        Renderer.Dispose();
    }

    private static Shape NewBox() => Shape.Box(BoxField.Edge, new() { HasNormals = false, HasTexCoords = false });

    private Entity Create(Vector3 place, Color color, Shape shape, Entity parent) =>
        World.Create(shape, Transform.At(place), color, new Home(place)).SetParent(parent);

    private Leaf[] LeavesOf(int frame)
    {
        _leavesByFrame ??= [.. Enumerable.Range(0, 100).Select(ListLeaves)];
        return _leavesByFrame[frame % 100];
    }

    private Leaf[] ListLeaves(int frame) =>
        Array.ConvertAll([.. _field.FewLeaves(frame)], i => new Leaf(_field.Places[i], _field.Colors[i], _nodes[i]));

    private record struct Leaf(Vector3 Place, Color Color, Entity Entity);

    private readonly record struct Home(Vector3 Place);
}

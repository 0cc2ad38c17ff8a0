namespace Game.Sample.Examples;

internal static class MappedBuffersExample
{
    private const int Side = 96;

    public static void Build(App app)
    {
        var format = new VertexFormat().Add<Vector3>("aVertex").Add<Vector3>("aNormal");
        var points = VertexBuffer.Allocate<Point>(Side * Side, format, BufferUsage.Stream);
        var cells = Enumerable.Range(0, Side * (Side - 1)).Where(i => i % Side != Side - 1);
        var indices = IndexBuffer.Create<uint>(
        [
            .. cells.SelectMany(i => new[] { i, i + Side, i + 1, i + 1, i + Side, i + Side + 1 }).Select(i => (uint)i),
        ]);
        app.World.Create(new Shape(points, indices), Material.Lit(new Color(0.3f, 0.6f, 0.95f)));
        app.World.Create(Camera.Perspective(Angle.Degrees(45)), Transform.LookAt(new(0, 6, 9), new(0, -0.7f, 0)));
        app.OnUpdate(time =>
        {
            using var mapping = points.Map<Point>(MapAccess.Write);
            var mapped = mapping.Write();
            for (var i = 0; i < mapped.Length; i++)
            {
                var place = (new Vector2(i % Side, i / Side) * 7 / (Side - 1)) - new Vector2(3.5f);
                var (height, slope) = MathF.SinCos((4 * place.Length()) - (3 * (float)time.Total));
                var downhill = -0.8f * slope * Vector2.Normalize(place);
                mapped[i] = new(new(place.X, 0.2f * height, place.Y), new(downhill.X, 1, downhill.Y));
            }
        });
    }

    private readonly record struct Point(Vector3 Position, Vector3 Normal);
}

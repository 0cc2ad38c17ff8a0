namespace Game.Sample.Game.Scenery;

/// <summary>
/// Everything that the game shows, generated. Entities that share a shape and a material share a draw call.
/// </summary>
internal sealed class Art
{
    public Material Hull { get; } = Material.From(new() { Shading = Shading.Matte, IsFaceted = true });

    public Material Neon { get; } = Material.Unlit();

    public Shape Drone { get; } = Arrowhead(0.2f, 0.12f, 0.55f);

    public Shape Dart { get; } = Arrowhead(0.45f, 0.2f, 1.7f);

    public Shape Fuselage { get; } = Arrowhead(0.6f, 0.55f, 2.4f);

    public Shape Brute { get; } = Shape.Ellipsoid(new(3, 2, 3), bands: 4, sectors: 7);

    public Shape Gem { get; } = Shape.Ellipsoid(new(1, 1.4f, 1), bands: 2, sectors: 4);

    public Shape Bolt { get; } = Shape.Rectangle(0.14f, 1.1f, Facing.PositiveY);

    public Shape Block { get; } = Shape.Box();

    /// <summary>A thin flat ring of radius 1.</summary>
    public Shape Ring { get; } = FlatRing(0.97f);

    public Shape Rim { get; } = FlatRing(0.992f);

    /// <summary>One tile of the floor.</summary>
    public Texture Tile { get; } = new(
        Paint(
            64,
            at => Color.Lerp(
                new(0.13f, 0.15f, 0.25f),
                new(0.2f, 0.27f, 0.42f),
                Math.Clamp((Math.Max(Math.Abs(at.X), Math.Abs(at.Y)) - 0.93f) * 25, 0, 1))),
        new() { MipFilter = Filter.Nearest },
        mipmaps: true);

    /// <summary>A dark rounded box with a bright edge.</summary>
    public NinePatch Frame { get; } = new(
        Paint(
            33,
            at =>
                (at.Length() * 16.5f) is var radius && radius < 13
                    ? new(0.03f, 0.04f, 0.1f, 0.82f)
                    : new(0.35f, 0.8f, 1, Math.Clamp(15.5f - radius, 0, 0.9f))),
        new(16, 16, 1, 1));

    /// <summary>A white bar with round ends.</summary>
    public NinePatch Bar { get; } =
        new(Paint(13, at => Color.White with { A = Math.Clamp(6.5f * (1.05f - at.Length()), 0, 1) }), new(6, 6, 1, 1));

    /// <summary>A square picture from the colour at each point, from -1 to 1 across and down.</summary>
    public static Image Paint(int size, Func<Vector2, Color> colorAt)
    {
        var image = new Image(size, size);
        for (var i = 0; i < size * size; i++)
        {
            image.SetPixel(
                i % size,
                i / size,
                colorAt((((new Vector2(i % size, i / size) * 2) + Vector2.One) / size) - Vector2.One));
        }

        return image;
    }

    // The camera never sees an underside, so it has none.
    private static Shape Arrowhead(float halfWidth, float height, float length) => new(
        Positions(
        [
            new(0, 0, -0.6f * length),
            new(-halfWidth, 0, 0.4f * length),
            new(halfWidth, 0, 0.4f * length),
            new(0, height, 0.2f * length),
        ]),
        IndexBuffer.Create<ushort>([0, 1, 3, 0, 3, 2, 1, 2, 3]));

    private static Shape FlatRing(float inner) =>
        new(
            Positions(
            [
                .. Enumerable.Range(0, 194)
                    .Select(i => Plan.Direction(i / 2 * MathF.Tau / 96) * (i % 2 == 0 ? 1 : inner)),
            ]),
            primitive: Primitive.TriangleStrip);

    private static VertexBuffer Positions(Vector3[] corners) =>
        VertexBuffer.Create<Vector3>(corners, new VertexFormat().Add<Vector3>("aVertex"));
}

using Game.Sample.Game.Scenery;
using static Game.Sample.Game.Sounds.Synth;

namespace Game.Sample.Examples.Courtyard;

/// <summary>The courtyard's materials and sounds.</summary>
internal sealed class CourtyardArt
{
    public Material Paving { get; } =
        Painted(at => Masonry(at, new(0.5f, 0.5f, 0.53f), across: 2, rows: 2), repeats: 20);

    public Material Bricks { get; } = Painted(at => Masonry(at, new(0.66f, 0.5f, 0.4f), across: 4, rows: 12));

    public Material Wood { get; } = Painted(Planks);

    public Material Iron { get; } = Material.From(new() { Color = new(0.15f, 0.15f, 0.17f), Roughness = 0.5f });

    public Material Glass { get; } = Material.From(new() { Emissive = new(1, 0.75f, 0.4f), EmissiveStrength = 6 });

    public Sound Crackle { get; } = Fire();

    public Sound Knock { get; } = Make(0.18, time => 0.6 * Bright(Slide(time, 190, 80, 0.02), 0.3) * Decay(time, 0.04));

    private static Material Painted(Func<Vector2, Color> colorAt, float repeats = 1) => Material.From(new()
    {
        Roughness = 0.85f,
        ColorMap = new(new Texture(Art.Paint(128, at => colorAt((at + Vector2.One) / 2)), mipmaps: true))
        {
            Transform = Matrix3x2.CreateScale(repeats),
        },
    });

    /// <summary>A number from 0 to 1 that is always the same for one place.</summary>
    private static float Speckle(int x, int y) =>
        (((uint)((x * 73) + (y * 151) + (x * y * 31)) * 2654435761u) >> 24) / 255f;

    private static Color Shade(Color color, float light) => new(color.R * light, color.G * light, color.B * light);

    private static Color Masonry(Vector2 at, Color stone, int across, int rows)
    {
        var row = (int)(at.Y * rows);
        var along = (at.X * across) + (row % 2 * 0.5f);
        var isJoint = along % 1 < 0.016f * across || at.Y * rows % 1 < 0.016f * rows;
        var grain = Speckle((int)(at.X * 128), (int)(at.Y * 128));
        return Shade(stone, isJoint ? 0.45f : 0.75f + (0.25f * Speckle((int)along % across, row)) + (0.1f * grain));
    }

    private static Color Planks(Vector2 at)
    {
        var fromEdge = 0.5f - MathF.Max(MathF.Abs(at.X - 0.5f), MathF.Abs(at.Y - 0.5f));
        var isGap = fromEdge > 0.1f && (fromEdge < 0.115f || at.X * 5 % 1 < 0.06f);
        var grain = Speckle((int)(at.X * 90), (int)(at.Y * 5));
        return Shade(new(0.72f, 0.5f, 0.27f), isGap ? 0.35f : (fromEdge < 0.1f ? 0.65f : 0.85f) + (0.15f * grain));
    }

    private static Sound Fire()
    {
        var roar = Noise();
        var snap = Noise();
        double Snaps(double time) => snap(0.9) * Decay(Math.Min(time % 0.23, time % 0.37), 0.004);
        return Sound.Generate(2, time => (0.08 * roar(0.03)) + (0.4 * Snaps(time)), Rate);
    }
}

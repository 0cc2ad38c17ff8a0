using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Materials.Shadows;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders.Lighting;

namespace Engine.Graphics.Materials.Lamps;

/// <summary>A directional light at one place: the unit vector to it in the world, and its light.</summary>
internal readonly record struct Sun(Vector3 Towards, Vector3 Radiance);

/// <summary>
/// The lamps of one view and a linked list of them for each cluster, in a float texture, which OpenGL 3.3 can read.
/// A link is half a texel: a lamp's first texel and the next link. The texture holds each cluster's first link, then
/// three texels for each lamp and for each shadow, then the other links.
/// </summary>
internal sealed class LightTable : IDisposable
{
    private const int Width = LightTableGlsl.Width;
    private const int TexelsPerRecord = 3;

    // Past this many links a coarser grid is tried, so that many wide lamps cannot ask for hundreds of megabytes.
    private const int MostLinks = 1 << 18;

    // A sun is a lamp so far away that its direction and strength are the same everywhere.
    private const float SunDistance = 1e12f;

    private readonly ClusterGrid _grid = new();
    private Sphere[] _spheres = [];
    private Vector4[] _texels = [];
    private Texture? _texture;
    private Image? _image;
    private int _linkCount;

    public Texture Texture => _texture!;

    public Matrix4x4 Grid => _grid.Uniform with { M31 = 1f / Texture.Height };

    private Span<Vector2> Links => MemoryMarshal.Cast<Vector4, Vector2>(_texels.AsSpan());

    public void Build(in Eye eye, ReadOnlySpan<Sun> suns, ReadOnlySpan<Lamp> lamps, ReadOnlySpan<LampShadow> shadows)
    {
        Arrays.Grow(ref _spheres, lamps.Length);
        var spheres = _spheres.AsSpan(0, lamps.Length);
        for (var i = 0; i < lamps.Length; i++)
        {
            spheres[i] = new(eye.ToView(lamps[i].Center), lamps[i].Radius * eye.Unit);
        }

        var records = suns.Length + lamps.Length + shadows.Length;
        var side = ClusterGrid.SideFor(lamps.Length);
        _grid.Fit(eye, spheres, side);
        while (!TryLink(suns.Length, spheres, records))
        {
            side /= 2;
            _grid.Fit(eye, spheres, side);
        }

        for (var i = 0; i < suns.Length; i++)
        {
            Write(suns[i], eye, Record(i));
        }

        var shadowRecord = suns.Length + lamps.Length;
        for (var i = 0; i < lamps.Length; i++)
        {
            var record = Record(suns.Length + i);
            Write(lamps[i], eye, record);
            if (lamps[i].Settings.ShadowMapSize > 0 && IndexOf(lamps[i], shadows) is var shadow and >= 0)
            {
                record[1].W = FirstTexelOf(shadowRecord + shadow);
                shadows[shadow].Write(Record(shadowRecord + shadow));
            }
        }

        Upload();
    }

    public void Dispose() => _texture?.Dispose();

    private static int IndexOf(Lamp lamp, ReadOnlySpan<LampShadow> shadows)
    {
        var index = shadows.Length - 1;
        while (index >= 0 && shadows[index].Lamp != lamp)
        {
            index--;
        }

        return index;
    }

    private static void Write(in Sun sun, in Eye eye, Span<Vector4> record)
    {
        record[0] = new(eye.DirectionToView(sun.Towards) * SunDistance, 0);
        record[1] = new(sun.Radiance * (SunDistance * SunDistance), 0);
        record[2] = Vector4.UnitW;
    }

    private static void Write(Lamp lamp, in Eye eye, Span<Vector4> record)
    {
        var range = lamp.Settings.Range * eye.Unit;
        record[0] = new(eye.ToView(lamp.Position), 1 / (range * range));
        record[1] = new(lamp.Settings.Radiance * (eye.Unit * eye.Unit), 0);
        record[2] = Vector4.UnitW;
        if (lamp.Settings.Cone is { } cone)
        {
            // A ramp in the cosine, from 0 at the outer angle to 1 at the inner.
            var slope = 1 / MathF.Max(cone.Inner - cone.Outer, MathF.Min(1e-3f, 1 - cone.Outer));
            record[2] = new Vector4(eye.DirectionToView(lamp.Direction), cone.Outer) * -slope;
        }
    }

    private int FirstTexelOf(int record) => ((_grid.Count + 1) / 2) + (record * TexelsPerRecord);

    private Span<Vector4> Record(int record) => _texels.AsSpan(FirstTexelOf(record), TexelsPerRecord);

    private bool TryLink(int sunCount, ReadOnlySpan<Sphere> lamps, int records)
    {
        _linkCount = 2 * FirstTexelOf(records);
        var limit = _grid.Count == 1 ? int.MaxValue : _linkCount + MostLinks + (4 * lamps.Length);

        // Suns reach every cluster, so all lists end in one shared list of them.
        Reserve(sunCount);
        Links[0] = default;
        for (var sun = 0; sun < sunCount; sun++)
        {
            Push(Links[..1], FirstTexelOf(sun));
        }

        Links[.._grid.Count].Fill(Links[0]);
        for (var i = 0; i < lamps.Length && _linkCount <= limit; i++)
        {
            Link(lamps[i], FirstTexelOf(sunCount + i));
        }

        return _linkCount <= limit;
    }

    private void Link(in Sphere sphere, int lamp)
    {
        var lastSlice = _grid.SliceAt(-sphere.Center.Z + sphere.Radius);
        for (var slice = _grid.SliceAt(-sphere.Center.Z - sphere.Radius); slice <= lastSlice; slice++)
        {
            var tiles = _grid.TilesOf(sphere, slice);
            var width = tiles.Right - tiles.Left + 1;
            Reserve(width * (tiles.Bottom - tiles.Top + 1));
            for (var row = tiles.Top; row <= tiles.Bottom; row++)
            {
                Push(Links.Slice((((slice * _grid.Side) + row) * _grid.Side) + tiles.Left, width), lamp);
            }
        }
    }

    /// <summary>Puts a lamp at the front of some clusters' lists.</summary>
    private void Push(Span<Vector2> heads, float lamp)
    {
        var links = Links;
        var count = _linkCount;
        foreach (ref var head in heads)
        {
            var next = 0;
            if (head.X != 0)
            {
                next = count++;
                links[next] = head;
            }

            head = new(lamp, next);
        }

        _linkCount = count;
    }

    private void Reserve(int moreLinks) => Arrays.Grow(ref _texels, (_linkCount + moreLinks + 1) / 2);

    private void Upload()
    {
        var count = (_linkCount + 1) / 2;
        if (_image is null || count > _image.Height * Width)
        {
            Dispose();
            var height = (int)BitOperations.RoundUpToPowerOf2((uint)(count + Width - 1) / Width);
            _image = new(Width, height, PixelFormat.Rgba32Float);
            _texture = new(_image, Sampler.NearestClamp) { BuiltInLabel = "light table" };
        }

        // A table with no lamps is the same from wherever the camera looks.
        var texels = _texels.AsSpan(0, count);
        if (!MemoryMarshal.AsBytes(texels).SequenceEqual(MemoryMarshal.AsBytes(_image.Data.Read<Vector4>()[..count])))
        {
            texels.CopyTo(_image.Data.Write<Vector4>(0, count));
        }
    }
}

using System.Runtime.InteropServices;
using System.Text.Json;

namespace Benchmarks.Games;

/// <summary>Writes and loads a skinned glTF model: a worm of 24 joints and 552 triangles, with two clips.</summary>
internal sealed class Creature
{
    private const int Joints = 24;
    private const int Around = 12;
    private const int Keys = 25;
    private const float Segment = 0.08f;
    private const float Radius = 0.25f;

    // glTF's codes for the types of numbers.
    private const int Float = 5126;
    private const int UnsignedShort = 5123;

    private readonly List<byte> _buffer = [];
    private readonly List<object> _views = [];
    private readonly List<object> _accessors = [];

    public static Model Load()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var path = Path.Combine(folder.FullName, "creature.gltf");
            File.WriteAllText(path, new Creature().Write());
            return Model.Load(path);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static T[] Each<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];

    private static Vector3 RestOf(int joint) => new((joint - (Joints / 2)) * Segment, 2 * Radius, 0);

    private static object Joint(int joint)
    {
        var offset = joint == 0 ? RestOf(0) : RestOf(joint) - RestOf(joint - 1);
        float[] translation = [offset.X, offset.Y, offset.Z];
        return joint + 1 < Joints ? new { translation, children = new[] { joint + 1 } } : new { translation };
    }

    private string Write()
    {
        var inverseBinds = Add(Each(Joints, joint => Matrix4x4.CreateTranslation(-RestOf(joint))), "MAT4");
        var primitive = Body();
        object[] animations = [Clip("wriggle", Vector3.UnitY, seconds: 1.2f), Clip("bound", Vector3.UnitZ, 0.7f)];
        var uri = "data:application/octet-stream;base64," + Convert.ToBase64String([.. _buffer]);
        return JsonSerializer.Serialize(new
        {
            asset = new { version = "2.0" },
            scenes = new[] { new { nodes = new[] { 0, Joints } } },
            nodes = Each(Joints, Joint).Append(new { mesh = 0, skin = 0 }),
            skins = new[] { new { joints = Each(Joints, joint => joint), inverseBindMatrices = inverseBinds } },
            meshes = new[] { new { primitives = new[] { primitive } } },
            materials = new[] { new { pbrMetallicRoughness = new { metallicFactor = 0 } } },
            animations,
            accessors = _accessors,
            bufferViews = _views,
            buffers = new[] { new { byteLength = _buffer.Count, uri } },
        });
    }

    /// <summary>A ring of vertices at each joint, which follows that joint and the one before it.</summary>
    private object Body()
    {
        const int Vertices = Joints * Around;
        var normals = Each(Vertices, i =>
        {
            var (sin, cos) = MathF.SinCos(i % Around * MathF.Tau / Around);
            return new Vector3(0, cos, sin);
        });
        var positions = Each(Vertices, i =>
            RestOf(i / Around) + (normals[i] * Radius * MathF.Sin(i / Around * MathF.PI / (Joints - 1))));
        List<ushort> joints = [];
        List<ushort> indices = [];
        for (var i = 0; i < Vertices; i++)
        {
            var ring = i / Around;
            joints.AddRange([(ushort)ring, (ushort)(ring == 0 ? 1 : ring - 1), 0, 0]);
            var next = (ring * Around) + ((i + 1) % Around);
            int[] quad = ring + 1 < Joints ? [i, next, next + Around, i, next + Around, i + Around] : [];
            indices.AddRange(quad.Select(index => (ushort)index));
        }

        var attributes = new Dictionary<string, int>
        {
            ["POSITION"] = Add(positions, "VEC3"),
            ["NORMAL"] = Add(normals, "VEC3"),
            ["JOINTS_0"] = Add(MemoryMarshal.Cast<ushort, long>([.. joints]).ToArray(), "VEC4", UnsignedShort),
            ["WEIGHTS_0"] = Add(Each(Vertices, _ => new Vector4(0.6f, 0.4f, 0, 0)), "VEC4"),
        };
        return new { attributes, indices = Add(indices.ToArray(), "SCALAR", UnsignedShort), material = 0 };
    }

    /// <summary>A wave runs down the body, and the first joint bobs.</summary>
    private object Clip(string name, Vector3 axis, float seconds)
    {
        static float Wave(int key, int joint) => MathF.Sin((key * MathF.Tau / (Keys - 1)) + (joint / 2f));
        var input = Add(Each(Keys, key => key * seconds / (Keys - 1)), "SCALAR");
        var turns = Each(Joints, joint =>
            Add(Each(Keys, key => Quaternion.CreateFromAxisAngle(axis, 0.2f * Wave(key, joint))), "VEC4"));
        var bob = Add(Each(Keys, key => RestOf(0) + new Vector3(0, 0.1f * Wave(key, 0), 0)), "VEC3");
        var targets = Each(Joints, node => new { node, path = "rotation" })
            .Append(new { node = 0, path = "translation" });
        return new
        {
            name,
            samplers = turns.Append(bob).Select(output => new { input, output }),
            channels = targets.Select((target, sampler) => new { sampler, target }),
        };
    }

    /// <summary>Returns the number of a new accessor for these values.</summary>
    private int Add<T>(T[] values, string type, int componentType = Float)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(values.AsSpan());
        _views.Add(new { buffer = 0, byteOffset = _buffer.Count, byteLength = bytes.Length });
        _buffer.AddRange(bytes);
        _accessors.Add(new { bufferView = _views.Count - 1, count = values.Length, type, componentType });
        return _accessors.Count - 1;
    }
}

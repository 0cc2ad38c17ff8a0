using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Shaders;

public class UniformTests
{
    // Three of these in a row, a vec3 before a float, a float array and a mat3 are where packing goes wrong.
    private static readonly string[] _types =
    [
        "vec3", "vec3", "vec3", "float", "vec2", "vec4", "int", "ivec2", "ivec3", "ivec4", "uint", "uvec2", "uvec3",
        "uvec4", "mat2", "mat3", "mat4",
    ];

    [Theory, BothBackends]
    public void EveryTypeAndArrayRoundTripsSharedAndPerInstance(Backend backend) => WithCamera(backend, scene =>
    {
        string Expected(string type, int element) =>
            $"{type}({string.Join(", ", Enumerable.Range(0, Numbers(type)).Select(i => $"first + {element + i}"))})";
        var declarations =
            "uniform int first;" + string.Concat(_types.Select((type, i) => $"uniform {type} one{i}, two{i}[2];"));
        var test = string.Join(
            " && ",
            _types.Select(
                (type, i) => $"one{i} == {Expected(type, 0)} && two{i}[0] == {Expected(type, 1)} && two{i}[1] == {Expected(type, 2)}"));
        var inVertex = new ShaderProgram(
            "vertex",
            declarations + Vertex.Replace("vAt = aTexCoords", $"vAt = vec2({test})"),
            "in vec2 vAt; void main() { gl_FragColor = vec4(0, vAt.x, 0, 1); }");
        foreach (var program in new[] { inVertex, Showing(declarations, $"vec4(0, {test}, 0, 1)") })
        {
            var root = scene.World.Create(new Material(program));
            scene.World.Create(Square, Transform.At(-0.5f, 0), Values(1)).SetParent(root);
            scene.Draw().Shows(16, 32, Color.Green);
            var second = scene.World.Create(Square, Transform.At(0.5f, 0), Values(40)).SetParent(root);
            scene.Draw().Shows(16, 32, Color.Green).Shows(48, 32, Color.Green);
            second.Get<Uniforms>().Set("one3", 0f);
            scene.Draw().Shows(48, 32, Color.Black);
            root.Destroy();
        }
    });

    [Theory, BothBackends]
    public void WhicheverInputIsUnusedTheOthersStillBind(Backend backend) => WithCamera(backend, scene =>
    {
        var uniforms = new Uniforms();
        Color[] colors = [Color.Red, Color.Green, Color.Blue];
        Array.ForEach(
            [0, 1, 2], i => uniforms.Set($"t{i}", new Texture(Solid(colors[i]))).Set($"k{i}", 0.2f * (i + 1)));
        var entity = scene.World.Create(Full, uniforms);
        for (var unused = 0; unused < 3; unused++)
        {
            var sum = string.Join(
                " + ", Enumerable.Range(0, 3).Where(i => i != unused).Select(i => $"k{i} * texture(t{i}, vAt).rgb"));
            entity.Set(
                new Material(Showing("uniform sampler2D t0, t1, t2; uniform float k0, k1, k2;", $"vec4({sum}, 1)")));
            scene.Draw().Shows(Color.FromVector4(new Vector4(0.2f, 0.4f, 0.6f, 1).WithElement(unused, 0)));
        }
    });

    [Theory, BothBackends]
    public void StructsBoolsSamplerArraysAndOldNamesWork(Backend backend) => WithCamera(backend, scene =>
    {
        const string Fragment = """
            #version 100
            #ifdef GL_ES
            precision mediump float;
            #endif
            #define COUNT 2
            #define PICK(array, i) array[i]
            struct Lamp { vec3 color; float power; float unread; };
            uniform Lamp uLamps[COUNT];
            uniform bool uIsOn;
            uniform sampler2D texture, uMore[COUNT];
            uniform mat4 uModelMatrix;
            varying vec2 vAt;
            float red = uIsOn ? uLamps[1].color.r * uLamps[1].power + uLamps[0].power : 0.0;
            float never(sampler2D sample) { return missing; }
            void main() { gl_FragColor = vec4(red, texture2D(texture, vAt).g * texture2D(PICK(uMore, COUNT - 1), vAt).g, uModelMatrix[3].z, 1.0); }
            """;
        var uniforms = new Uniforms()
            .Set("uIsOn", true)
            .Set("texture", new Texture(Solid(Color.White)))
            .SetArray("uMore", [new Texture(Solid(Color.Black)), new Texture(Solid(Color.Gray))]);
        Array.ForEach([0, 1], i => uniforms.Set($"uLamps[{i}].color", new Vector3(i)).Set($"uLamps[{i}].power", 0.1f));
        scene.World.Create(Full, new Material(new("old", Vertex, Fragment)), uniforms, Transform.At(0, 0, 0.8f));
        scene.Draw().Shows(new(0.2f, 0.5f, 0.8f));
    });

    [Theory, BothBackends]
    public void ALongArrayInTheVertexShaderIsPerInstance(Backend backend) => WithCamera(backend, scene =>
    {
        var program = new ShaderProgram(
            "long",
            "uniform vec2 uLong[1000];" + Vertex.Replace("= aTexCoords", "= uLong[uLong.length() - 1]"),
            "in vec2 vAt; void main() { gl_FragColor = vec4(vAt, 0, 1); }");
        Array.ForEach(
            [0, 1],
            i => scene.World.Create(
                Square,
                Transform.At(i - 0.5f, 0),
                new Material(program),
                new Uniforms().SetArray("uLong", [new Vector2(i, 1)], first: 999)));
        scene.Draw().Shows(16, 32, Color.Green).Shows(48, 32, Color.Yellow);
        Assert.Equal(1, scene.Renderer.Statistics.DrawCalls);
    });

    private static int Numbers(string type) =>
        !char.IsDigit(type[^1]) ? 1 : (int)Math.Pow(type[^1] - '0', type[0] == 'm' ? 2 : 1);

    private static Uniforms Values(int first)
    {
        var uniforms = new Uniforms().Set("first", first);
        var index = 0;
        void Add<T>()
            where T : unmanaged
        {
            var words = new int[Numbers(_types[index])];
            T Value(int element) => System.Runtime.InteropServices.MemoryMarshal.Cast<int, T>(
                [
                    .. words.Select((_, i) =>
                        _types[index][0] is 'i' or 'u'
                            ? first + element + i
                            : BitConverter.SingleToInt32Bits(first + element + i)),
                ])[0];
            uniforms.Set($"one{index}", Value(0)).SetArray($"two{index}", [Value(1), Value(2)]);
            index++;
        }

        Action[] adders =
            [
                Add<Vector3>, Add<Vector3>, Add<Vector3>, Add<float>, Add<Vector2>, Add<Vector4>, Add<int>, Add<Int2>,
                Add<Int3>, Add<Int4>, Add<uint>, Add<UInt2>, Add<UInt3>, Add<UInt4>, Add<Matrix2x2>, Add<Matrix3x3>,
                Add<Matrix4x4>,
            ];
        Array.ForEach(adders, add => add());
        return uniforms;
    }
}

using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Shaders;

/// <summary>GLSL as people write it for plain OpenGL.</summary>
public class LanguageTests
{
    [Theory, BothBackends]
    public void BlocksPassUniformsAndVaryings(Backend backend) => WithCamera(backend, scene =>
    {
        const string VertexWithBlocks = """
            layout(std140) uniform;
            layout(std140) uniform Matrices { mat4 uProjectionMatrix; mat4 uModelviewMatrix; } matrices;
            uniform Look { float level; vec2 unread; } look;
            in vec3 aVertex;
            out Passed { float level; flat int steps[2]; float dropped; } sent;
            out Bare { float blue; };
            out gl_PerVertex { vec4 gl_Position; };
            void main() {
                sent.level = look.level; sent.steps[1] = 2; sent.dropped = 0.0; blue = 0.3;
                gl_Position = matrices.uProjectionMatrix * matrices.uModelviewMatrix * vec4(aVertex, 1.0);
            }
            """;
        const string Fragment = """
            uniform Look { float level; vec2 unread; } other;
            uniform Loose { layout(row_major) float uGreen; };
            uniform Many { float gain; } many[2];
            in Passed { float level; flat int steps[2]; };
            in Bare { float blue; } got;
            out vec4 color;
            void main() { color = vec4((level + other.level) / 2.0, uGreen * many[1].gain, got.blue * steps[1], 1); }
            """;
        var material = new Material(new("blocks", VertexWithBlocks, Fragment));
        material.Uniforms.Set("uGreen", 0.8f).SetArray("Many.gain", [0f, 0.5f]);
        scene.World.Create(Square, material, Transform.At(-0.5f, 0), new Uniforms().Set("Look.level", 0.2f));
        scene.World.Create(Square, material, Transform.At(0.5f, 0), new Uniforms().Set("Look.level", 0.8f));
        scene.Draw().Shows(16, 32, new(0.2f, 0.4f, 0.6f)).Shows(48, 32, new(0.8f, 0.4f, 0.6f));
        Assert.Equal(1, scene.Renderer.Statistics.DrawCalls);
    });

    [Theory, BothBackends]
    public void StructsHoldSamplersAndArePassedToFunctions(Backend backend) => WithCamera(backend, scene =>
    {
        var program = Showing(
            """
            struct Map { sampler2D image; };
            struct Coat { Map layers[2]; samplerCube unread; float level; };
            uniform Coat uCoat;
            uniform struct { sampler2D image; } uPlain;
            float look(Map);
            float look(Map map) { return texture(map.image, vec2(0.5)).r; }
            float second(const in Map maps[2]) { return look(maps[1]); }
            float coated(float gain, Coat uPlain) { return gain * uPlain.level * second(uPlain.layers); }
            struct Set { sampler2D masks[2]; };
            uniform Set uSet;
            """,
            "vec4(coated(2.0, uCoat), look(uCoat.layers[0]), texture(uPlain.image, vAt).r * texture(uSet.masks[1], " +
            "vAt).r, 1)");
        static Texture Gray(float level) => new(Solid(new(level, level, level)));
        var uniforms = new Uniforms()
            .Set("uCoat.level", 0.25f)
            .Set("uCoat.layers[0].image", Gray(0.6f))
            .Set("uCoat.layers[1].image", Gray(0.4f))
            .Set("uPlain.image", Gray(0.8f))
            .SetArray("uSet.masks", [Gray(0), Gray(1)]);
        scene.World.Create(Full, new Material(program), uniforms);
        scene.Draw().Shows(new(0.2f, 0.6f, 0.8f));
    });

    [Theory, BothBackends]
    public void LongArraysOfStructsCountOnceForEachMember(Backend backend) => WithCamera(backend, scene =>
    {
        const string Lamps = """
            struct Lamp { vec3 color; float power; float tints[2]; };
            struct Room { Lamp lamps[20]; };
            uniform Lamp uLamps[32];
            uniform Room uRoom;
            uniform struct Bone { mat2 turn; float shift; } uBones[100];
            """;
        var program = new ShaderProgram(
            "lamps",
            Lamps + Vertex.Replace("vAt = aTexCoords;", "vAt = uBones[99].turn[1] + uBones[0].shift;"),
            Lamps + """
            in vec2 vAt;
            vec3 shine(Lamp lamp) { return lamp.color * lamp.power * lamp.tints[1]; }
            void main() {
                vec3 sum = vec3(0, 0, vAt.y + uRoom.lamps[19].power);
                for (int i = 0; i < uLamps.length(); i++) sum += shine(uLamps[i]);
                gl_FragColor = vec4(sum, 1);
            }
            """);
        static void SetLamp(Uniforms uniforms, string path, Vector3 color) =>
            uniforms.Set($"{path}.color", color).Set($"{path}.power", 2f).SetArray($"{path}.tints", [9f, 0.1f]);
        var material = new Material(program);
        var shared = scene.World.Uniforms;
        SetLamp(shared, "uLamps[0]", Vector3.UnitX);
        SetLamp(shared, "uLamps[31]", Vector3.UnitY);
        SetLamp(shared, "uRoom.lamps[0]", Vector3.One);
        shared.Set("uRoom.lamps[19].power", 0.1f).Set("uBones[0].turn", default(Matrix2x2));
        var own = new Uniforms()
            .Set("uLamps[31].power", 8f)
            .Set("uBones[99].turn", new Matrix2x2(default, new(0, 0.4f)));
        scene.World.Create(Square, material, Transform.At(-0.5f, 0));
        scene.World.Create(Square, material, Transform.At(0.5f, 0), own);
        Assert.Throws<GraphicsException>(scene.Draw).Names("nothing sets", "uBones[0].shift");

        shared.Set("uBones[0].shift", 0.1f);
        scene.Draw().Shows(16, 32, new(0.2f, 0.2f, 0.2f)).Shows(48, 32, new(0.2f, 0.8f, 0.6f));
        shared.Set("uLamps[0].power", 6f);
        scene.Draw().Shows(16, 32, new(0.6f, 0.2f, 0.2f)).Shows(48, 32, new(0.6f, 0.8f, 0.6f));
    });

    [Theory, BothBackends]
    public void NamesAreResolvedByScope(Backend backend) => WithCamera(backend, scene =>
    {
        var program = Showing(
            """
            uniform float time, unset, weights[2], inverse;
            uniform sampler2D image;
            uniform vec2 textureSize;
            uniform mat3 uNormalMatrix;
            struct Timed { float unset, image; };
            float same(float unset, float image) { return unset * image; }
            float round(float x) { return 0.25; }
            float noise2(vec2 at) { return 0.2; }
            float red() {
                float sum = 0.0;
                for (int weights = 0; weights < 2; weights++)
                    if (weights == 0) sum += 0.1; else sum += float(weights) * 0.1;
                { float first = 1.0, unset = first, time = time * 2.0; sum += time * unset; }
                Timed timed = Timed(0.5, 0.2);
                return sum + weights[1] + time + same(timed.unset, timed.image);
            }
            """,
            "vec4(red(), round(9.0) * round(vec2(1.8)).x * inverse * uNormalMatrix[0].x, " +
            "noise2(vAt) * textureSize.x * texture(image, vAt).r, 1)");
        var uniforms = new Uniforms()
            .Set("time", 0.1f)
            .Set("inverse", 0.8f)
            .Set("textureSize", Vector2.One)
            .SetArray("weights", [0f, 0.2f])
            .Set("image", new Texture(Solid(Color.White)));
        scene.World.Create(Full, new Material(program), uniforms);
        scene.Draw().Shows(new(0.8f, 0.4f, 0.2f));
    });

    [Theory]
    [InlineData(
        "100", "GL_ES == 1 && __VERSION__ == 100 && defined GL_FRAGMENT_PRECISION_HIGH && GL_OES_standard_derivatives")]
    [InlineData("300 es", "GL_ES == 1 && __VERSION__ == 300 && !defined GL_core_profile")]
    [InlineData("120", "!defined GL_ES && __VERSION__ == 120 && !defined GL_core_profile")]
    [InlineData("330", "!defined GL_ES && GL_core_profile == 1 && !defined GL_compatibility_profile")]
    [InlineData("150 compatibility", "GL_compatibility_profile == 1")]
    public void AVersionDefinesItsMacros(string version, string condition)
    {
        var fragment = $"#version {version}\n#if {condition}\nuniform float uHeld;\n#endif\nvoid main() {{ uHeld; }}";
        Assert.Contains(
            new ShaderProgram("p", Vertex, fragment).Interface.Uniforms, uniform => uniform.Name == "uHeld");
    }

    [Theory, BothBackends]
    public void ClipDistancesClipAndThenStop(Backend backend) => WithCamera(backend, scene =>
    {
        var clipping =
            "vAt = aTexCoords; gl_ClipDistance[0] = aVertex.x; for (int i = 2; i < 3; " +
            "i++) gl_ClipDistance[i] = aVertex.y;";
        var vertex = "out float gl_ClipDistance[3];" + Vertex.Replace("vAt = aTexCoords;", clipping);
        var program = new ShaderProgram(
            "clipped", vertex, "void main() { gl_FragColor = vec4(1, step(0.5, gl_ClipDistance[0]), 0, 1); }");
        var entity = scene.World.Create(Full, new Material(program));
        var picture = scene.Draw().Shows(40, 16, Color.Red).Shows(56, 16, Color.Yellow);
        Assert.Equal(32 * 32, picture.Count(color => color.R > 0));
        entity.Remove<Material>();
        Assert.Equal(64 * 64, scene.Draw().Count(color => color == Color.White));
    });

    [Theory]
    [InlineData("buffer Data { float a; }; void main() {}", "p.frag:1", "buffer")]
    [InlineData("out Data { vec4 a; }; void main() {}", "Data", "one by one")]
    [InlineData("uniform Look { float a; } look; void main() { look.b; }", "look", "members: a")]
    [InlineData("in Other { vec2 vAt; }; void main() { vAt; }", "Other.vAt", "no output")]
    [InlineData("void main() { gl_ClipDistance[0]; }", "gl_ClipDistance", "does not set")]
    [InlineData(
        "struct S { sampler2D m; }; uniform S s[2]; uniform int i; void main() { s[i].m; }",
        "sampler in s",
        "constant")]
    public void MisuseIsExplained(string fragment, string first, string second) =>
        Assert.Throws<ShaderException>(() => new ShaderProgram("p", Vertex, fragment)).Names(first, second);
}

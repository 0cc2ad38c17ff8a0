using Engine.Graphics.Materials;
using static Engine.Graphics.Tests.Materials.Stage;

namespace Engine.Graphics.Tests.Materials;

public sealed class OwnShaderTests
{
    [Theory, BothBackends]
    public void TheIncludeLightsAShaderAsTheBuiltInMaterialIsLit(Backend backend) => Gpu.Run(backend, scene =>
    {
        var own = new Material(new ShaderProgram(
            "own",
            """
            uniform mat4 uProjectionMatrix, uModelviewMatrix;
            uniform mat3 uNormalMatrix;
            in vec3 aVertex, aNormal;
            out vec3 vPosition, vNormal;
            void main() {
                vPosition = (uModelviewMatrix * vec4(aVertex, 1.0)).xyz;
                vNormal = uNormalMatrix * aNormal;
                gl_Position = uProjectionMatrix * vec4(vPosition, 1.0);
            }
            """,
            """
            #include <lighting>
            in vec3 vPosition, vNormal;
            out vec4 color;
            void main() { color = vec4(finishLight(lightPhysical(vPosition, vNormal, vec3(1.0), 0.0, 0.5), vPosition), 1.0); }
            """));
        var wall = scene.AddWall(Material.From(new()), z: -0.5f);
        scene.AddSun(Vector3.One, shadows: true);
        scene.World.Create(Shape.Rectangle(0.4f, 0.4f), Transform.At(0.5f, 0.5f));
        scene.World.Create(new PointLight(Color.Red, 0.2f), new Fog(Color.Blue, 10), Transform.At(-0.5f, -0.5f));
        var builtIn = scene.Draw();
        Assert.True(builtIn.GetPixel(32, 32).G < 0.05f && builtIn.GetPixel(16, 16).G > 0.5f);
        wall.Set(own);
        Assert.Equal(0, PixelAssert.Differing(builtIn, scene.Draw(), 1));
    });

    [Theory, BothBackends]
    public void SnippetsMoveVerticesAndChangeTheColourBeforeItIsLit(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.World.Create(new AmbientLight(Color.White, 0.5f));
        var wall = scene.AddWall(Material.From(new()
        {
            Shading = Shading.Matte,
            VertexCode = "uniform float uShift; void changeVertex(inout vec3 position, inout vec3 normal) { position.x += uShift; }",
            ColorCode = "void changeColor(inout vec4 color) { color.rg *= vec2(step(0.5, vTexCoords.y), step(-0.5, vLocalPosition.x)); }",
        }));
        wall.Set(Transform.At(-9, 0)).Add(new Uniforms().Set("uShift", 10f));
        scene.Draw().Shows(16, 32, Color.Black).Shows(40, 16, Shown(0, 0, 0.5f)).Shows(56, 48, Shown(0.5f));
    });

    [Fact]
    public void AFaultInASnippetNamesItAndItsLine() =>
        Assert.Throws<ShaderException>(() => Material.From(new() { ColorCode = "\n#error no\n" }))
            .Names("ColorCode", "2");
}

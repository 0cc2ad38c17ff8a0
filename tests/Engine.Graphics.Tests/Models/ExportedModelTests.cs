using Engine.Graphics.Materials;
using Engine.Graphics.Models;

namespace Engine.Graphics.Tests.Models;

/// <summary>Real exports that use extensions, checked for what their published pictures show.</summary>
public sealed class ExportedModelTests
{
    [Theory, BothBackends]
    public void GlassHasOneColourWhicheverWayItsThicknessIsGiven(Backend backend) => Gpu.Run(backend, scene =>
    {
        using var model = Load("AttenuationTest");
        model.Spawn(scene.World);
        scene.World.Create(new AmbientLight(Color.White, 1));
        var camera = scene.World.Create(Camera.Orthographic(0.1f, 0, 20), Transform.Identity);
        Vector4 ColorAt(float x, float y)
        {
            // Beside the lines of the grid that is behind the blocks.
            camera.Set(Transform.At(x + 0.15f, y + 0.15f, 10));
            return scene.Draw().GetPixel(32, 32).ToVector4();
        }

        // The columns are 0.5 and 2 thick: by factor, by texture, by scale and by distance.
        float[] rows = [3, 0, -3, -6];
        var thin = ColorAt(-2, rows[0]);
        var thick = ColorAt(6, rows[0]);
        Assert.True(thin.Z > thin.X + 0.2f && thick.X < thin.X - 0.2f, $"The blocks are {thin} and {thick}.");
        Assert.All(rows, y => Assert.InRange(Vector4.Distance(thin, ColorAt(-2, y)), 0, 0.03f));
        Assert.All(rows, y => Assert.InRange(Vector4.Distance(thick, ColorAt(6, y)), 0, 0.03f));
    });

    [Fact]
    public void ABlenderExportKeepsItsLampAndAnInstancedOneItsCubes()
    {
        using var world = new World();
        Load("Cubes").Spawn(world, null, new() { IncludesLights = true });
        Assert.Equal(1, world.CountEntities(new QueryDescription().WithAll<PointLight>()));
        Load("SimpleInstancing").Spawn(world);
        Assert.Equal(3 + 125, world.CountEntities(new QueryDescription().WithAll<Shape>()));
        Assert.Empty(Load("ClearCoatCarPaint").Warnings);
        var draco = Assert.Throws<ModelException>(() => Model.Load(TestData.Find("corpus/misread/gltf/Box.gltf")));
        draco.Names("Box.gltf", "KHR_draco_mesh_compression", "gltf-transform");
    }

    private static Model Load(string name) => Model.Load(TestData.Find($"corpus/misread/gltf/{name}.glb"));
}

using Engine.Graphics.Materials;
using Engine.Graphics.Tests.Materials;

namespace Engine.Graphics.Tests.Models;

public sealed class GltfDrawingTests
{
    private static readonly Transform _fillsView = Transform.Identity.Scaled(4);

    [Theory, BothBackends]
    public void AThousandCopiesAreOneDrawAndGoWithTheirRoots(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddCamera();
        using var model = new GltfWriter().Load();
        var roots =
            Enumerable.Range(0, 1000).Select(i => model.Spawn(scene.World, Transform.At(i / 2000f, 0))).ToList();
        scene.Draw().Shows(Color.White);
        Assert.Equal((1, 1000), (scene.Renderer.Statistics.DrawCalls, scene.Renderer.Statistics.Shapes));
        roots.ForEach(root => root.Destroy());
        Assert.Equal(1, scene.World.EntityCount);
        model.Dispose();
        scene.Draw().Shows(Color.Black);
        Assert.Throws<ObjectDisposedException>(() => model.Spawn(scene.World));
    });

    [Theory, BothBackends]
    public void ATextureFollowsItsTransformAndSetOfCoordinates(Backend backend) => Gpu.Run(backend, scene =>
    {
        // A quarter turn counter-clockwise takes the second set's (0, v) to (v, 0).
        scene.AddCamera();
        var writer = new GltfWriter().WithTexture(
            "a.png",
            ", 'texCoord': 1, 'extensions': { 'KHR_texture_transform': { 'rotation': 1.5708, 'scale': " +
            "[1, 0.5], 'offset': [0.25, 0] } }")
            .Add("VEC2", [0f, 0, 0, 0, 0, 1, 0, 1])
            .Set("meshes", $"[{{ 'primitives': [{{ {GltfWriter.Square}, 'TEXCOORD_1': 4 }}, 'material': 0 }}] }}]");
        writer.ToAssets()
            .With("a.png", Stage.Row(Color.Red, Color.Orange, Color.Gray, Color.Blue).Encode())
            .Load("m.gltf")
            .Spawn(scene.World, _fillsView);
        scene.Draw().Shows(32, 48, Color.Orange).Shows(32, 16, Color.Gray);
    });

    [Theory, BothBackends]
    public void FactorsVertexColoursTangentsAndEmissionCombineInLinearLight(Backend backend) => Gpu.Run(backend, scene =>
    {
        // The tangents point up, so the map's red tilts the surface upwards, away from a sun that lies low.
        scene.AddCamera();
        var sun = scene.AddSun(new(0, -0.9f, 0.5f));
        var writer = new GltfWriter()
            .WithTexture("n.png")
            .Add("VEC4", [0f, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1])
            .Add("VEC3", [.. Enumerable.Repeat(0.5f, 12)])
            .Set(
                "meshes",
                $"[{{ 'primitives': [{{ {GltfWriter.Square}, 'TANGENT': 4, 'COLOR_0': 5 }}, 'material': 0 }}] }}]")
            .Set("materials", "[{ 'normalTexture': { 'index': 0 }, 'emissiveFactor': [0, 0, 0.1], 'extensions': { 'KHR_materials_emissive_strength': { 'emissiveStrength': 3 } }, " +
                "'pbrMetallicRoughness': { 'baseColorFactor': [0.8, 0, 0, 0.1], 'metallicFactor': 0 } }]");
        writer.ToAssets()
            .With("n.png", Stage.Row(new Color(0.8f, 0.502f, 0.9f)).Encode())
            .Load("m.gltf")
            .Spawn(scene.World, _fillsView);
        scene.Draw().Shows(Stage.Shown(0, 0, 0.3f));
        sun.Set(Transform.LookAt(new(0, 0.6f, 0.8f), default));
        scene.Draw().Shows(Stage.Shown((0.4f * 0.96f) + 0.011f, 0.011f, 0.311f), 2);
    });

    [Theory, BothBackends]
    public void AQuantisedMeshFollowsEightOfHundredsOfJoints(Backend backend) => Gpu.Run(backend, scene =>
    {
        // Only the last of 200 joints has moved, by 4, and it has an eighth of the weight.
        scene.AddCamera();
        var writer = new GltfWriter().Add<ushort>("VEC3", [0, 0, 0, 16384, 0, 0, 16384, 16384, 0, 0, 16384, 0])
            .Add("VEC4", [.. Enumerable.Range(0, 16).Select(i => (ushort)(i % 4))])
            .Add("VEC4", [.. Enumerable.Range(0, 16).Select(i => (ushort)(196 + (i % 4)))])
            .Add("VEC4", [.. Enumerable.Repeat(0.125f, 16)])
            .Set("extensionsRequired", "['KHR_mesh_quantization']")
            .Set(
                "meshes",
                "[{ 'primitives': [{ 'indices': 3, 'material': 0, 'attributes': { 'POSITION': 4, 'JOINTS_0': " +
                "5, 'JOINTS_1': 6, 'WEIGHTS_0': 7, 'WEIGHTS_1': 7 } }] }]")
            .Set(
                "nodes",
                $"[{string.Concat(Enumerable.Repeat("{}, ", 199))} {{ 'translation': [4, 0, 0] }}, {{ 'mesh': " +
                $"0, 'skin': 0 }}]")
            .Set("skins", $"[{{ 'joints': [{string.Join(',', Enumerable.Range(0, 200))}] }}]");
        writer.Json["accessors"]![4]!["normalized"] = true;
        writer.Load().Spawn(scene.World);
        Assert.Equal(
            64,
            scene.Draw().Shows(48, 24, Color.White).Shows(55, 31, Color.White).Count(color => color == Color.White));
    });

    [Theory, BothBackends]
    public void ShearedNodesLinesAndPointsAreDrawn(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddCamera();
        new GltfWriter()
            .Set(
                "meshes",
                $"[{{ 'primitives': [{{ {GltfWriter.Square} }}, 'material': 0 }}] }}, {{ 'primitives': [{{ " +
                $"'attributes': {{ 'POSITION': 0 }}, 'mode': 2 }}] }}, {{ 'primitives': [{{ 'attributes': " +
                $"{{ 'POSITION': 0 }}, 'mode': 0 }}] }}]")
            .Set(
                "nodes",
                "[{ 'mesh': 0, 'matrix': [1,0,0,0, 2,1,0,0, 0,0,1,0, 0,0.5,0,1] }, { 'mesh': 1, 'translation': " +
                "[-0.48, -0.48, 0] }, { 'mesh': 2, 'translation': [0.5, -0.5, 0] }]")
            .Load().Spawn(scene.World);
        scene.Draw()
            .Shows(46, 10, Color.White)
            .Shows(32, 10, Color.Black)
            .Shows(8, 48, Color.White)
            .Shows(16, 48, Color.Black)
            .Shows(40, 40, Color.White)
            .Shows(48, 40, Color.Black);
    });
}

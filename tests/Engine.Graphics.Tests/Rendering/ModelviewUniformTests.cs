namespace Engine.Graphics.Tests.Rendering;

public class ModelviewUniformTests
{
    [Theory, BothBackends]
    public void WorldMatricesFollowTheUniformAtOnceAndReparentingKeepsThePicture(Backend backend) =>
        Gpu.Run(backend, scene =>
        {
            var world = scene.World;
            world.Create(Camera.Orthographic(16), Transform.At(0, 0, 5));
            var turn = Matrix4x4.CreateRotationZ(MathF.PI / 2);
            var from = world.Create(Transform.At(1, 0), Modelview(Matrix4x4.CreateScale(2)));
            var to = world.Create(new UniformBlocks(Modelview(turn), Modelview(Matrix4x4.CreateTranslation(3, 0, 0))));
            var own = Modelview(Matrix4x4.CreateTranslation(0, 1, 0));
            var thing = world.Create(Shape.Rectangle(2, 1), Color.Red, Transform.At(1, 0), own).SetParent(from);
            AssertAt(new(4, 2, 0), thing);

            // Before the first draw, and then between draws with a value that none has seen.
            thing.SetParent(to, keepWorldPose: true);
            AssertAt(new(4, 2, 0), thing);
            var before = scene.Draw().Shows(48, 24, Color.Red);
            thing.SetParent(from, keepWorldPose: true);
            to.Read<UniformBlocks>().Blocks[1].Set("uModelviewMatrix", Matrix4x4.CreateTranslation(-2, 5, 0));
            thing.SetParent(to, keepWorldPose: true);
            Assert.Equal(0, PixelAssert.Differing(before, scene.Draw(), tolerance: 0));

            own.IsEnabled = false;
            AssertAt(new(5, 2, 0), thing);
            scene.Draw().Shows(58, 24, Color.Red);
        });

    private static Uniforms Modelview(Matrix4x4 matrix) => new Uniforms().Set("uModelviewMatrix", matrix);

    private static void AssertAt(Vector3 expected, Entity entity) =>
        Assert.InRange(Vector3.Distance(expected, entity.WorldPosition), 0, 1e-4);
}

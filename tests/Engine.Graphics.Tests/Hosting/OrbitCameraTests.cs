using Engine.Graphics.Hosting;

namespace Engine.Graphics.Tests.Hosting;

public sealed class OrbitCameraTests
{
    [Fact]
    public void ItSpinsUntilDraggedThenZoomsAndPans()
    {
        using var world = new World();
        var turns = new TurnCounter();
        var camera = world.Create(Transform.Identity);
        var input = new Input(turns);
        var orbit = new OrbitCamera { Pitch = default, Spin = Angle.Degrees(45), ZoomRange = (2, 10) };
        void Frame(float seconds)
        {
            orbit.Update(camera, input, seconds);
            turns.EndFrame();
        }

        Frame(2);
        Assert.True(
            Vector3.Distance(new(5, 0, 0), camera.WorldPosition) < 1e-4f &&
            Vector3.Distance(-Vector3.UnitX, camera.Read<Transform>().Forward) < 1e-4f);
        input.Simulate(new(300, 1000), MouseButton.Left, isDown: true);
        Frame(2);
        Assert.Equal(
            (0, 89, 0), (MathF.Round(orbit.Yaw.InDegrees), MathF.Round(orbit.Pitch.InDegrees), orbit.Spin.InDegrees));

        input.Simulate(new(300, 1000), MouseButton.Left, isDown: false);
        input.Simulate(new(400, 1000), MouseButton.Right, isDown: true);
        input.SimulateWheel(new(0, 50));
        Frame(0);
        Assert.Equal(2, orbit.Distance);
        Assert.True(Vector3.Distance(new(-0.2f, 0, 0), orbit.Target) < 1e-4f);
    }

    [Theory]
    [InlineData(9, 1, 1, 0.5f)]
    [InlineData(1, 9, 1, 2)]
    [InlineData(5, 0, 7, 2)]
    public void AFramedBoxFillsTheViewAndNeverLeavesIt(float x, float y, float z, float aspect)
    {
        var box = Bounds.Around(new(3, 4, 5), new(x, y, z));
        var angle = Angle.Degrees(40);
        var widest = 0f;
        var orbit = new OrbitCamera().Frame(box, angle, aspect);
        for (var step = 0; step < 360 * 8; step++)
        {
            orbit.Yaw = Angle.Degrees(step / 8);
            Matrix4x4.Invert(orbit.Transform.ToMatrix(), out var view);
            var corner = box.Min + (box.Size * new Vector3(step & 1, (step >> 1) & 1, (step >> 2) & 1));
            var clip = Vector4.Transform(
                corner, view * Matrix4x4.CreatePerspectiveFieldOfView(angle.InRadians, aspect, 0.1f, 100));
            widest = MathF.Max(widest, MathF.Max(MathF.Abs(clip.X), MathF.Abs(clip.Y)) / clip.W);
        }

        Assert.InRange(widest, 0.9f, 1);
    }
}

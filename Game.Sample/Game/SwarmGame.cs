using System.Text.Json;
using Game.Sample.CommandLine;

namespace Game.Sample.Game;

internal sealed class Session
{
    public int Score { get; set; }

    public void Write(Utf8JsonWriter json) => json.WriteNumber("score", Score);
}

internal static class SwarmGame
{
    public static Session Start(App app, RunOptions options)
    {
        app.World.Create(Camera.Perspective(Angle.Degrees(60)), Transform.LookAt(new(3, 2, 5), Vector3.Zero));
        app.World.Create(Shape.Box(), Material.Lit(Color.Orange));
        return new() { Score = options.Seed ?? 0 };
    }
}

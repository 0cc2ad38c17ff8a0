using Benchmarks.Peers;
using Benchmarks.Scoreboard;
using Microsoft.Xna.Framework.Graphics;
using Xna = Microsoft.Xna.Framework;

namespace Benchmarks.Rows;

/// <summary>Tinted sprites of 8x8 pixels from one texture, which all move in every frame.</summary>
internal static class SpriteRows
{
    private const int Count = 100_000, Width = 1280, Height = 720, Side = 8;

    public static Row[] All => [new("sprites.moving", 0.6, () => Moving(verifies: false)!) { NeedsDisplay = true, Verify = () => Moving(verifies: true) }];

    private static Measurement? Moving(bool verifies)
    {
        var random = new Random(1);
        var picture = new Image(Side, Side, PixelFormat.Rgb8);
        random.NextBytes(picture.Data.Write<byte>());
        picture = picture.Convert(PixelFormat.Rgba8);
        Vector2[] homes = [.. Enumerable.Range(0, Count).Select(_ => new Vector2(random.Next(Width), random.Next(Height)))];
        var tints = Array.ConvertAll(homes, _ => new Xna.Color(random.Next(256), random.Next(256), random.Next(256)));
        using var renderer = new Renderer(Width, Height);
        using var world = new World();
        using var peer = new MonoGameHost(Width, Height);
        var (ours, baseline) = (Ours(renderer, world, picture, homes, tints), Baseline(peer, picture, homes, tints));
        if (!verifies)
        {
            return Timing.Compare(ours, baseline);
        }

        ours.Milliseconds();
        baseline.Milliseconds();
        Same.Pixels(renderer.ReadScreen(), peer.ReadScreen());
        return null;
    }

    private static Side Ours(Renderer renderer, World world, Image picture, Vector2[] homes, Xna.Color[] tints)
    {
        var (texture, camera, moving, frame) = (new Engine.Graphics.Resources.Texture(picture), Camera.PixelExact(), new QueryDescription().WithAll<Transform, Home>(), 0);
        camera.Background = Color.Black;
        world.Create(camera, Transform.At(Width / 2, -Height / 2));
        foreach (var (home, tint) in homes.Zip(tints))
        {
            world.Create(new Sprite(texture) { Pivot = Vector2.Zero, Color = Color.FromBytes(tint.R, tint.G, tint.B) }, Transform.Identity, new Home(new(home.X, -home.Y, 0)));
        }

        return new(() =>
        {
            var drift = new Vector3(++frame % 16, 0, 0);
            foreach (var chunk in world.Chunks(moving))
            {
                var transforms = chunk.Get<Transform>();
                var places = chunk.Read<Home>();
                for (var i = 0; i < transforms.Length; i++)
                {
                    transforms[i].Position = places[i].Place + drift;
                }
            }

            renderer.Draw(world);
            renderer.Wait();
        });
    }

    private static Side Baseline(MonoGameHost peer, Image picture, Vector2[] homes, Xna.Color[] tints) => peer.Invoke(() =>
    {
        var (texture, batch, frame) = (new Texture2D(peer.Device, Side, Side), new SpriteBatch(peer.Device, Count), 0);
        texture.SetData(picture.Pixels.ToArray());
        return peer.Frame(() =>
        {
            var drift = ++frame % 16;
            batch.Begin(blendState: BlendState.NonPremultiplied);
            for (var i = 0; i < homes.Length; i++)
            {
                batch.Draw(texture, new Xna.Vector2(homes[i].X + drift, homes[i].Y), tints[i]);
            }

            batch.End();
        });
    });

    private readonly record struct Home(Vector3 Place);
}

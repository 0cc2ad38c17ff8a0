using Benchmarks.Peers;
using Benchmarks.Scoreboard;
using Microsoft.Xna.Framework.Graphics;
using Texture = Engine.Graphics.Resources.Texture;
using Xna = Microsoft.Xna.Framework;

namespace Benchmarks.Rows;

/// <summary>Tinted sprites of 8x8 pixels, which all move in every frame.</summary>
internal sealed class SpriteRows : IDisposable
{
    private const int Width = 1280;
    private const int Height = 720;
    private const int Side = 8;

    private readonly Renderer _renderer = new(Width, Height);
    private readonly World _world = new();
    private readonly MonoGameHost _peer = new(Width, Height);
    private readonly Random _random = new(1);
    private readonly bool _isMixed;
    private readonly Image[] _pictures;
    private readonly Home[] _homes;
    private readonly Xna.Color[] _tints;

    /// <param name="isMixed">
    /// For 20,000 of 8 textures, sorted by y. Otherwise 100,000 of one, in the order made.
    /// </param>
    private SpriteRows(bool isMixed)
    {
        _isMixed = isMixed;
        _pictures = [.. Enumerable.Range(0, isMixed ? 8 : 1).Select(_ => Noise())];
        _homes = isMixed ? InRows(20_000) : Scattered(100_000);
        _tints = Array.ConvertAll(_homes, _ => new Xna.Color(_random.Next(256), _random.Next(256), _random.Next(256)));
    }

    public static Row[] All => [Row("sprites.moving", 0.6, isMixed: false), Row("sprites.mixed", 0.15, isMixed: true)];

    public void Dispose()
    {
        _peer.Dispose();
        _world.Dispose();
        _renderer.Dispose();
    }

    private static Row Row(string name, double limit, bool isMixed)
    {
        return new(name, limit, Measure) { NeedsDisplay = true, Verify = Verify };

        Measurement Measure()
        {
            using var rows = new SpriteRows(isMixed);
            return Timing.Compare(rows.Ours(), rows.Baseline());
        }

        void Verify()
        {
            using var rows = new SpriteRows(isMixed);
            var ours = rows.Ours().Then(rows._renderer.ReadScreen);
            Same.Pictures(frames: 3, ours, rows.Baseline().Then(rows._peer.ReadScreen), allowedPixels: 0);
        }
    }

    // Even rows go down and odd ones up, so the order changes in every frame and no two rows ever tie.
    private static int RowIn(int frame, int homeRow)
    {
        var down = 2 * (frame % Height);
        return (homeRow + (homeRow % 2 == 0 ? down : (2 * Height) - down)) % Height;
    }

    private Image Noise()
    {
        var picture = new Image(Side, Side, PixelFormat.Rgb8);
        _random.NextBytes(picture.Data.Write<byte>());
        return picture.Convert(PixelFormat.Rgba8);
    }

    private Home[] Scattered(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => new Home(_random.Next(Width), _random.Next(Height)))];

    // Sprites of one row do not overlap, since SpriteBatch draws those of equal depth in any order.
    private Home[] InRows(int count)
    {
        var pitch = Width / ((count / Height) + 1);
        Home At(int i) => new((i / Height * pitch) + _random.Next(pitch - Side), i % Height);
        Home[] homes = [.. Enumerable.Range(0, count).Select(At)];
        _random.Shuffle(homes);
        return homes;
    }

    private Side Ours()
    {
        var textures = Array.ConvertAll(_pictures, picture => new Texture(picture));
        var camera = Camera.PixelExact();
        camera.Background = Color.Black;
        _world.Create(camera, Transform.At(Width / 2, -Height / 2));
        for (var i = 0; i < _homes.Length; i++)
        {
            var tint = Color.FromBytes(_tints[i].R, _tints[i].G, _tints[i].B);
            var sprite = new Sprite(textures[i % textures.Length]) { Pivot = Vector2.Zero, Color = tint };
            _world.Create(sprite, Transform.Identity, _homes[i]);
        }

        var moving = new QueryDescription().WithAll<Transform, Home>();
        var frame = 0;
        return new(() =>
        {
            frame++;
            foreach (var chunk in _world.Chunks(moving))
            {
                Move(chunk, frame);
            }

            _renderer.Draw(_world);
            _renderer.Wait();
        });
    }

    private void Move(Chunk chunk, int frame)
    {
        var transforms = chunk.Get<Transform>();
        var homes = chunk.Read<Home>();
        if (!_isMixed)
        {
            var drift = frame % 16;
            for (var i = 0; i < transforms.Length; i++)
            {
                transforms[i].Position = new(homes[i].X + drift, -homes[i].Y, 0);
            }

            return;
        }

        var sprites = chunk.Get<Sprite>();
        for (var i = 0; i < transforms.Length; i++)
        {
            var row = RowIn(frame, (int)homes[i].Y);
            transforms[i].Position = new(homes[i].X, -row, 0);
            sprites[i].SortLayer = row;
        }
    }

    private Side Baseline() => _peer.Invoke(() =>
    {
        var textures = Array.ConvertAll(_pictures, picture =>
        {
            var texture = new Texture2D(_peer.Device, Side, Side);
            texture.SetData(picture.Pixels.ToArray());
            return texture;
        });
        var batch = new SpriteBatch(_peer.Device, _homes.Length);
        var frame = 0;
        return _isMixed
            ? _peer.Frame(() => DrawSorted(batch, textures, ++frame))
            : _peer.Frame(() => Draw(batch, textures[0], ++frame));
    });

    private void Draw(SpriteBatch batch, Texture2D texture, int frame)
    {
        var drift = frame % 16;
        batch.Begin(blendState: BlendState.NonPremultiplied);
        for (var i = 0; i < _homes.Length; i++)
        {
            batch.Draw(texture, new Xna.Vector2(_homes[i].X + drift, _homes[i].Y), _tints[i]);
        }

        batch.End();
    }

    private void DrawSorted(SpriteBatch batch, Texture2D[] textures, int frame)
    {
        batch.Begin(SpriteSortMode.BackToFront, BlendState.NonPremultiplied);
        for (var i = 0; i < _homes.Length; i++)
        {
            var row = RowIn(frame, (int)_homes[i].Y);
            var place = new Xna.Vector2(_homes[i].X, row);
            var depth = 1 - ((row + 0.5f) / Height);
            batch.Draw(textures[i % textures.Length], place, null, _tints[i], 0, default, 1, SpriteEffects.None, depth);
        }

        batch.End();
    }

    /// <summary>In pixels from the top left.</summary>
    private readonly record struct Home(float X, float Y);
}

using System.Buffers.Binary;
using System.Runtime.Intrinsics;
using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Blocks;

/// <summary>
/// Tries both splits, both ways to store the base colours and every table, on the eight pixels of a half at once.
/// </summary>
internal static class EtcEncoder
{
    public static void Encode(ReadOnlySpan<Rgba> pixels, Span<byte> block)
    {
        var best = (Word: 0UL, Error: float.MaxValue);
        for (var stacked = 0; stacked < 2; stacked++)
        {
            Half first = new(pixels, stacked, 0), second = new(pixels, stacked, 1);
            for (var differential = 0; differential < 2; differential++)
            {
                Vector3 most = new(differential == 1 ? 31 : 15);
                var one = first.Fit(Vector3.Zero, most, 4 + differential);
                var two = differential == 1
                    ? second.Fit(
                        Vector3.Max(Vector3.Zero, one.Base - new Vector3(4)),
                        Vector3.Min(most, one.Base + new Vector3(3)),
                        5)
                    : second.Fit(Vector3.Zero, most, 4);
                if (one.Error + two.Error < best.Error)
                {
                    var word = (ulong)(uint)((one.Table << 5) | (two.Table << 2) | (differential << 1) | stacked) << 32;
                    for (var channel = 0; channel < 3; channel++)
                    {
                        int a = (int)one.Base[channel], b = (int)two.Base[channel];
                        word |= (ulong)(uint)(differential == 1 ? (a << 3) | ((b - a) & 7) : (a << 4) | b) <<
                            (56 - (8 * channel));
                    }

                    best = (word | first.IndexBits(one) | second.IndexBits(two), one.Error + two.Error);
                }
            }
        }

        BinaryPrimitives.WriteUInt64BigEndian(block, best.Word);
    }

    private readonly record struct Choice(
        Vector3 Base, int Table, Vector256<float> Indices, float Error, float MeanStep);

    private readonly struct Half
    {
        private readonly Vector256<float> _red, _green, _blue;
        private readonly int _stacked, _half;

        public Half(ReadOnlySpan<Rgba> pixels, int stacked, int half)
        {
            _stacked = stacked;
            _half = half;
            Span<float> channels = stackalloc float[24];
            for (var i = 0; i < 8; i++)
            {
                var (x, y) = Place(i);
                var pixel = pixels[(y * 4) + x];
                (channels[i], channels[8 + i], channels[16 + i]) = (pixel.R, pixel.G, pixel.B);
            }

            (_red, _green, _blue) = (
                Vector256.Create<float>(channels),
                Vector256.Create<float>(channels[8..]),
                Vector256.Create<float>(channels[16..]));
        }

        /// <summary>
        /// The best base colour in a range, of so many bits a channel: the mean, or the mean less the steps that it led
        /// to.
        /// </summary>
        public Choice Fit(Vector3 least, Vector3 most, int bits)
        {
            var mean = new Vector3(Vector256.Sum(_red), Vector256.Sum(_green), Vector256.Sum(_blue)) / 8;
            Vector3 Quantize(Vector3 color) =>
                Vector3.Clamp(Vector3.Round(color * ((1 << bits) - 1) / 255), least, most);
            var first = FitTable(Quantize(mean), bits);
            var moved = Quantize(mean - new Vector3(first.MeanStep));
            return moved != first.Base && FitTable(moved, bits) is var second && second.Error < first.Error
                ? second
                : first;
        }

        public ulong IndexBits(in Choice choice)
        {
            var bits = 0UL;
            for (var i = 0; i < 8; i++)
            {
                var (x, y) = Place(i);
                var index = (uint)choice.Indices[i];
                bits |= ((index & 1) | ((index >> 1) << 16)) << ((x * 4) + y);
            }

            return bits;
        }

        private (int X, int Y) Place(int i) =>
            _stacked == 1 ? (i & 3, (_half * 2) + (i >> 2)) : ((_half * 2) + (i >> 2), i & 3);

        private Choice FitTable(Vector3 stored, int bits)
        {
            var color = new Vector3(
                Rgba.Widen((int)stored.X, bits), Rgba.Widen((int)stored.Y, bits), Rgba.Widen((int)stored.Z, bits));
            var best = new Choice(stored, 0, default, float.MaxValue, 0);
            for (var table = 0; table < 8; table++)
            {
                Vector256<float> errors = Vector256.Create(float.MaxValue), indices = default, steps = default;
                for (var index = 0; index < 4; index++)
                {
                    float step = EtcDecoder.Steps[(table * 2) + (index & 1)] * (1 - (index & 2));
                    var shown = Vector3.ClampNative(color + new Vector3(step), Vector3.Zero, new(255));
                    Vector256<float> r = _red - Vector256.Create(shown.X);
                    Vector256<float> g = _green - Vector256.Create(shown.Y);
                    Vector256<float> b = _blue - Vector256.Create(shown.Z);
                    var error = (r * r) + (g * g) + (b * b);
                    var better = Vector256.LessThan(error, errors);
                    errors = Vector256.MinNative(error, errors);
                    indices = Vector256.ConditionalSelect(better, Vector256.Create((float)index), indices);
                    steps = Vector256.ConditionalSelect(better, Vector256.Create(step), steps);
                }

                if (Vector256.Sum(errors) is var total && total < best.Error)
                {
                    best = new(stored, table, indices, total, Vector256.Sum(steps) / 8);
                }
            }

            return best;
        }
    }
}

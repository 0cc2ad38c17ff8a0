using System.Runtime.InteropServices;

namespace Engine.Graphics.Models;

/// <summary>
/// Linear rotation tracks with the same times, which is most of a character's clip. They are stored across the lanes
/// of vectors, so that four are blended at once.
/// </summary>
internal sealed class RotationBundle
{
    public const int Lanes = 4;

    /// <summary>So that a pose fits on the stack.</summary>
    public const int MostTracks = 128;

    private readonly Track _clock;
    private readonly int _groups;

    // By key, and then by group of four tracks.
    private readonly FourKeys[] _keys;

    public RotationBundle(Track[] tracks)
    {
        _clock = tracks[0];
        _groups = (tracks.Length + Lanes - 1) / Lanes;
        _keys = new FourKeys[_clock.Times.Length * _groups];
        Nodes = Array.ConvertAll(tracks, track => track.Node);
        for (var i = 0; i < _groups * Lanes; i++)
        {
            // Spare lanes repeat the last track.
            var rotations = MemoryMarshal.Cast<float, Vector4>(tracks[Math.Min(i, tracks.Length - 1)].Values.AsSpan());
            for (var key = 0; key < rotations.Length; key++)
            {
                var next = rotations[Math.Min(key + 1, rotations.Length - 1)];
                _keys[(key * _groups) + (i / Lanes)].Set(i % Lanes, rotations[key], Arcs.Between(rotations[key], next));
            }
        }
    }

    /// <summary>The node that each track turns.</summary>
    public int[] Nodes { get; }

    public static bool CanHold(Track track) =>
        track is { Target: TrackTarget.Rotation, Interpolation: Interpolation.Linear };

    /// <summary>Writes a rotation for each node, and up to three more.</summary>
    public void Sample(float time, Span<Quaternion> rotations)
    {
        var (key, amount) = _clock.Locate(time);
        var starts = _keys.AsSpan(key * _groups, _groups);
        var ends = amount == 0 ? starts : _keys.AsSpan((key + 1) * _groups, _groups);
        for (var group = 0; group < starts.Length; group++)
        {
            ref readonly var from = ref starts[group];
            ref readonly var to = ref ends[group];
            var fromWeight = Arcs.Weights(new(1 - amount), from.Arc);
            var toWeight = Arcs.WithSignsOf(Arcs.Weights(new(amount), from.Arc), from.Arc);
            var x = (from.X * fromWeight) + (to.X * toWeight);
            var y = (from.Y * fromWeight) + (to.Y * toWeight);
            var z = (from.Z * fromWeight) + (to.Z * toWeight);
            var w = (from.W * fromWeight) + (to.W * toWeight);
            var scale = Vector4.One / Vector4.SquareRoot((x * x) + (y * y) + (z * z) + (w * w));
            var byTrack = Matrix4x4.Transpose(Matrix4x4.Create(x * scale, y * scale, z * scale, w * scale));
            var four = rotations.Slice(group * Lanes, Lanes);
            four[0] = byTrack.X.AsQuaternion();
            four[1] = byTrack.Y.AsQuaternion();
            four[2] = byTrack.Z.AsQuaternion();
            four[3] = byTrack.W.AsQuaternion();
        }
    }

    /// <summary>One key of four tracks, and the arcs from there to the next.</summary>
    private struct FourKeys
    {
        public Vector4 X;
        public Vector4 Y;
        public Vector4 Z;
        public Vector4 W;
        public Vector4 Arc;

        public void Set(int lane, Vector4 rotation, float arc)
        {
            X[lane] = rotation.X;
            Y[lane] = rotation.Y;
            Z[lane] = rotation.Z;
            W[lane] = rotation.W;
            Arc[lane] = arc;
        }
    }
}

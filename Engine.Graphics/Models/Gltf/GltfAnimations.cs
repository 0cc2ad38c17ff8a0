using System.Runtime.InteropServices;
using SharpGLTF.Schema2;

namespace Engine.Graphics.Models.Gltf;

/// <summary>Copies keyframes into flat arrays, which are sampled without allocating.</summary>
internal static class GltfAnimations
{
    public static void Import(ModelImport import, GltfDocument document)
    {
        var slots = new Dictionary<(int Node, TrackTarget Target), int>();
        var slotCount = 0;
        foreach (var animation in document.Root.LogicalAnimations)
        {
            var name = string.IsNullOrEmpty(animation.Name) ? $"{animation.LogicalIndex}" : animation.Name;
            var tracks = new List<Track>();
            foreach (var channel in animation.Channels)
            {
                if (channel.TargetNode is { } node &&
                    document.Tree.Places[node.LogicalIndex] is var place and >= 0 &&
                    TrackOf(import, channel, place, name) is { } track)
                {
                    slotCount += slots.TryAdd((place, track.Target), slotCount) ? track.Width : 0;
                    tracks.Add(track with { Slot = slots[(place, track.Target)] });
                }
            }

            import.Clips.Add(new(import.Clips.Count, name, [.. tracks]));
            import.Report(0.9f + (0.09f * import.Clips.Count / document.Root.LogicalAnimations.Count));
        }
    }

    private static Track? TrackOf(ModelImport import, AnimationChannel channel, int node, string clip)
    {
        Track Copy<T>(TrackTarget target, IAnimationSampler<T> sampler, int width, Action<List<float>, T> append)
        {
            var times = new List<float>();
            var values = new List<float>();
            var what = $"animation {ModelImport.Quote(clip)}";
            var isCubic = sampler.InterpolationMode == AnimationInterpolationMode.CUBICSPLINE;
            foreach (var (time, (inward, value, outward)) in isCubic
                ? sampler.GetCubicKeys()
                : sampler.GetLinearKeys().Select(key => (key.Key, (key.Value, key.Value, key.Value))))
            {
                import.Spend(4 + (width * (isCubic ? 12 : 4)), what);
                times.Add(
                    float.IsFinite(time) && !(times.Count > 0 && time < times[^1])
                        ? time
                        : throw new InvalidDataException($"the times of {what} do not rise."));
                foreach (var part in isCubic ? [inward, value, outward] : (ReadOnlySpan<T>)[value])
                {
                    append(values, part);
                }
            }

            var numbersPerKey = width * (isCubic ? 3 : 1);
            if (times.Count == 0 || values.Count != times.Count * numbersPerKey || !values.TrueForAll(float.IsFinite))
            {
                throw new InvalidDataException($"{what} does not have {width} finite numbers for each of its keys.");
            }

            var interpolation = sampler.InterpolationMode switch
            {
                AnimationInterpolationMode.CUBICSPLINE => Interpolation.Cubic,
                AnimationInterpolationMode.STEP => Interpolation.Step,
                _ => Interpolation.Linear,
            };
            return new(node, target, interpolation, [.. times], [.. values]);
        }

        var weights = import.Nodes[node].Weights.Length;
        return channel.TargetNodePath switch
        {
            PropertyPath.translation => Copy(TrackTarget.Position, channel.GetTranslationSampler(), 3, Append),
            PropertyPath.scale => Copy(TrackTarget.Scale, channel.GetScaleSampler(), 3, Append),
            PropertyPath.rotation => Copy(TrackTarget.Rotation, channel.GetRotationSampler(), 4, Append),
            PropertyPath.weights when weights > 0 => Copy(
                TrackTarget.Weights, channel.GetMorphSampler(), weights, static (list, value) => list.AddRange(value)),
            _ => null,
        };
    }

    private static void Append<T>(List<float> list, T value)
        where T : unmanaged => list.AddRange(MemoryMarshal.Cast<T, float>(new ReadOnlySpan<T>(in value)));
}

namespace Engine.Graphics.Models.Gltf.Meshopt;

/// <summary>
/// Decodes vertices and keyframes. Elements come in blocks; a block has a lane for each byte of an element, and a lane
/// holds that byte's steps from one element to the next, in groups of 16 that each have their own width.
/// </summary>
internal static class MeshoptAttributes
{
    private const int GroupLength = 16;
    private const int MostElementsInBlock = 256;

    public static void Decode(ReadOnlySpan<byte> stream, int stride, Span<byte> decoded)
    {
        var reader = MeshoptReader.Open(stream, 0xA0, Math.Max(32, stride));
        var blockBytes = stride * Math.Min(MostElementsInBlock, 8192 / stride / GroupLength * GroupLength);
        Span<byte> steps = stackalloc byte[MostElementsInBlock];

        // The tail ends with the element that the first steps from.
        var previous = stream[^stride..];
        for (var rest = decoded; !rest.IsEmpty; rest = rest[Math.Min(blockBytes, rest.Length)..])
        {
            var block = rest[..Math.Min(blockBytes, rest.Length)];
            var count = block.Length / stride;
            for (var lane = 0; lane < stride; lane++)
            {
                ReadLane(ref reader, (count + GroupLength - 1) / GroupLength, steps);
                var value = previous[lane];
                for (var element = 0; element < count; element++)
                {
                    value += (byte)MeshoptReader.Step(steps[element]);
                    block[(element * stride) + lane] = value;
                }
            }

            previous = block[^stride..];
        }

        reader.RequireEnd();
    }

    private static void ReadLane(ref MeshoptReader reader, int groups, scoped Span<byte> steps)
    {
        var widths = reader.Take((groups + 3) / 4);
        for (var group = 0; group < groups; group++)
        {
            var target = steps.Slice(group * GroupLength, GroupLength);
            var width = (widths[group / 4] >> (2 * (group % 4))) & 3;
            switch (width)
            {
                case 0:
                    target.Clear();
                    break;
                case 3:
                    reader.Take(GroupLength).CopyTo(target);
                    break;
                default:
                    ReadPacked(ref reader, 2 * width, target);
                    break;
            }
        }
    }

    /// <summary>
    /// Steps are packed from the high bits down. All ones means that the whole byte follows the group.
    /// </summary>
    private static void ReadPacked(ref MeshoptReader reader, int bits, scoped Span<byte> steps)
    {
        var packed = reader.Take(GroupLength * bits / 8);
        var allOnes = (1 << bits) - 1;
        for (var i = 0; i < GroupLength; i++)
        {
            var step = (packed[i * bits / 8] >> (8 - bits - (i * bits % 8))) & allOnes;
            steps[i] = step == allOnes ? reader.Byte() : (byte)step;
        }
    }
}

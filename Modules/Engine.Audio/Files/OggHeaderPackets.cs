using System.Runtime.InteropServices;

namespace Engine.Audio.Files;

/// <summary>Puts together the first three packets of one stream of an Ogg file, and has them checked.</summary>
internal sealed class OggHeaderPackets(VorbisHeaders headers)
{
    private const int FullSegment = 255;

    private readonly List<byte> _packet = [];
    private int _packetsLeft = 3;

    /// <summary>Takes the stream's next page.</summary>
    /// <param name="segments">The lengths of its segments. One that is not full ends a packet.</param>
    /// <param name="body">Their bytes.</param>
    /// <param name="continuesPacket">Whether the page says that it starts in the middle of a packet.</param>
    public void Add(ReadOnlySpan<byte> segments, ReadOnlySpan<byte> body, bool continuesPacket)
    {
        // The decoder would then put together other packets than those that were checked.
        var isInPacket = _packet.Count > 0;
        if (_packetsLeft > 0 && continuesPacket != isInPacket)
        {
            throw new InvalidDataException("a page of its header is missing or damaged.");
        }

        for (var i = 0; i < segments.Length && _packetsLeft > 0; i++)
        {
            _packet.AddRange(body[..segments[i]]);
            body = body[segments[i]..];
            if (segments[i] < FullSegment)
            {
                EndPacket();
            }
        }
    }

    private void EndPacket()
    {
        // An empty packet is no header, and must not push a real one past the check.
        _packetsLeft -= _packet.Count > 0 ? 1 : 0;
        headers.Check(CollectionsMarshal.AsSpan(_packet));
        _packet.Clear();
    }
}

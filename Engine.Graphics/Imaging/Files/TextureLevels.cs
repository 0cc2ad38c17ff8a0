using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Files;

/// <summary>
/// Checks the shape that a texture file claims, and gathers its pictures in whatever order the file has them.
/// </summary>
internal sealed class TextureLevels
{
    private readonly StoredFormat _stored;
    private readonly ImageLimits _limits;
    private readonly ImageFileKind _kind;
    private readonly List<Image>[] _levels;
    private readonly int _width, _height, _depth;

    /// <summary>A count of 0 means 1, as in the files.</summary>
    public TextureLevels(
        StoredFormat stored,
        ImageLimits limits,
        uint width,
        uint height,
        uint depth = 1,
        uint layers = 1,
        uint faces = 1,
        uint levels = 1)
    {
        depth = Math.Max(1, depth);
        layers = Math.Max(1, layers);
        faces = Math.Max(1, faces);
        levels = Math.Max(1, levels);
        if (faces is not (1 or 6) || (depth > 1 && (layers > 1 || faces > 1)))
        {
            throw BadFile.Unsupported(
                $"a texture with {faces} faces, {layers} layers and a depth of {depth}",
                "Export a flat, cube, array or volume texture");
        }

        limits.Check(width, height, stored.Format, (long)depth * layers * faces);
        if (levels > BitOperations.Log2(Math.Max(depth, Math.Max(width, height))) + 1)
        {
            throw BadFile.Damaged($"a {width}x{height} texture cannot have {levels} mip levels");
        }

        if ((faces == 6 && width != height) || (stored.Format.IsPvrtc && !(uint.IsPow2(width) && uint.IsPow2(height))))
        {
            throw BadFile.Damaged(
                $"a {(faces == 6 ? "cube of " : "")}{stored.Format} texture cannot be {width}x{height}");
        }

        _stored = stored;
        _limits = limits;
        _width = (int)width;
        _height = (int)height;
        _depth = (int)depth;
        Layers = (int)(layers * faces);
        _kind = (faces, depth, layers) switch
        {
            { faces: 6 } => ImageFileKind.Cube,
            { depth: > 1 } => ImageFileKind.Volume,
            { layers: > 1 } => ImageFileKind.Array,
            _ => ImageFileKind.Flat,
        };
        _levels = [.. Enumerable.Range(0, (int)levels).Select(_ => new List<Image>())];
    }

    public int Count => _levels.Length;

    /// <summary>Faces times array layers.</summary>
    public int Layers { get; }

    /// <summary>The bytes that the file has for a level of every layer, without padding.</summary>
    public long StoredBytes(int level)
    {
        var picture = _stored.ByteCount(Math.Max(1, _width >> level), Math.Max(1, _height >> level));
        return picture * Math.Max(1, _depth >> level) * Layers;
    }

    /// <summary>Reads a level of every layer.</summary>
    public void ReadLevel(ref ByteReader reader, int level, int rowAlignment = 1, int swappedWordSize = 1)
    {
        for (var layer = 0; layer < Layers; layer++)
        {
            ReadLayer(ref reader, level, rowAlignment, swappedWordSize);
        }
    }

    /// <summary>Reads every level of one layer, then of the next.</summary>
    public ImageFile ReadLayerByLayer(ref ByteReader reader, Reorientation change = Reorientation.None)
    {
        for (var i = 0; i < Layers * Count; i++)
        {
            ReadLayer(ref reader, i % Count, 1, 1);
        }

        return Finish(change);
    }

    /// <summary>
    /// Blocks that must be turned over, or that a GPU would misread, are decoded, so that nothing is lost.
    /// </summary>
    public ImageFile Finish(Reorientation change = Reorientation.None)
    {
        var misread = _stored.NeedsDecoding is { } test && _levels.Any(level => level.Any(test));
        var format = misread ? PixelFormat.Rgb8 : _stored.Format;
        if (format.IsAstc && change != Reorientation.None)
        {
            throw BadFile.Unsupported("ASTC that is stored flipped", "Export it with its top row first");
        }

        if (format.IsCompressed && change != Reorientation.None)
        {
            format = Blocks.BlockCodec.PlainFormatOf(format);
        }

        _limits.Check(_width, _height, format, _levels[0].Count);

        // KTX2 has no number for ETC1, and calls it ETC2.
        if (format == PixelFormat.Etc2Rgb && !_levels.Any(level => level.Any(Blocks.EtcDecoder.UsesEtc2Modes)))
        {
            static Image AsEtc1(Image image) => new(image.Width, image.Height, PixelFormat.Etc1, image.Data);
            return new(_kind, [.. _levels.Select(level => level.ConvertAll(AsEtc1))]);
        }

        return new(
            _kind,
            [.. _levels.Select(level => level.ConvertAll(image => Reorienter.Upright(image.As(format), change)))]);
    }

    private void ReadLayer(ref ByteReader reader, int level, int rowAlignment, int swappedWordSize)
    {
        int width = Math.Max(1, _width >> level), height = Math.Max(1, _height >> level);
        for (var slice = 0; slice < Math.Max(1, _depth >> level); slice++)
        {
            var rowBytes = (long)width * _stored.BlockBytes;
            var padding = _stored.BlockSide == 1 ? -rowBytes & (rowAlignment - 1) : 0;
            var bytes = reader.Take(_stored.ByteCount(width, height) + (padding * height));
            if (_stored.BlockSide == 1 && (padding > 0 || swappedWordSize > 1))
            {
                var tight = new byte[rowBytes * height];
                for (var y = 0; y < height; y++)
                {
                    bytes.Slice((int)(y * (rowBytes + padding)), (int)rowBytes)
                        .CopyTo(tight.AsSpan((int)(y * rowBytes)));
                }

                ByteOrder.Swap(tight, swappedWordSize);
                bytes = tight;
            }

            _levels[level].Add(_stored.Read(bytes, width, height));
        }
    }
}

using Engine.Core.Maths;

namespace Engine.Graphics.Streaming;

/// <summary>The two halves of a download into another frame.</summary>
internal static class Snapshots
{
    public static Frame Start(FramePool pool, Frame source, Frame? into)
    {
        pool.RequireSameRenderer(source);

        // A chroma sample cannot be split, so an area that starts inside one takes its neighbours along.
        var area = source.Area;
        var format = source.Description.Format;
        var kept = new PixelRect(area.X % format.ChromaStepX, area.Y % format.ChromaStepY, area.Width, area.Height);
        var description = source.Description with
        {
            Width = kept.X + kept.Width,
            Height = kept.Y + kept.Height,
            RowAlignment = 1,
        };
        if (into is { } given &&
            (given.Writable() == source.Store ||
                (given.Description.Width, given.Description.Height, given.Description.Format) !=
                    (description.Width, description.Height, format)))
        {
            throw new ArgumentException(
                $"Cannot download {area} of a {source} into a {given}: that needs another frame, of {description}.",
                nameof(into));
        }

        using var snapshot = pool.Rent(description);
        (snapshot.Area, snapshot.IsFlipped, snapshot.Timestamp) = (kept, source.IsFlipped, source.Timestamp);
        for (var i = 0; i < format.PlaneCount; i++)
        {
            snapshot.Store.Planes[i].StartCopy(
                source.Store.Planes[i],
                source.Description.TexelsOf(i, description.Whole with { X = area.X - kept.X, Y = area.Y - kept.Y }));
        }

        return snapshot.View();
    }

    /// <summary>
    /// Returns the frame that holds the pixels: <paramref name="into"/>, unless that is the default value.
    /// </summary>
    public static Frame Finish(Frame snapshot, Frame into)
    {
        foreach (var plane in snapshot.Store.Planes)
        {
            plane.FinishDownload();
        }

        if (into == default)
        {
            return snapshot;
        }

        for (var i = 0; i < into.Store.Planes.Length; i++)
        {
            into.Store.Planes[i].CopyMemory(snapshot.Store.Planes[i], snapshot.Store.Planes[i].Texels);
        }

        (into.Area, into.IsFlipped, into.Timestamp) = (snapshot.Area, snapshot.IsFlipped, snapshot.Timestamp);
        return into;
    }
}

using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;
using Engine.Graphics.Sprites;

namespace Engine.Tiles.Files;

internal static class AsepriteReader
{
    private const int MaxSide = 16384;

    public static SpriteSheet Read(MapFiles files)
    {
        var root = files.ReadMain();
        var frames = root.Find("frames")?.Children
            ?? throw root.Fault("it is not an Aseprite sheet: it lacks 'frames'.");
        if (frames.Count == 0)
        {
            throw root.Fault("it has no frames.");
        }

        var meta = root.Find("meta") ?? root;
        var image = files.ReadImage(meta, ImagePath(meta));
        var regions = frames.Select(frame => StoredRegion(frame, image)).ToArray();
        if (frames.Any(frame => frame.Bool("trimmed") || frame.Bool("rotated")))
        {
            image = Restore(files, frames, image, regions);
        }

        var durations = frames.Select(DurationOf).ToArray();
        var tags = new OrderedDictionary<string, FlipBook>();
        foreach (var tag in meta.Items("frameTags"))
        {
            var order = FrameOrder(files, tag, frames.Count);
            var loops = tag.Int("repeat", 0) == 0;
            var book = new FlipBook(order.ConvertAll(i => regions[i]), order.ConvertAll(i => durations[i]), loops);
            if (!tags.TryAdd(tag.Get("name").Value, book))
            {
                files.Warn($"several tags are named {Node.Quote(tag.Text("name"))}, and only the first is kept.");
            }
        }

        var slices = meta.Items("slices")
            .SelectMany(slice => slice.Items("keys").Select(key => SliceOf(slice, key, regions)));
        var texture = new Texture(image, Sampler.NearestClamp) { BuiltInLabel = files.Label };
        return new(files.Label, texture, new(regions, durations), tags, [.. slices]);
    }

    private static string ImagePath(Node meta)
    {
        var path = meta.Text("image", Path.ChangeExtension(Path.GetFileName(meta.File), "png"));

        // Older versions write the whole path on the author's machine. The picture is then beside the sheet.
        var isAbsolute = path is ['/' or '\\', ..] or [_, ':', ..];
        return isAbsolute ? path[(path.AsSpan().LastIndexOfAny('/', '\\') + 1)..] : path;
    }

    private static float DurationOf(Node frame)
    {
        var milliseconds = frame.Float("duration", 100);
        return milliseconds is >= 0.001f and <= 1e9f
            ? milliseconds / 1000
            : throw frame.Get("duration").Expected("above 0");
    }

    private static PixelRect StoredRegion(Node frame, Image image)
    {
        var region = frame.Get("frame").AsRect();
        if (frame.Bool("rotated"))
        {
            region = region with { Width = region.Height, Height = region.Width };
        }

        return !region.IsEmpty && new PixelRect(0, 0, image.Width, image.Height).Contains(region)
            ? region
            : throw frame.Fault(
                $"the frame {region} is empty or does not fit the image of {image.Width}x{image.Height}.");
    }

    /// <summary>Lays all frames out whole and upright, so that one pivot and one size suit them all.</summary>
    private static Image Restore(MapFiles files, IReadOnlyList<Node> frames, Image packed, PixelRect[] regions)
    {
        var width = frames.Max(frame => frame.Get("sourceSize").Int("w"));
        var height = frames.Max(frame => frame.Get("sourceSize").Int("h"));
        if (width is < 1 or > MaxSide || height is < 1 or > MaxSide)
        {
            throw frames[0].Fault($"its frames cannot be {width}x{height}.");
        }

        var columns = Math.Clamp((int)Math.Sqrt((double)frames.Count * height / width), 1, MaxSide / width);
        var rows = (frames.Count + columns - 1) / columns;
        if ((long)rows * height > MaxSide)
        {
            throw frames[0].Fault(
                $"{frames.Count} frames of {width}x{height} do not fit a texture of {MaxSide}x{MaxSide}.");
        }

        files.CountBytes(frames[0], 4L * columns * width * rows * height);
        var result = new Image(columns * width, rows * height);
        packed = packed.Convert(PixelFormat.Rgba8);
        for (var i = 0; i < frames.Count; i++)
        {
            var part = packed.Crop(regions[i]);
            part = frames[i].Bool("rotated") ? part.RotateClockwise(3) : part;
            var place = frames[i].Get("spriteSourceSize").AsRect() with { Width = part.Width, Height = part.Height };
            if (!new PixelRect(0, 0, width, height).Contains(place))
            {
                throw frames[i].Fault(
                    $"the trimmed frame {place} does not fit its size of {width}x{height}. " +
                    "Export it without inner padding.");
            }

            regions[i] = new(i % columns * width, i / columns * height, width, height);
            Pixels.Copy(part, result, regions[i].X + place.X, regions[i].Y + place.Y);
        }

        return result;
    }

    private static List<int> FrameOrder(MapFiles files, Node tag, int frameCount)
    {
        var first = tag.Int("from");
        var last = tag.Int("to");
        var passes = tag.Int("repeat", 0);
        if (first < 0 || last < first || last >= frameCount || passes < 0)
        {
            throw tag.Fault(
                $"the tag {Node.Quote(tag.Text("name"))} cannot play frames {first} to {last} of {frameCount}, " +
                $"{passes} times.");
        }

        var direction = tag.Text("direction", "forward");
        if (direction is not ("forward" or "reverse" or "pingpong" or "pingpong_reverse"))
        {
            throw tag.Get("direction").Expected("forward, reverse, pingpong or pingpong_reverse");
        }

        var pass = Enumerable.Range(first, last - first + 1).ToList();
        files.CountElements(tag, (int)Math.Min((long)pass.Count * Math.Max(passes, 2), int.MaxValue));
        if (direction is "reverse" or "pingpong_reverse")
        {
            pass.Reverse();
        }

        // Each way counts as a pass, and the frame at which it turns is shown once.
        var turns = direction is "pingpong" or "pingpong_reverse" && pass.Count > 1;
        List<int> order = [.. pass];
        for (var i = 1; i < passes; i++)
        {
            if (turns)
            {
                pass.Reverse();
            }

            order.AddRange(turns ? pass[1..] : pass);
        }

        if (turns && passes == 0)
        {
            pass.Reverse();
            order.AddRange(pass[1..^1]);
        }

        return order;
    }

    private static SheetSlice SliceOf(Node slice, Node key, PixelRect[] regions)
    {
        var frame = key.Int("frame");
        var area = key.Get("bounds").AsRect();
        var whole = regions[Math.Clamp(frame, 0, regions.Length - 1)];
        var pivot = key.Find("pivot")?.Vector("x", "y") + new Vector2(area.X, area.Y);
        return new(slice.Text("name"), frame, area, pivot / new Vector2(whole.Width, whole.Height));
    }
}

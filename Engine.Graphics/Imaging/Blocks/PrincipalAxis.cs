namespace Engine.Graphics.Imaging.Blocks;

internal static class PrincipalAxis
{
    /// <summary>The ends of the line that best runs through some colours. The first is the darker.</summary>
    public static (Vector4 Low, Vector4 High) Ends(ReadOnlySpan<Vector4> colors)
    {
        Vector4 mean = default, x = default, y = default, z = default, w = default;
        foreach (var color in colors)
        {
            mean += color;
        }

        mean /= colors.Length;
        foreach (var color in colors)
        {
            var offset = color - mean;
            x = x + (offset * offset.X);
            y = y + (offset * offset.Y);
            z = z + (offset * offset.Z);
            w = w + (offset * offset.W);
        }

        // Power iteration on the covariance, from its row for the channel that varies most.
        var most = Math.Max(Math.Max(x.X, y.Y), Math.Max(z.Z, w.W));
        if (most < 0.01f)
        {
            return (mean, mean);
        }

        var axis = most switch
        {
            _ when x.X == most => x,
            _ when y.Y == most => y,
            _ when z.Z == most => z,
            _ => w,
        };
        for (var i = 0; i < 3; i++)
        {
            axis = ((x * axis.X) + (y * axis.Y) + (z * axis.Z) + (w * axis.W)) / most;
        }

        axis = Vector4.Normalize(Vector4.Sum(axis) < 0 ? -axis : axis);
        float low = 0, high = 0;
        foreach (var color in colors)
        {
            var along = Vector4.Dot(color - mean, axis);
            (low, high) = (float.MinNative(low, along), float.MaxNative(high, along));
        }

        return (mean + (axis * low), mean + (axis * high));
    }
}

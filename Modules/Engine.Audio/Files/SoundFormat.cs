namespace Engine.Audio.Files;

internal readonly record struct SoundFormat(int SampleRate, int Channels)
{
    private const int LeastRate = 1000;
    private const int MostRate = 768_000;
    private const int MostChannels = 8;

    /// <summary>The channels that the mixer plays.</summary>
    public int PlayedChannels => Math.Min(2, Channels);

    /// <summary>For what a game passes.</summary>
    public static SoundFormat Checked(int sampleRate, int channels) => new(
        Require.Within(sampleRate, LeastRate, MostRate, nameof(sampleRate)),
        Require.Within(channels, 1, MostChannels, nameof(channels)));

    /// <summary>For what a file says.</summary>
    public static SoundFormat OfFile(int sampleRate, int channels) =>
        sampleRate is >= LeastRate and <= MostRate && channels is >= 1 and <= MostChannels
            ? new(sampleRate, channels)
            : throw new InvalidDataException(
                $"it has {channels} channels at {sampleRate} Hz, and 1 to {MostChannels} at {LeastRate} to " +
                $"{MostRate} Hz are supported.");
}

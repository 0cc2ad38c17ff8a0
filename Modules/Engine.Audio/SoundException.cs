namespace Engine.Audio;

/// <summary>A sound file is damaged, unsupported or too large. The message names it and says which.</summary>
public sealed class SoundException : Exception
{
    internal SoundException(string name, string cause, Exception? innerException = null)
        : base($"Cannot load the sound '{name}': {cause}", innerException)
    {
    }
}

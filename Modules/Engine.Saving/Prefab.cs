using System.Text;
using Engine.Saving.Files;

namespace Engine.Saving;

/// <summary>The contents of a save, to spawn or load any number of times, in any world. It never changes.</summary>
/// <example><code>
/// app.Saves.Spawn(app.Assets.Load&lt;Prefab&gt;("enemies/bat.json"), Transform.At(3, 0));
/// </code></example>
public sealed class Prefab
{
    internal Prefab(string name, ReadOnlyMemory<byte> utf8)
    {
        Name = name;
        Bytes = utf8;
    }

    /// <summary>What errors call it, such as its file's name.</summary>
    public string Name { get; }

    /// <summary>Its JSON, as UTF-8.</summary>
    public ReadOnlyMemory<byte> Bytes { get; }

    /// <summary>A save from its text. Faults in that are found when it is spawned or loaded.</summary>
    public static Prefab FromJson(string json, string name = "prefab") => new(name, Encoding.UTF8.GetBytes(json));

    /// <summary>A save from a file's bytes, in UTF-8, UTF-16 or UTF-32. They are copied.</summary>
    public static Prefab FromBytes(ReadOnlySpan<byte> bytes, string name = "prefab") =>
        TextEncodings.Decode(bytes.ToArray(), name);

    /// <summary>Its JSON.</summary>
    public string ToJson() => Encoding.UTF8.GetString(Bytes.Span);

    /// <inheritdoc/>
    public override string ToString() => $"Prefab \"{Name}\"";
}

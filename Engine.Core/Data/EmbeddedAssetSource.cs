using System.Reflection;

namespace Engine.Core.Data;

internal sealed class EmbeddedAssetSource(Assembly assembly, string prefix) : AssetSource
{
    private readonly Dictionary<string, string> _resources = assembly.GetManifestResourceNames()
        .Where(resource => resource.StartsWith(prefix, StringComparison.Ordinal))
        .ToDictionary(resource => resource[prefix.Length..].Replace('\\', '/').TrimStart('.', '/'));

    public override IEnumerable<string> Names => _resources.Keys;

    public override string ToString() => $"the resources '{prefix}*' of {assembly.GetName().Name}";

    protected override bool Contains(string name) => Find(name) is not null;

    protected override byte[] Read(string name)
    {
        using var stream = assembly.GetManifestResourceStream(Find(name)!)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private string? Find(string name) =>
        _resources.GetValueOrDefault(name) ?? _resources.GetValueOrDefault(name.Replace('/', '.'));
}

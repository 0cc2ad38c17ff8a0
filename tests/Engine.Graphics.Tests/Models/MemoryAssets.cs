using System.Text;
using Engine.Core.Data;
using Engine.Graphics.Models;

namespace Engine.Graphics.Tests.Models;

internal sealed class MemoryAssets : AssetSource
{
    public Dictionary<string, byte[]> Files { get; } = [];

    public override IEnumerable<string> Names => Files.Keys;

    public MemoryAssets With(string name, string text) => With(name, Encoding.UTF8.GetBytes(text));

    public MemoryAssets With(string name, byte[] bytes)
    {
        Files[name] = bytes;
        return this;
    }

    public Model Load(string name, ModelOptions? options = null) => Model.Load(this, name, options);

    /// <summary>The message with which loading fails.</summary>
    public string Refusal(string name, ModelOptions? options = null)
    {
        var error = Assert.Throws<ModelException>(() => Load(name, options));
        Assert.Contains($"'{name}'", error.Message);
        return error.Message;
    }

    protected override bool Contains(string name) => Files.ContainsKey(name);

    protected override byte[] Read(string name) => Files[name];
}

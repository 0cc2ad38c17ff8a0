using System.Text;

namespace Engine.Graphics.Shaders.Glsl;

/// <summary>Translated text, with where each of its lines came from.</summary>
internal sealed class SourceBuilder
{
    private readonly StringBuilder _text = new();
    private Origin? _current;

    public List<string?> Origins { get; } = [];

    /// <summary>
    /// Adds to the current line, or starts one if this is from another line of the author's, or from none.
    /// </summary>
    public void Add(string text, Origin? origin = null)
    {
        if (origin is null || origin != _current)
        {
            _text.Append(Origins.Count == 0 ? "" : "\n");
            Origins.Add(origin?.ToString());
            _current = origin;
        }

        _text.Append(text).Append(' ');
    }

    public override string ToString() => _text + "\n";
}

namespace Engine.Saving.Files;

/// <summary>
/// The fields that an error passes through on its way out, so that nothing is recorded while all goes well.
/// </summary>
internal sealed class ErrorPath
{
    private readonly List<string> _innermostFirst = [];

    /// <summary>For an exception filter. It never catches.</summary>
    public bool Note(string name)
    {
        _innermostFirst.Add(name);
        return false;
    }

    /// <summary>The path, if there is one, and what went wrong there.</summary>
    public string Describe(Exception error)
    {
        // The parameter's name means nothing to someone who is looking at a file.
        var cause = error is ArgumentException { ParamName: { } parameter }
            ? error.Message.Replace($" (Parameter '{parameter}')", "", StringComparison.Ordinal)
            : error.Message;
        var path = string.Join('.', Enumerable.Reverse(_innermostFirst).Take(8));
        return (path.Length == 0 ? cause : $"{path}: {cause}").ReplaceLineEndings(" ");
    }
}

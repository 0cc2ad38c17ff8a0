using System.Globalization;

namespace Engine.Graphics.Shaders.Glsl;

/// <summary>The macros of one stage.</summary>
internal sealed class Macros
{
    private const int MaxDepth = 64;
    private const int MaxSteps = 2_000_000;

    private readonly Dictionary<string, (string[]? Parameters, Token[] Body)> _defined = [];
    private readonly HashSet<string> _expanding = [];
    private int _steps;

    public bool IsDefined(string name) => _defined.ContainsKey(name);

    public void Undefine(string name) => _defined.Remove(name);

    public void Define(string name, int value, Origin origin) =>
        _defined[name] = (null, [new(value.ToString(CultureInfo.InvariantCulture), origin)]);

    /// <summary>Takes what follows <c>#define</c>.</summary>
    public void Define(ReadOnlySpan<Token> line, Origin origin)
    {
        if (line is not [{ IsName: true } name, ..])
        {
            throw origin.Fault("#define needs a name");
        }

        var close = line is [_, { Text: "(", FollowsSpace: false }, ..] ? line.Closing(1) : 0;
        _defined[name.Text] = (
            close == 0 ? null : [.. line[2..close].ToArray().Where(token => token.IsName).Select(token => token.Text)],
            [.. line[(close + 1)..]]);
    }

    public void Expand(ReadOnlySpan<Token> input, List<Token> output, int depth = 0)
    {
        for (var at = 0; at < input.Length; at++)
        {
            var token = input[at];
            if (++_steps > MaxSteps || depth > MaxDepth)
            {
                throw token.Origin.Fault(
                    $"macros here nest more than {MaxDepth} deep, or the shader grows past {MaxSteps} tokens. " +
                    $"Simplify it");
            }

            if (!_defined.TryGetValue(token.Text, out var macro) ||
                _expanding.Contains(token.Text) ||
                (macro.Parameters is not null && input.TextAt(at + 1) != "("))
            {
                output.Add(
                    token.Text == "__LINE__"
                        ? token with { Text = token.Origin.Line.ToString(CultureInfo.InvariantCulture) }
                        : token);
                continue;
            }

            List<Token[]> arguments = [];
            if (macro.Parameters is not null)
            {
                var close = input.Closing(at + 1);
                arguments = close == at + 2 && macro.Parameters.Length == 0 ? [] : input[(at + 2)..close].SplitAt(",");
                at = arguments.Count == macro.Parameters.Length
                    ? close
                    : throw token.Origin.Fault(
                        $"macro {token.Text} takes {macro.Parameters.Length} arguments, not {arguments.Count}");
            }

            var replaced = Substitute(macro.Body, macro.Parameters ?? [], arguments, token.Origin, depth);

            // A macro that stands for another's name takes that one's arguments from what follows.
            if (replaced.Count > 0 &&
                input.TextAt(at + 1) == "(" &&
                _defined.GetValueOrDefault(replaced[^1].Text).Parameters is not null)
            {
                var close = input.Closing(at + 1);
                replaced.AddRange(input[(at + 1)..(close + 1)]);
                at = close;
            }

            _expanding.Add(token.Text);
            Expand([.. replaced], output, depth + 1);
            _expanding.Remove(token.Text);
        }
    }

    private List<Token> Substitute(
        ReadOnlySpan<Token> body, string[] parameters, List<Token[]> arguments, Origin origin, int depth)
    {
        var result = new List<Token>();
        for (var at = 0; at < body.Length; at++)
        {
            var start = result.Count;
            var parameter = Array.IndexOf(parameters, body[at].Text);
            var isPasted = body.TextAt(at - 1) == "##";
            if (parameter >= 0 && !isPasted && body.TextAt(at + 1) != "##")
            {
                Expand(arguments[parameter], result, depth + 1);
            }
            else if (body[at].Text != "##")
            {
                result.AddRange(parameter >= 0 ? arguments[parameter] : [body[at] with { Origin = origin }]);
            }

            if (isPasted && start > 0 && start < result.Count)
            {
                result[start - 1] = result[start - 1] with { Text = result[start - 1].Text + result[start].Text };
                _steps += result[start - 1].Text.Length;
                result.RemoveAt(start);
            }
        }

        return result;
    }
}

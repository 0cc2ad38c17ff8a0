using System.Runtime.CompilerServices;

namespace Engine.UI;

/// <summary>How much of a node's layout is wanted.</summary>
internal enum Goal
{
    Size,
    Baseline,

    /// <summary>The size and the baseline, with every descendant put in its place.</summary>
    Arrange,
}

/// <summary>What a parent asks of a node. <see cref="Maybe"/> explains the numbers.</summary>
/// <param name="Known">The sides that the parent has decided.</param>
/// <param name="Parent">What shares refer to.</param>
/// <param name="Room">The space on offer.</param>
/// <param name="Goal">How much is wanted.</param>
/// <param name="UsesOwnSize">False to ask for the content's size, whatever size the style prefers.</param>
internal readonly record struct Question(
    Vector2 Known, Vector2 Parent, Vector2 Room, Goal Goal = Goal.Size, bool UsesOwnSize = false)
{
    /// <summary>
    /// Whether the known height came from the node's own content, so that its children cannot take shares of it.
    /// </summary>
    public bool IsHeightFromContent { get; init; }
}

/// <summary>A size, and the distance from the top to the first baseline, which may be unknown.</summary>
internal readonly record struct Answer(Vector2 Size, float Baseline = float.NaN);

/// <summary>
/// Sizes the content of a node that has no children, given its width if that is decided, and the room across.
/// </summary>
internal delegate Answer ContentMeasure(Vector2 known, float room);

/// <summary>A box in a flexbox tree. It remembers its answers until it or a descendant changes.</summary>
internal sealed class FlexNode
{
    private const int MostAnswers = 16;

    private readonly List<(Question Question, Answer Answer)> _measured = [];
    private (Question Question, Answer Answer)? _arranged;
    private FlexSolver? _solver;
    private int _oldest;

    public FlexNode() => Style = new(this);

    public FlexStyle Style { get; }

    public FlexNode? Parent { get; set; }

    public List<FlexNode> Children { get; } = [];

    public ContentMeasure? Content { get; set; }

    /// <summary>Whether its children keep their height when they do not fit.</summary>
    public bool Scrolls { get; set; }

    /// <summary>Its top left corner, from its parent's.</summary>
    public Vector2 Position { get; set; }

    public Vector2 Size { get; private set; }

    /// <summary>Its padding and border.</summary>
    public Sides Frame { get; private set; }

    /// <summary>How many questions it has had to work out.</summary>
    public int TimesSolved { get; private set; }

    /// <summary>Whether it has been arranged anew since someone last cleared this.</summary>
    public bool HasNewLayout { get; set; }

    public void Invalidate()
    {
        for (var node = this; node is not null; node = node.Parent)
        {
            node._measured.Clear();
            node._arranged = null;
        }
    }

    public Answer Arrange(Question question)
    {
        question = Simplify(question) with { Goal = Goal.Arrange };
        if (_arranged is { } last && last.Question.Equals(question))
        {
            return last.Answer;
        }

        var answer = Solve(question);
        _arranged = (question, answer);
        Size = answer.Size;
        Frame = Style.FrameIn(question.Parent.X);
        HasNewLayout = true;
        return answer;
    }

    public Answer Measure(Question question)
    {
        question = Simplify(question);
        foreach (var earlier in _measured)
        {
            if (earlier.Question.Equals(question))
            {
                return earlier.Answer;
            }
        }

        var answer = Solve(question);
        if (_measured.Count < MostAnswers)
        {
            _measured.Add((question, answer));
        }
        else
        {
            _measured[_oldest] = (question, answer);
            _oldest = (_oldest + 1) % MostAnswers;
        }

        return answer;
    }

    // Leaving out what cannot matter lets more questions share an answer.
    private Question Simplify(Question question) => question with
    {
        Room = question.Known.Or(question.Room),
        Parent = new(
            Style.DependsOnParentWidth ? question.Parent.X : float.NaN,
            Style.DependsOnParentHeight ? question.Parent.Y : float.NaN),
    };

    private Answer Solve(Question question)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        TimesSolved++;
        if (Children.Count == 0)
        {
            return SolveLeaf(question);
        }

        _solver ??= new(this);
        return _solver.Solve(question);
    }

    private Answer SolveLeaf(Question question)
    {
        var frame = Style.FrameIn(question.Parent.X);
        var ratio = question.UsesOwnSize ? Style.AspectRatio : null;
        var size = question.Known;
        var min = Maybe.Unknown;
        var max = Maybe.Unknown;
        if (question.UsesOwnSize)
        {
            size = size.Or(Style.SizeIn(question.Parent).WithRatio(ratio));
            min = Style.MinIn(question.Parent).WithRatio(ratio);
            max = Style.MaxIn(question.Parent);
        }

        var margin = Style.Margin.Resolve(question.Parent.X).Sum;
        var room = size.X.Or(question.Room.X - margin.X).Within(min.X, max.X) - frame.Sum.X;
        var content = Content?.Invoke(size.Within(min, max) - frame.Sum, room) ?? new(Vector2.Zero);
        size = size.Or(content.Size + frame.Sum).Within(min, max);
        if (ratio is { } known && !question.Known.Y.IsKnown())
        {
            size.Y = size.Y.AtLeast(size.X / known);
        }

        return new(size.AtLeast(frame.Sum), frame.Start.Y + content.Baseline);
    }
}

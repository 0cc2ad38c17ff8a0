/// <summary>Counts what has been collected and the time it took, and shows the count in a corner.</summary>
internal sealed class Score(World world, string things)
{
    private readonly Entity _label = world.Create(
        new Label("") { Placement = Placement.TopLeft, Size = 32, Outline = new(Color.FromHex(0x1d2b53), 0.08f) },
        Transform.At(24, -16));

    private int _collected;
    private int _total;
    private double _startTime;

    /// <summary>Raised with the seconds taken, when the last thing has been collected.</summary>
    public event Action<double>? Completed;

    public void Reset(int total)
    {
        _collected = 0;
        _total = total;
        _startTime = world.Time.Elapsed;
        ShowCount();
    }

    public void AddOne()
    {
        _collected++;
        ShowCount();
        if (_collected == _total)
        {
            Completed?.Invoke(world.Time.Elapsed - _startTime);
        }
    }

    private void ShowCount() => _label.Get<Label>().Text = $"{things} {_collected} / {_total}";
}

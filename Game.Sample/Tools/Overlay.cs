namespace Game.Sample.Tools;

/// <summary>
/// Frame times and counts in a corner of the screen, shown and hidden by F3. It costs nothing until then.
/// </summary>
internal sealed class Overlay(App app, Setting<bool> isShown) : ISystem
{
    private const float SecondsBetweenUpdates = 0.25f;

    private Entity _label;
    private double _nextUpdate;

    public static void AddTo(App app) =>
        app.Systems.Add(
            new Overlay(
                app,
                app.Settings.Add("sample/overlay", false, "Frame times and counts on the screen; F3 in the window.")),
            Phase.LateUpdate);

    public void Update(World world, GameTime time)
    {
        isShown.Value ^= app.Input.WasPressed(Key.F3);
        if (!isShown.Value)
        {
            if (_label.IsAlive)
            {
                _label.Destroy();
            }
        }
        else if (!_label.IsAlive)
        {
            app.UseText();
            var label = new Label(Describe())
            {
                Placement = Placement.BottomLeft,
                Size = 16,
                Outline = new(Color.Black, 0.1f),
            };
            _label = world.Create(new Name("overlay"), new NotSaved(), label, Transform.At(10, 10));
        }
        else if (time.Total >= _nextUpdate)
        {
            (_label.Get<Label>().Text, _nextUpdate) = (Describe(), time.Total + SecondsBetweenUpdates);
        }
    }

    private string Describe()
    {
        var times = app.Analytics.FrameTimes.Summarize();
        var frame = app.Renderer.Statistics;
        return FormattableString.Invariant($"""
            {app.Renderer.Capabilities.Backend}, {(times.Mean > 0 ? 1000 / times.Mean : 0):0} frames a second
            {times.Median:0.0} ms, 99% under {times.P99:0.0}, unevenness {times.Unevenness:0.0}
            {app.World.EntityCount:N0} entities, {frame.DrawCalls:N0} draws, {frame.Primitives:N0} primitives
            {frame.PipelineBinds + frame.TextureBinds:N0} binds, {frame.UploadedBytes / 1024.0:N1} KiB uploaded
            """);
    }
}

using Game.Sample.Game.Scenery;

namespace Game.Sample.Game.Systems;

/// <summary>Shows the session on the HUD. Text is made only when what it says has changed.</summary>
internal sealed class HudSystem(Hud hud, Window window, Session session) : ISystem
{
    private int _score = -1;
    private (int Wave, int Weapon, int Bombs) _status;

    public void Update(World world, GameTime time)
    {
        hud.Root.Set(
            Transform.Identity.Scaled(Math.Min(window.Size.X / 900f, window.Size.Y / 720f) / window.ScreenScale));
        ref var bar = ref hud.HealthBar.Get<Panel>();
        var share = (float)session.Health / Session.FullHealth;
        (bar.Size, bar.Color) =
            (new(Hud.BarWidth * share, Hud.BarHeight), Color.Lerp(new(1, 0.2f, 0.2f), new(0.3f, 1, 0.6f), share));
        hud.Banner.SetEnabled(session is { Stage: Stage.Playing, WaveTime: < 2.5f }).Get<Label>().Opacity =
            Math.Clamp(2.5f - session.WaveTime, 0, 1);
        if (_score != session.Score)
        {
            hud.Score.Get<Label>().Text = $"{_score = session.Score:N0}";
        }

        if (_status != (session.Wave, session.Weapon, session.Bombs))
        {
            _status = (session.Wave, session.Weapon, session.Bombs);
            hud.Banner.Get<Label>().Text = hud.Wave.Get<Label>().Text = $"WAVE {session.Wave}";
            hud.Arms.Get<Label>().Text = $"GUNS {session.Weapon}      BOMBS {session.Bombs}";
        }

        hud.Status.SetEnabled(session.Stage != Stage.Title);
    }
}

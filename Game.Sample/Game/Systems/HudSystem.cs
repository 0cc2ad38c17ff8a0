using Game.Sample.Game.Scenery;

namespace Game.Sample.Game.Systems;

/// <summary>Shows the session on the HUD. Text is made only when what it says has changed.</summary>
internal sealed class HudSystem(Hud hud, Window window, Session session) : ISystem
{
    private const string Keys = "Move: WASD, arrows or left stick     Bomb: Space or pad A\nThe turret aims itself, or by IJKL or right stick\nPause: P or Start     Quit: Esc";

    private int _score = -1;
    private (int Wave, int Weapon, int Bombs) _status;
    private Stage? _stage;

    public void Update(World world, GameTime time)
    {
        hud.Root.Set(Transform.Identity.Scaled(Math.Min(window.Size.X / 900f, window.Size.Y / 720f) / window.ScreenScale));
        ref var bar = ref hud.HealthBar.Get<Panel>();
        var share = (float)session.Health / Session.FullHealth;
        (bar.Size, bar.Color) = (new(Hud.BarWidth * share, Hud.BarHeight), Color.Lerp(new(1, 0.2f, 0.2f), new(0.3f, 1, 0.6f), share));
        hud.Banner.SetEnabled(session is { Stage: Stage.Playing, WaveTime: < 2.5f }).Get<Label>().Opacity = Math.Clamp(2.5f - session.WaveTime, 0, 1);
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

        if (_stage != session.Stage)
        {
            ShowStage((_stage = session.Stage).Value);
        }
    }

    private void ShowStage(Stage stage)
    {
        hud.Status.SetEnabled(stage != Stage.Title);
        hud.Dialog.SetEnabled(stage != Stage.Playing);
        (hud.Heading.Get<Label>().Text, hud.Message.Get<Label>().Text, hud.Help.Get<Label>().Text) = stage switch
        {
            Stage.Title => ("SWARM", "Press Enter to play", Keys),
            Stage.Over => ("GAME OVER", $"{session.Score:N0} points, in wave {session.Wave}", $"Best: {session.BestScore:N0}\n\nPress Enter to play again"),
            _ => ("PAUSED", "Press P to go on", Keys),
        };
    }
}

using var app = new App("MyGame", new() { FollowsDisplayScale = true, Samples = 4 });
app.UseText().UseParticles().UsePhysics();

var score = new Score(app.World, "Gems");
var level = new Level(app, score);
var menu = new Menu(app, "Collect every gem.\nArrows or WASD roll, and Space jumps.", level.Restart);
score.Completed += seconds =>
{
    menu.Show($"Done in {seconds:0.0} seconds", canResume: false);
    app.Audio.Play(Sounds.Win);
};

app.Audio.PlayMusic(Sounds.Music);
app.Run();

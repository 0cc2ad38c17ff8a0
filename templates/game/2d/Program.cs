using var app = new App("MyGame", new() { FollowsDisplayScale = true });
app.UseText().UseParticles().UsePhysics2D(pixelsPerMeter: Art.TileSize);

var score = new Score(app.World, "Coins");
var level = new Level(app, score);
var menu = new Menu(app, "Collect every coin.\nArrows or A and D run, and Space jumps.", level.Restart);
score.Completed += seconds =>
{
    menu.Show($"Done in {seconds:0.0} seconds", canResume: false);
    app.Audio.Play(Sounds.Win);
};

app.Audio.PlayMusic(Sounds.Music);
app.Run();

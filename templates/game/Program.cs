using var app = new App("Hello", new() { FollowsDisplayScale = true }).UseText();
var world = app.World;
world.Create(Camera.Perspective(Angle.Degrees(60)), Transform.LookAt(new(3, 2, 5), Vector3.Zero));
var cube = world.Create(Shape.Box(), Material.Lit(Color.Orange), Transform.Identity);
world.Create(new Label("Hello"), Transform.At(0, 1, 0)).SetParent(cube);
app.OnUpdate(time => cube.Get<Transform>().RotateY(time.Delta));
app.Run();

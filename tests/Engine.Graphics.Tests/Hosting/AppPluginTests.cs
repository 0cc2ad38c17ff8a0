using Engine.Graphics.Hosting;

namespace Engine.Graphics.Tests.Hosting;

public class AppPluginTests
{
    [Fact]
    public void APluginFindsItsAppAndCanStillDrawAsItIsDisposed() => Gpu.Run(() =>
    {
        Painter painter;
        using (var app = Gpu.NewApp(Backend.OpenGL))
        {
            painter = app.Use<Painter>();
            Assert.Same(painter, app.World.Use<Painter>());
            Assert.Same(app.Systems, app.World.GetResource<Schedule>());
        }

        painter.LastPicture.Shows(Color.Green);
    });

    private sealed class Painter : IPlugin, IDisposable
    {
        private App _app;

        public Image LastPicture { get; private set; }

        public void Start(World world) => _app = world.GetResource<App>();

        public void Dispose()
        {
            _app.World.Create(new StateTable { ClearColor = Color.Green });
            _app.Renderer.Draw(_app.World);
            LastPicture = _app.Renderer.ReadScreen();
        }
    }
}

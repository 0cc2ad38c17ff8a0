using Engine.Graphics.Materials;
using Engine.Graphics.Rendering;
using Engine.Graphics.Sprites;

namespace Engine.Graphics.Hosting;

public sealed partial class App
{
    // The first shader that is read takes a good part of a game's start, as the runtime compiles the code that reads
    // it. That needs no device, so another core does it while the window opens.
    static App()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(ReadCommonShaders) { IsBackground = true, Name = "Engine head start" }.Start();
        }
    }

    private static void ReadCommonShaders()
    {
        _ = Material.Lit();
        _ = QuadShader.Program;
    }
}

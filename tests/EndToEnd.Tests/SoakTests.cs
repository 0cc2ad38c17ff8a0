namespace EndToEnd.Tests;

// Alone, since other tests would move the figures for memory.
[CollectionDefinition(nameof(SoakTests), DisableParallelization = true), Collection(nameof(SoakTests))]
public class SoakTests
{
    /// <summary>ENGINE_SOAK_FRAMES gives the long form.</summary>
    [Theory, BothBackends]
    public void MemoryAndLiveResourcesStayFlat(Backend backend) => Gpu.Run(() =>
    {
        var frames = int.TryParse(Environment.GetEnvironmentVariable("ENGINE_SOAK_FRAMES"), out var asked)
            ? asked
            : 1200;
        using var soak = new Soak(backend);
        (int Resources, long GpuBytes, long Managed, long Resident) RunTo(int frame)
        {
            while (soak.Steps < frame)
            {
                soak.Step();
            }

            soak.Rest();

            // A shape's copy on the device holds its buffers, so those go one collection after it.
            for (var round = 0; round < 2; round++)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
                soak.App.Step();
            }

            var figures = (
                soak.App.Renderer.ResourceCount,
                soak.App.Renderer.GpuBytes,
                GC.GetTotalMemory(forceFullCollection: true),
                Environment.WorkingSet);
            TestContext.Current.SendDiagnosticMessage(
                $"{backend}, frame {frame}: (resources, GPU, managed, resident) = {figures}");
            return figures;
        }

        var early = RunTo(frames / 3);
        var late = RunTo(frames);
        Assert.InRange(soak.Downloaded, frames - 2, frames);
        Assert.Equal(frames / 50, soak.Modules.Clicks);
        Assert.InRange(soak.Modules.Contacts, frames / 50, frames);
        Assert.InRange(soak.Modules.LoudBlocks, frames, int.MaxValue);
        Assert.InRange(soak.Modules.Particles, 50, 70);
        Assert.InRange(late.Resources, 1, early.Resources);
        Assert.InRange(late.GpuBytes, 1, early.GpuBytes + (1 << 20));
        Assert.InRange(late.Managed, 1, early.Managed + (1 << 20));
        Assert.InRange(late.Resident, 1, early.Resident + (48 << 20));
    });
}

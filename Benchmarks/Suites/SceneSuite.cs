using BenchmarkDotNet.Attributes;
using Benchmarks.Scenes;

namespace Benchmarks.Suites;

/// <summary>Whole frames of 100,000 boxes, each of which stresses one part.</summary>
[MemoryDiagnoser]
public class SceneSuite
{
    private EngineScene _scene = null!;

    [GlobalSetup]
    public void Open() => _scene = new(new(100_000));

    [GlobalCleanup]
    public void Close() => _scene.Dispose();

    [Benchmark(Baseline = true)]
    public void Still() => _scene.Draw();

    [Benchmark]
    public void PropagationOfAll() => _scene.MoveAll();

    [Benchmark]
    public void PropagationOfFew() => _scene.MoveFew();

    [Benchmark]
    public void BatchingUnderChurn() => _scene.Churn();

    [Benchmark]
    public void Culling() => _scene.MoveCamera();
}

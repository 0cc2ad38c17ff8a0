using System.Buffers.Binary;
using System.IO.Compression;

namespace EndToEnd.Tests;

public class LimitTests
{
    private const string Program = """
        Action[] attempts =
        [
            () => Image.Load("huge.bmp"),
            () => new ShaderProgram("loop", ShaderSource.Load("loop.glsl"), "void main() {}"),
            () => AssetSource.Zip("huge.zip").ReadBytes("big"),
            () => AssetSource.Zip("lying.zip").ReadBytes("big"),
            () => Model.Load("huge.obj"),
            () => new Label(new string('a', 5_000_000)),
        ];
        foreach (var attempt in attempts)
        {
            try { attempt(); Console.WriteLine("accepted"); }
            catch (Exception error) { Console.WriteLine(error.Message.ReplaceLineEndings(" ")); }
        }
        """;

    [Fact]
    public void InputsPastTheLimitsAreRefusedByNameUnderAMemoryCap()
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(
            folder["huge.bmp"],
            [
                .. "BM"u8,
                .. new[] { 70, 0, 54, 40, 30_000, 30_000, 0x180001, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 }.SelectMany(
                    BitConverter.GetBytes),
            ]);
        File.WriteAllText(folder["loop.glsl"], "#include \"loop.glsl\"");
        File.WriteAllBytes(folder["huge.zip"], ZipClaiming(2_000_000_000));
        File.WriteAllBytes(folder["lying.zip"], ZipClaiming(400_000_000));
        using (var sparse = File.Create(folder["huge.obj"]))
        {
            sparse.SetLength(600 << 20);
        }

        // Beside the sample, so that it finds the engine as the sample does.
        var program = Path.Combine(AppContext.BaseDirectory, "Snippet.dll");
        var sample = Path.Combine(AppContext.BaseDirectory, "Game.Sample");
        using (var file = File.Create(program))
        {
            Assert.True(Snippets.Compile(Program).Emit(file).Success);
        }

        var refusals = new Command(
            Command.Dotnet, "exec", "--runtimeconfig", $"{sample}.runtimeconfig.json", "--depsfile",
            $"{sample}.deps.json", program)
            .In(folder.Root).With("DOTNET_GCHeapHardLimit", "0x4000000").Run().Quiet().Output.TrimEnd().Split('\n');
        string[] expected =
        [
            "huge.bmp.*16,?384", "loop.glsl.*32 deep", "huge.zip.*536870912", "lying.zip.*damaged",
            "huge.obj.*MaxFileBytes", "5000000.*4194304",
        ];
        Assert.Equal(expected.Length, refusals.Length);
        Assert.All(expected.Zip(refusals), pair => Assert.Matches(pair.First, pair.Second));
    }

    private static byte[] ZipClaiming(int size)
    {
        using var memory = new MemoryStream();
        using (var zip = new ZipArchive(memory, ZipArchiveMode.Create))
        using (var entry = zip.CreateEntry("big").Open())
        {
            entry.Write(new byte[1000]);
        }

        var bytes = memory.ToArray();
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24), size);
        return bytes;
    }
}

using Engine.Core.Data;

namespace Engine.Core.Tests;

public class AtomicFileTests
{
    [Fact]
    public void AWriteThatRunsOutOfSpaceLeavesTheOldFileWholeAndNothingElse()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["slot.json"], "old");
        var error = Assert.Throws<IOException>(() => AtomicFile.Write(folder["slot.json"], stream =>
        {
            stream.Write(new byte[100_000]);
            throw new IOException("No space left on device");
        }));
        Assert.Matches("slot.json.*No space", error.Message);
        Assert.Equal("old", File.ReadAllText(folder["slot.json"]));
        Assert.Single(Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void AFileThatIsHeldForAMomentIsStillReplaced()
    {
        Exception[] refusals = [new UnauthorizedAccessException(), new IOException()];
        var attempts = 0;
        AtomicFile.RetryWhileHeld(() =>
        {
            attempts++;
            if (attempts <= refusals.Length)
            {
                throw refusals[attempts - 1];
            }
        });
        Assert.Equal(3, attempts);
    }

    [Fact]
    public void WhatCanNeverBeReplacedIsAnError()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["slot.json"]);
        Assert.Throws<IOException>(() => AtomicFile.Write(folder["slot.json"], stream => stream.WriteByte(1)));
        Assert.Empty(Directory.GetFiles(folder.Root));
    }
}

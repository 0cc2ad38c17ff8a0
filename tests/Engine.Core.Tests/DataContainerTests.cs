using System.Runtime.InteropServices;
using Engine.Core.Data;

namespace Engine.Core.Tests;

public class DataContainerTests
{
    [Fact]
    public void CopiedDataIsIndependentAndBorrowedDataIsNot()
    {
        int[] source = [1, 2, 3];
        using var copied = DataContainer.Copy<int>(source);
        using var borrowed = DataContainer.Borrow<int>(source);
        source[1] = 9;
        Assert.Equal([1, 2, 3], copied.Read<int>());
        Assert.Equal([1, 9, 3], borrowed.Read<int>());
    }

    [Fact]
    public void OwnedDataIsReleasedOnceAndThenCannotBeRead()
    {
        var releases = 0;
        var address = Marshal.AllocHGlobal(8);
        var data = DataContainer.Own(address, 8, () => { releases++; Marshal.FreeHGlobal(address); });
        data.Write<long>()[0] = 5;
        Assert.Equal(5, Marshal.ReadInt64(address));
        data.Dispose();
        data.Dispose();
        Assert.Equal(1, releases);
        Assert.Contains("wiped", Assert.Throws<InvalidOperationException>(() => data.Read<byte>().Length).Message);
    }

    [Theory]
    [InlineData(-1, 1)]
    [InlineData(3, 2)]
    [InlineData(1, int.MaxValue)]
    public void RangesOutsideTheDataAreRefused(int first, int count) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => DataContainer.Allocate(16).Write<int>(first, count).Length);

    [Fact]
    public void ChangedRangesCoverEveryWriteHoweverFarAReaderFallsBehind()
    {
        var random = new Random(1);
        using var data = DataContainer.Allocate(1000);
        var mirror = new byte[1000];
        var ranges = new (int Offset, int Length)[RangeLog.Capacity];
        long version = 0;
        for (var round = 0; round < 300; round++)
        {
            var writes = random.Next(20);
            for (var i = 0; i < writes; i++)
            {
                random.NextBytes(data.Write<byte>(random.Next(990), 10));
            }

            var changed = ranges[..data.TakeChanges(ref version, ranges)];
            foreach (var (offset, length) in changed)
            {
                data.Read<byte>().Slice(offset, length).CopyTo(mirror.AsSpan(offset));
            }

            Assert.Equal(data.Read<byte>(), mirror);
            Assert.True(writes >= RangeLog.Capacity || changed.Sum(range => range.Length) <= writes * 10);
        }
    }
}

using Engine.Graphics.Rendering.Phases;
using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Tests.Rendering;

[HotLoops]
public class RadixSorterTests
{
    [InlineData(33, 0xFF00UL), InlineData(1007, 0x3FF_FFFFUL)]
    [Theory, InlineData(20, 0xFFUL), InlineData(500, 0xF0UL), InlineData(5000, 0xFFFF_FFFF_0000_0000)]
    [InlineData(5000, 0x1_FFFF_FFFFUL), InlineData(900, 0x0700_0000_0000_0003UL)]
    public void ItSortsAsAStableSortDoes(int count, ulong differing)
    {
        var random = new Random(count);
        ulong[] keys =
        [
            .. Enumerable.Range(0, count)
                .Select(_ => 77 + ((ulong)random.NextInt64(long.MinValue, long.MaxValue) & differing)),
        ];
        ItemId[] items = [.. Enumerable.Range(0, count).Select(id => new ItemId(id))];
        var expected = keys.Zip(items).OrderBy(pair => pair.First).ToList();
        new RadixSorter().Sort(keys, items);
        Assert.Equal(expected, keys.Zip(items));
    }
}

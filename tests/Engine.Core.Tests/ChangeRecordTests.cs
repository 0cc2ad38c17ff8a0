using Engine.Core.Data;

namespace Engine.Core.Tests;

[HotLoops]
public class ChangeRecordTests
{
    [Theory, InlineData(1), InlineData(40), InlineData(9000)]
    public void EachReaderOfPageStampsHearsOfJustThePagesWrittenSinceItLooked(int writes)
    {
        const int Count = 50_001;
        var random = new Random(writes);
        var stamps = new PageStamps();
        stamps.Grow(Count);
        var checkpoints = new long[2];
        SortedSet<int>[] unread = [[], []];
        for (var round = 0; round < 30; round++)
        {
            for (var i = 0; i < writes; i++)
            {
                var element = random.Next(5) == 0 ? Count - 1 : random.Next(Count);
                Action<int> mark = random.Next(2) == 0 ? stamps.Mark : stamps.MarkFromAnyThread;
                mark(element);
                Array.ForEach(unread, pages => pages.Add(element / PageStamps.PageSize));
            }

            var reader = random.Next(2);
            var heard = new List<int>();
            foreach (var (start, end) in stamps.ChangedSince(checkpoints[reader], Count))
            {
                heard.AddRange(Enumerable.Range(start, end - start).Select(i => i / PageStamps.PageSize).Distinct());
            }

            Assert.Equal(unread[reader].ToList(), heard);
            unread[reader].Clear();
            checkpoints[reader] = stamps.Checkpoint();
        }
    }

    [Theory, InlineData(3), InlineData(5000)]
    public void AnIdSetListsEachIdOnceInTheOrderAddedAndForgetsThemAll(int count)
    {
        var random = new Random(count);
        var set = new IdSet();
        for (var round = 0; round < 3; round++)
        {
            int[] ids = [.. Enumerable.Range(0, count).Select(_ => random.Next(20_000))];
            set.Add(ids[^1]);
            set.AddAll(ids);
            Assert.Equal([.. ids.Prepend(ids[^1]).Distinct()], set.Ids.ToArray());

            set.Clear();
            Assert.DoesNotContain(ids, set.Contains);
        }
    }
}

using System.Runtime.CompilerServices;

namespace Engine.Inspector.Pages;

/// <summary>Gives objects numbers for a page to name them by, without keeping them alive.</summary>
internal sealed class Numbering
{
    private readonly ConditionalWeakTable<object, StrongBox<int>> _numbers = [];
    private int _count;

    public int Of(object item) => _numbers.GetValue(item, _ => new(++_count)).Value;

    public T Find<T>(IEnumerable<T> items, int number, string kind)
        where T : class =>
            items.FirstOrDefault(item => Of(item) == number)
                ?? throw new KeyNotFoundException($"That {kind} is no longer in use.");
}

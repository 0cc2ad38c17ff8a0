using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Models;

public sealed partial class Model
{
    /// <summary>The names of its sets of materials, such as the colours that a car comes in.</summary>
    public IReadOnlyList<string> Variants { get; private set; }

    /// <summary>Gives one of its <see cref="Variants"/> to a spawned copy, or to a part of one.</summary>
    /// <param name="root">What <c>Spawn</c> returned, or an entity under that.</param>
    /// <param name="variant">The variant's name, or null for the materials that it was spawned with.</param>
    /// <exception cref="KeyNotFoundException">It has no such variant; the message lists those that it has.</exception>
    public void SetVariant(Entity root, string? variant)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        var number = variant is null ? -1 : Variants.ToList().IndexOf(variant);
        if (variant is not null && number < 0)
        {
            var known = Variants.Count == 0 ? "none" : string.Join(", ", Variants.Select(name => $"\"{name}\""));
            throw new KeyNotFoundException($"{this} has no variant \"{variant}\". It has {known}.");
        }

        var parts = Nodes.SelectMany(node => node.Parts)
            .Where(part => part.Variants is not null)
            .DistinctBy(part => part.Shape)
            .ToDictionary(part => part.Shape);
        var pending = new Stack<Entity>([root]);
        while (pending.TryPop(out var entity))
        {
            if (entity.TryGet<Shape>(out var shape) && parts.TryGetValue(shape, out var part))
            {
                entity.Set(part.Variants!.GetValueOrDefault(number, part.Material));
            }

            foreach (var child in entity.Children)
            {
                pending.Push(child);
            }
        }
    }
}

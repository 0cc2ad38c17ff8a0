using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Rendering;

// Tells the spatial index and the views what has moved, changed size or changed its place in a sort.
internal sealed partial class Scene
{
    /// <summary>The nodes whose items have moved or have other bounds.</summary>
    public EditJournal Moves { get; } = new();

    /// <summary>The nodes whose items may sort differently even in a view that looks straight along Z.</summary>
    public EditJournal SortChanges { get; } = new();

    /// <summary>Gives bounds, in the entity's space, to those of its shapes that have none.</summary>
    public void SetPosedBounds(int entity, Bounds? bounds)
    {
        if (Extents.SetPosedBounds(entity, bounds))
        {
            NoteNewBounds(entity, default);
        }
    }

    /// <summary>For the entity's items of one part, or for its own shapes if that is none.</summary>
    public void NoteNewBounds(int entity, PartId part)
    {
        for (var node = entity; node != 0; node = Hierarchy.Tree.NextCopy(node))
        {
            foreach (var item in Items.At(new(node)))
            {
                if (Items.PartOf(item) == part)
                {
                    NoteNewBounds(item);
                }
            }
        }
    }

    public void NoteNewSortLayer(int entity, PartId part, int layer)
    {
        for (var node = entity; node != 0; node = Hierarchy.Tree.NextCopy(node))
        {
            foreach (var item in Items.At(new(node)))
            {
                if (Items.PartOf(item) == part && Items.BatchOf(item).OrderTraits.HasSortLayers)
                {
                    Items.SetSortLayer(item, layer);
                    SortChanges.Add(node);
                }
            }
        }
    }

    public void NoteNewBounds(ItemId item)
    {
        Items.Unindexed.Add(item);
        Moves.Add(Items[item].Node);
        if (Items.BatchOf(item).Order == DrawOrder.BackToFront)
        {
            SortChanges.Add(Items[item].Node);
        }
    }

    private void UpdateIndex()
    {
        FollowEditedShapes();
        Billboards.Update();
        if (Transforms.Moved.MayHaveMembers)
        {
            Index.FollowMoves(Transforms.Moved);
            List(Transforms.Moved, Moves);
            List(Transforms.MovedInZ, SortChanges);
            Transforms.ForgetMoves();
        }

        if (Items.Unindexed.MayHaveMembers)
        {
            Index.FollowEdits(Items.Unindexed);
            Items.Unindexed.Clear();
        }

        // A world in which nothing is culled or sorted does not pay for noting what moves.
        Transforms.NotesMoves =
            Index.HasBoundedItems || Batches.HasSortedItems || Items.HasDistanceLimits || Poser is not null;
    }

    private void FollowEditedShapes()
    {
        while (Batches.Shapes.TakeEdited() is { } batches)
        {
            foreach (var batch in batches)
            {
                if (!batch.MeasureShape())
                {
                    continue;
                }

                foreach (var item in batch.Items)
                {
                    NoteNewBounds(item);
                }
            }
        }
    }

    private void List(BitSet nodes, EditJournal journal)
    {
        // Past this, a view does better to look at everything than to follow each one.
        if (nodes.CountMembers() > 256 + (Transforms.Matrices.Length / 8))
        {
            journal.AddEverything();
            return;
        }

        foreach (var node in nodes)
        {
            journal.Add(node);
        }
    }
}

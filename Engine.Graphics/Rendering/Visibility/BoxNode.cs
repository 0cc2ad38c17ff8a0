using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Engine.Core.Data;
using Engine.Core.Maths;

namespace Engine.Graphics.Rendering.Visibility;

/// <summary>Something in a <see cref="BoxTree"/>, or a node of it as its parent knows it.</summary>
/// <param name="Id">The thing's id, or the node's number.</param>
/// <param name="Box">What holds it.</param>
/// <param name="Reach">How far from that box an eye can be and still see it.</param>
internal readonly record struct BoxEntry(int Id, Bounds Box, float Reach);

/// <summary>Up to 32 boxes, stored coordinate by coordinate so that four are tested at once.</summary>
internal sealed class BoxNode
{
    public const int SlotBits = 5;
    public const int Capacity = 1 << SlotBits;

    private const int Step = 4;

    // It loses every comparison, so loops can run over slots that are not in use.
    private static readonly BoxEntry _vacant = new(0, Bounds.Empty, 0);

    private Column<int> _ids;
    private Column<float> _minX, _minY, _minZ;
    private Column<float> _maxX, _maxY, _maxZ;
    private Column<float> _reach;

    public BoxNode(int number)
    {
        Number = number;
        Clear();
    }

    public int Number { get; }

    public int Count { get; private set; }

    /// <summary>Whether its entries are things. Otherwise they are nodes.</summary>
    public bool IsLeaf { get; set; }

    public BoxNode? Parent { get; set; }

    public int SlotInParent { get; set; }

    public ReadOnlySpan<int> Ids => ((ReadOnlySpan<int>)_ids)[..Count];

    /// <summary>A bit for each slot in use.</summary>
    public uint UsedSlots => (uint)((1UL << Count) - 1);

    public BoxEntry this[int slot]
    {
        get => new(_ids[slot], BoxAt(slot), _reach[slot]);
        set
        {
            _ids[slot] = value.Id;
            _minX[slot] = value.Box.Min.X;
            _minY[slot] = value.Box.Min.Y;
            _minZ[slot] = value.Box.Min.Z;
            _maxX[slot] = value.Box.Max.X;
            _maxY[slot] = value.Box.Max.Y;
            _maxZ[slot] = value.Box.Max.Z;
            _reach[slot] = value.Reach;
        }
    }

    public Bounds BoxAt(int slot) =>
        new(new(_minX[slot], _minY[slot], _minZ[slot]), new(_maxX[slot], _maxY[slot], _maxZ[slot]));

    public void Anticipate(int slot)
    {
        Prefetch.Value(ref _ids[slot]);
        Prefetch.Value(ref _minX[slot]);
        Prefetch.Value(ref _minY[slot]);
        Prefetch.Value(ref _minZ[slot]);
        Prefetch.Value(ref _maxX[slot]);
        Prefetch.Value(ref _maxY[slot]);
        Prefetch.Value(ref _maxZ[slot]);
        Prefetch.Value(ref _reach[slot]);
    }

    /// <summary>Returns its slot.</summary>
    public int Append(in BoxEntry entry)
    {
        this[Count] = entry;
        return Count++;
    }

    /// <summary>Fills the slot with the last entry.</summary>
    public void RemoveAt(int slot)
    {
        Count--;
        this[slot] = this[Count];
        this[Count] = _vacant;
    }

    public void Clear()
    {
        Count = 0;
        for (var slot = 0; slot < Capacity; slot++)
        {
            this[slot] = _vacant;
        }
    }

    /// <summary>The entry that stands for all of it in its parent.</summary>
    public BoxEntry Summarize()
    {
        var min = new Vector3(Least(_minX), Least(_minY), Least(_minZ));
        var max = new Vector3(Greatest(_maxX), Greatest(_maxY), Greatest(_maxZ));
        return new(Number, new(min, max), Greatest(_reach));
    }

    /// <summary>The slot whose box would grow least by taking this one in, and of equal ones the smallest.</summary>
    [SkipLocalsInit]
    public int CheapestSlotFor(in Bounds box)
    {
        const float ShareOfSizeForgiven = 63f / 64;
        Span<float> costs = stackalloc float[Capacity];
        var least = Vector128.Create(float.PositiveInfinity);
        for (var slot = 0; slot < Count; slot += Step)
        {
            var cost = Cost(Load(_minX, slot), Load(_maxX, slot), box.Min.X, box.Max.X);
            cost += Cost(Load(_minY, slot), Load(_maxY, slot), box.Min.Y, box.Max.Y);
            cost += Cost(Load(_minZ, slot), Load(_maxZ, slot), box.Min.Z, box.Max.Z);
            cost.CopyTo(costs[slot..]);
            least = Vector128.MinNative(least, cost);
        }

        return Math.Max(0, costs[..Count].IndexOf(Lanes.Least(least)));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector128<float> Cost(Vector128<float> min, Vector128<float> max, float addedMin, float addedMax)
        {
            var grownMin = Vector128.MinNative(min, Vector128.Create(addedMin));
            var grownMax = Vector128.MaxNative(max, Vector128.Create(addedMax));
            return grownMax - grownMin - ((max - min) * ShareOfSizeForgiven);
        }
    }

    /// <summary>A bit for each slot that lies wholly outside a plane.</summary>
    public uint SlotsOutside(Vector4 plane) => SlotsWithCornerOutside(plane, plane);

    /// <summary>A bit for each slot that does not lie wholly inside a plane.</summary>
    public uint SlotsNotInside(Vector4 plane) => SlotsWithCornerOutside(plane, -plane);

    /// <summary>A bit for each slot that is farther from the eye than its reach.</summary>
    public uint SlotsOutOfReach(Vector3 eye)
    {
        var slots = 0u;
        for (var slot = 0; slot < Count; slot += Step)
        {
            var x = Gap(Load(_minX, slot), Load(_maxX, slot), eye.X);
            var y = Gap(Load(_minY, slot), Load(_maxY, slot), eye.Y);
            var z = Gap(Load(_minZ, slot), Load(_maxZ, slot), eye.Z);
            var reach = Load(_reach, slot);
            var isTooFar = Vector128.GreaterThan((x * x) + (y * y) + (z * z), reach * reach);
            slots |= isTooFar.ExtractMostSignificantBits() << slot;
        }

        return slots;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector128<float> Gap(Vector128<float> min, Vector128<float> max, float point) =>
            Vector128.ClampNative(Vector128.Create(point), min, max) - Vector128.Create(point);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Load(in Column<float> column, int slot) =>
        Vector128.LoadUnsafe(in column[0], (nuint)slot);

    private float Least(in Column<float> column)
    {
        var least = Load(column, 0);
        for (var slot = Step; slot < Count; slot += Step)
        {
            least = Vector128.MinNative(least, Load(column, slot));
        }

        return Lanes.Least(least);
    }

    private float Greatest(in Column<float> column)
    {
        var greatest = Load(column, 0);
        for (var slot = Step; slot < Count; slot += Step)
        {
            greatest = Vector128.MaxNative(greatest, Load(column, slot));
        }

        return Lanes.Greatest(greatest);
    }

    /// <summary>Tests the corner of each box that lies farthest along a direction.</summary>
    private uint SlotsWithCornerOutside(Vector4 plane, Vector4 direction)
    {
        ref readonly var x = ref direction.X > 0 ? ref _maxX : ref _minX;
        ref readonly var y = ref direction.Y > 0 ? ref _maxY : ref _minY;
        ref readonly var z = ref direction.Z > 0 ? ref _maxZ : ref _minZ;
        var normal = plane.AsVector128();
        var limit = Vector128.Create(-plane.W);
        var slots = 0u;
        for (var slot = 0; slot < Count; slot += Step)
        {
            var distance = Lanes.Dot(Load(x, slot), Load(y, slot), Load(z, slot), normal);
            slots |= Vector128.LessThan(distance, limit).ExtractMostSignificantBits() << slot;
        }

        return slots;
    }

    [InlineArray(Capacity)]
    private struct Column<T>
    {
        private T _first;
    }
}

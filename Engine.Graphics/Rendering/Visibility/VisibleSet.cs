using Engine.Core.Data;
using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Rendering.Visibility;

/// <summary>Hears of items as they come into a view and leave it. An edited item leaves and comes back.</summary>
internal interface IVisibilityListener
{
    void Entered(ItemId item);

    void Left(ItemId item);
}

/// <summary>
/// The items that one view sees, kept from frame to frame so that only the differences are passed on.
/// </summary>
internal sealed class VisibleSet(IVisibilityListener listener)
{
    // In pixels: how far what is drawn may reach beyond its bounds. Sprites snap, and lines and points have width.
    private const float SnapMargin = 2;
    private const float LineMargin = 32;

    // A skin costs so much to pose and draw that it repays a closer test than a shadow's box.
    private readonly CasterVolume _casters = new();

    private BitSet _seen = new();
    private BitSet _seenNow = new();
    private Volume? _volume;
    private Frustum _frustum;
    private long _editsSeen;
    private long _movesSeen;

    public BitSet Items => _seen;

    public Frustum Frustum => _frustum;

    /// <summary>How far outside a viewport, in clip space, a thing's bounds may lie and it still be drawn.</summary>
    public static Vector2 MarginFor(Scene scene, Vector2 viewportSize) =>
        new Vector2(2 * (scene.Items.HasLinesOrPoints ? LineMargin : SnapMargin)) / viewportSize;

    /// <summary>
    /// Whether the scene still remembers every edit since the last update. If not, call <see cref="Reset"/>.
    /// </summary>
    public bool CanFollow(Scene scene) => scene.Items.Edits.Remembers(_editsSeen);

    /// <summary>
    /// Forgets what it sees without telling the listener. The next update reports everything as entering.
    /// </summary>
    public void Reset(Scene scene)
    {
        _seen.Clear();
        _volume = null;
        _editsSeen = scene.Items.Edits.Position;
    }

    public void Update(Scene scene, View view, bool culls)
    {
        var margin = MarginFor(scene, new(view.Viewport.Width, view.Viewport.Height));
        var seenBy = scene.Poser is null ? null : view.SeenBy;
        var volume = new Volume(view.ViewMatrix, view.Projection, margin, view.Position, seenBy);
        foreach (var item in scene.Items.Edits.Since(_editsSeen))
        {
            Leave(new(item));
        }

        if (volume == _volume && culls && scene.Moves.Remembers(_movesSeen))
        {
            TestChangedItems(scene, view.Position);
        }
        else
        {
            _frustum = new(view.ViewMatrix, view.Projection, margin);
            _casters.Clear();
            if (seenBy is { } camera)
            {
                _casters.Set(new(camera.View, camera.Projection, default), view);
            }

            TestEverything(scene, view.Position, culls);
        }

        _volume = volume;
        _editsSeen = scene.Items.Edits.Position;
        _movesSeen = scene.Moves.Position;
    }

    public static bool IsWithinDistance(Scene scene, ItemId item, Vector3 eye)
    {
        var limit = scene.Items.DistanceLimitOf(item);
        return !limit.IsSet || limit.Allows(Vector3.Distance(eye, scene.Transforms.Matrices[limit.Origin].Translation));
    }

    private void TestChangedItems(Scene scene, Vector3 eye)
    {
        foreach (var item in scene.Items.Edits.Since(_editsSeen))
        {
            Test(scene, new(item), eye);
        }

        foreach (var node in scene.Moves.Since(_movesSeen))
        {
            foreach (var item in scene.Items.At(new(node)))
            {
                Test(scene, item, eye);
            }
        }
    }

    private void Test(Scene scene, ItemId item, Vector3 eye)
    {
        var isSeen = scene.Index.IsSeen(item, _frustum) && IsWithinDistance(scene, item, eye);
        if (!isSeen || (scene.Index.Posed.Contains(item) && !scene.Index.IsIn(item, _casters)))
        {
            Leave(item);
        }
        else if (!_seen.Contains(item))
        {
            _seen.Add(item);
            listener.Entered(item);
        }
    }

    private void TestEverything(Scene scene, Vector3 eye, bool culls)
    {
        _seenNow.Clear();
        if (culls)
        {
            scene.Index.FindSeen(_frustum, eye, _seenNow);
            DropSkinsThatShadeNothingInView(scene);
        }
        else
        {
            scene.Items.AddAllTo(_seenNow);
        }

        if (scene.Items.HasDistanceLimits)
        {
            DropThoseAtWrongDistance(scene, eye);
        }

        foreach (var item in _seen.Except(_seenNow))
        {
            listener.Left(new(item));
        }

        foreach (var item in _seenNow.Except(_seen))
        {
            listener.Entered(new(item));
        }

        (_seen, _seenNow) = (_seenNow, _seen);
    }

    private void DropSkinsThatShadeNothingInView(Scene scene)
    {
        foreach (var item in scene.Index.Posed.Intersect(_seenNow))
        {
            if (!scene.Index.IsIn(new(item), _casters))
            {
                _seenNow.Remove(item);
            }
        }
    }

    private void DropThoseAtWrongDistance(Scene scene, Vector3 eye)
    {
        foreach (var item in _seenNow)
        {
            if (!IsWithinDistance(scene, new(item), eye))
            {
                _seenNow.Remove(item);
            }
        }
    }

    private void Leave(ItemId item)
    {
        if (_seen.Contains(item))
        {
            _seen.Remove(item);
            listener.Left(item);
        }
    }

    private readonly record struct Volume(
        Matrix4x4 View, Matrix4x4 Projection, Vector2 Margin, Vector3 Eye, (Matrix4x4, Matrix4x4)? SeenBy);
}

using Engine.Core.Diagnostics;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Phases;
using Engine.Graphics.Rendering.Submit;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Passes;

/// <summary>Runs the passes of one camera at a time.</summary>
internal sealed class PassRunner
{
    private static readonly ClearValues _clearDepth = new(null, 1, 0);

    private readonly FrameContext _frame;
    private readonly ShadowDrawer _shadows;
    private readonly CameraPictures _pictures;
    private readonly Backdrop _backdrop;
    private readonly PassList _defaultPasses = new();

    // The camera's view of its own target, and the view that the present pass draws.
    private readonly View _camera = new();
    private readonly View _view = new();

    // What the camera sees on each set of layers that a pass draws.
    private readonly Dictionary<uint, DeviceView> _culled = [];
    private PassList _passes;
    private int _lastOffTarget;

    public PassRunner(FrameContext frame)
    {
        _frame = frame;
        _shadows = new(frame);
        _pictures = new(frame, _camera);
        _backdrop = new(frame);
        _passes = _defaultPasses;
    }

    /// <summary>Draws one camera. Returns false if its viewport has no pixels.</summary>
    /// <param name="camera">The default draws the world under the matrices that its uniforms give.</param>
    /// <param name="screen">The target of a camera that has none.</param>
    /// <param name="clearsWholeTarget">Whether it is the first to draw on the screen in this frame.</param>
    /// <param name="isOverWorld">Whether it draws over the picture of an earlier world.</param>
    public bool Draw(in ActiveCamera camera, RenderTarget screen, bool clearsWholeTarget, bool isOverWorld = false)
    {
        using var drawing = Profiler.Scope("Camera");
        try
        {
            if (!TryAim(camera, screen))
            {
                return false;
            }

            var wholeTarget = clearsWholeTarget ? new ClearValues(Color.Black, 1, 0) : default;
            var clearsDepth = camera.Camera?.ClearsDepth ?? isOverWorld;
            var viewport = clearsDepth ? _clearDepth : default;
            var hidesWorld = isOverWorld && _camera.Viewport.Contains(_camera.WholeTarget);
            var background = hidesWorld ? null : camera.Camera?.Background;
            _passes = camera.Camera?.Passes ?? _defaultPasses;
            _pictures.Start(new(wholeTarget, viewport with { Color = background }), _passes.ColorFormat);
            RunPasses();
            return true;
        }
        finally
        {
            _passes = _defaultPasses;
            _pictures.Clear();
            _shadows.Wanted.Clear();
            _culled.Clear();
            _camera.Clear();
            _view.Clear();
        }
    }

    private bool TryAim(in ActiveCamera active, RenderTarget screen)
    {
        var scene = _frame.Scene;
        var camera = active.Camera;
        var target = camera?.Target ?? screen;
        var viewport =
            camera?.PixelViewport(new(screen.Width, screen.Height)) ?? new(0, 0, target.Width, target.Height);
        if (viewport.IsEmpty)
        {
            return false;
        }

        var pose = scene.Transforms.Matrices[active.Node].ToMatrix();
        if (!Matrix4x4.Invert(pose, out var viewMatrix))
        {
            throw new GraphicsException(
                $"The camera of {active.Entity} has a scale of zero, or a position that is not a number. " +
                "Start its Transform from Transform.Identity.");
        }

        _frame.CameraNode = active.Node;
        _camera.Entity = active.Entity;
        _camera.Camera = camera;
        _camera.DrawInto(target, _frame.Cache);
        _camera.Viewport = viewport;
        _camera.LookFrom(pose.Translation, viewMatrix);
        _camera.Projection = camera?.Projection(new(viewport.Width, viewport.Height)) ?? Matrix4x4.Identity;

        // With cameras, but none for the screen, the screen is only cleared.
        _camera.Layers = camera?.Layers.Mask ?? (scene.Cameras.Active.IsEmpty ? Layers.Default.Mask : 0);
        _camera.Uniforms.OfWorld = scene.Uniforms.Root.Source;
        _camera.Uniforms.OfCamera = camera?.Uniforms;
        _camera.ApplyMatrixUniforms();
        if (_camera.Uniforms.Find(UniformNames.SnapsToPixels) is { Type: UniformType.Int, Count: 1 } snaps &&
            snaps.Rows[0].X != 0)
        {
            _camera.SnapToPixels();
        }

        return true;
    }

    private void RunPasses()
    {
        _frame.Scene.Lighting?.Supply(_camera, _shadows.Wanted);
        _frame.SceneOnDevice.Upload(_frame.Scene);
        _lastOffTarget = _passes.FindLastOffTarget();
        if (_lastOffTarget >= 0)
        {
            _pictures.UseStandIn(IsDepthRead());
        }

        if (!_passes.HasEnabled(0, _passes.Count - 1, static pass => pass is ShadowPass))
        {
            DrawShadows(hasCasters: false);
        }

        for (var place = _passes.FindNextEnabled(-1); place < _passes.Count; place = _passes.FindNextEnabled(place))
        {
            place = Run(place);
            if (place >= _lastOffTarget)
            {
                _pictures.MoveToTarget();
            }
        }

        _pictures.FinishClears();
    }

    /// <summary>Returns the place of the last pass that it ran, since some run together.</summary>
    private int Run(int place)
    {
        switch (_passes[place])
        {
            case ShadowPass:
                DrawShadows(hasCasters: true);
                break;
            case ScenePass { Target: { } target } pass:
                DrawSceneApart(pass, target);
                break;
            case ScenePass pass:
                return DrawScene(pass, place);
            case OverlayPass:
                DrawPhases(_camera.Layers, PhaseSet.Overlay, _pictures.Find(PassTarget.Color));
                break;
            case EffectPass effect:
                DrawEffect(effect, place);
                break;
        }

        return place;
    }

    private bool IsDepthRead() =>
        _passes.HasEnabled(
            0, _lastOffTarget, static pass => pass is EffectPass effect && effect.ReadsPicture(PassTarget.Depth));

    private uint LayersOf(ScenePass pass) => pass.Layers?.Mask ?? _camera.Layers;

    private DeviceView Cull(uint layers)
    {
        if (!_culled.TryGetValue(layers, out var culled))
        {
            _view.CopyFrom(_camera);
            _view.Layers = layers;
            culled = _frame.Cull(_view);
            _culled[layers] = culled;
        }

        return culled;
    }

    private void DrawShadows(bool hasCasters)
    {
        for (var place = 0; _shadows.HasWork && place < _passes.Count; place++)
        {
            if (_passes[place] is ScenePass { IsEnabled: true } pass && Cull(LayersOf(pass)).ReceivesShadows())
            {
                _shadows.Draw(_camera, hasCasters);
                return;
            }
        }
    }

    private int DrawScene(ScenePass pass, int place)
    {
        // An overlay that follows at once shares the device's pass.
        var next = _passes.FindNextEnabled(place);
        var isOverlayNext = next < _passes.Count && _passes[next] is OverlayPass;
        var takesOverlay = isOverlayNext && LayersOf(pass) == _camera.Layers && place != _lastOffTarget;
        DrawPhases(LayersOf(pass), takesOverlay ? PhaseSet.All : PhaseSet.Scene, _pictures.Find(PassTarget.Color));

        // Multisampled depth cannot be read on every backend, so it is drawn again with one sample.
        if (_pictures.HasStandIn && !_pictures.Readable.ContainsKey(PassTarget.Depth) && IsDepthRead())
        {
            var size = new Int2(_camera.Viewport.Width, _camera.Viewport.Height);
            var depth = _frame.Targets.Take(new(size, Format: null, DepthUse.Sampled));
            DrawPhases(LayersOf(pass), PhaseSet.Scene, depth, _clearDepth);
            _pictures.Readable[PassTarget.Depth] = depth.Texture;
        }

        return takesOverlay ? next : place;
    }

    private void DrawSceneApart(ScenePass pass, PassTarget description)
    {
        var target = _pictures.Take(description, DepthUse.Tested);
        DrawPhases(LayersOf(pass), PhaseSet.Scene, target, _clearDepth with { Color = pass.Background });
        _pictures.Replace(description.Name, target);
    }

    /// <summary>Draws into a pooled target, or the camera's own for null.</summary>
    private void DrawPhases(uint layers, PhaseSet phases, RenderTarget? target, ClearValues? ownClear = null)
    {
        var culled = Cull(layers);
        if (phases == PhaseSet.Overlay && culled.List.Phases[^1].Commands.IsEmpty)
        {
            return;
        }

        var clears = _pictures.Aim(_view, target);
        _view.Layers = layers;
        using var timing = _frame.Clock.Time(_view.Target.Label);
        clears = ownClear is { } own ? new(own, default) : clears;
        if ((phases & PhaseSet.Blended) != 0 && _view.Target.ColorArray.Length > 0 && culled.ReadsBackdrop())
        {
            const PhaseSet Behind = PhaseSet.Background | PhaseSet.Tree;
            _frame.Views.Draw(_frame.Scene, culled, _view, phases & Behind, clears);
            _view.Uniforms.OfPass = _backdrop.CopyFrom(_view);
            phases &= ~Behind;
            clears = default;
        }

        _frame.Views.Draw(_frame.Scene, culled, _view, phases, clears);
    }

    private void DrawEffect(EffectPass effect, int place)
    {
        using var drawing = Profiler.Scope(effect.Name);
        if (_pictures.HasStandIn)
        {
            _pictures.FinishClears();
        }

        var before = _pictures.Find(effect.Writes);
        var target = ChooseTarget(effect, place, before);
        var isFresh = target is not null && target != before;
        var ownClear = isFresh ? _clearDepth with { Color = Color.Transparent } : default;
        if (target != before && before is not null && effect.Blend != Blend.Opaque)
        {
            _pictures.Copy(before.Texture, target, ownClear);
            ownClear = default;
        }

        var clears = _pictures.Aim(_view, target);
        _view.Uniforms.OfPass = effect.Uniforms;
        try
        {
            using var timing = _frame.Clock.Time(effect.Name);
            clears = ownClear.IsEmpty ? clears : new(ownClear, default);
            _frame.Effects.Draw(_frame.SceneOnDevice, _view, effect.Program, _pictures.Readable, effect.Blend, clears);
        }
        catch (Exception error) when (CallList.IsGamesFault(error))
        {
            throw new GraphicsException(
                $"Cannot draw the {effect} of the camera of {_camera.Entity}: {error.Message}", error);
        }

        _pictures.Replace(effect.Writes, target);
    }

    /// <summary>
    /// Null for the camera's own target. A pass cannot draw into what it reads, so it may need a new one.
    /// </summary>
    private RenderTarget? ChooseTarget(EffectPass effect, int place, RenderTarget? present)
    {
        if (effect.Target is null && place >= _lastOffTarget)
        {
            return null;
        }

        var readsPresent =
            effect.ReadsPicture(effect.Writes) || (effect.Target is null && effect.ReadsPicture(PassTarget.Depth));
        if (present is not null && !readsPresent && effect.Blend != Blend.Opaque)
        {
            return present;
        }

        var isDrawnOnLater = effect.Target is null &&
            _passes.HasEnabled(place, _lastOffTarget, static pass => pass is OverlayPass or ScenePass { Target: null });
        return _pictures.Take(effect.Target, isDrawnOnLater ? DepthUse.Tested : DepthUse.None);
    }
}

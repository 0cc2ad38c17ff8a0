using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering.Submit;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Passes;

/// <summary>
/// Knows where each picture of the present camera is. The camera's own is in its target, except while later effects
/// have to read it: then it is in a pooled stand-in.
/// </summary>
internal sealed class CameraPictures(FrameContext frame, View camera)
{
    private readonly Dictionary<string, RenderTarget> _targets = [];
    private readonly Dictionary<string, Texture> _copied = [];
    private readonly View _copyView = new();

    // Clears wait for the first draw into their target, which gets them for free.
    private ViewClears _clearsOfTarget;
    private ViewClears _clearsOfStandIn;

    /// <summary>What effects can read, by sampler name.</summary>
    public Dictionary<string, Texture> Readable { get; } = [];

    /// <summary>The format of the camera's picture, and of targets that name none.</summary>
    public PixelFormat Format { get; private set; }

    public bool HasStandIn => _targets.ContainsKey(PassTarget.Color);

    /// <summary>Whether nothing has been drawn into the camera's target yet.</summary>
    public bool IsTargetUntouched { get; private set; }

    private static ShaderProgram CopyProgram => field ??= new EffectPass(
        "copy",
        "uniform sampler2D uColor; in vec2 vAt; out vec4 color; void main() { color = texture(uColor, vAt); }").Program;

    private Int2 ViewSize => new(camera.Viewport.Width, camera.Viewport.Height);

    public void Start(in ViewClears clears, PixelFormat? format)
    {
        _clearsOfTarget = clears;
        IsTargetUntouched = true;
        Format = format ?? (camera.Target.ColorArray is [var first, ..] ? first.Texture.Format : PixelFormat.Rgba8);
    }

    /// <summary>Has the camera's picture drawn into a pooled target, until <see cref="MoveToTarget"/>.</summary>
    public void UseStandIn(bool isDepthRead)
    {
        if (camera.Target.ColorArray.Length != 1)
        {
            throw new GraphicsException(
                $"The camera of {camera.Entity} has effects, which need a target with one colour attachment, and its " +
                $"{camera.Target} has {camera.Target.ColorArray.Length}. " +
                $"Give the effects to a camera that shows the result.");
        }

        var samples = camera.Target.Samples;
        var depth = isDepthRead && samples == 1 ? DepthUse.Sampled : DepthUse.Tested;
        var standIn = frame.Targets.Take(new(ViewSize, Format, depth, samples));
        var background = _clearsOfTarget.Viewport.Color;
        _clearsOfTarget = _clearsOfTarget with { Viewport = _clearsOfTarget.Viewport with { Color = null } };
        _clearsOfStandIn = new(new(background, 1, 0), default);
        if (background is null)
        {
            CopyWhatTargetShows(standIn);
        }

        Replace(PassTarget.Color, standIn);
        if (standIn.DepthTexture is { } sampled)
        {
            Readable[PassTarget.Depth] = sampled;
        }
    }

    /// <summary>Null if nothing has drawn it, or if it is the camera's own and is in its target.</summary>
    public RenderTarget? Find(string name) => _targets.GetValueOrDefault(name);

    public RenderTarget Take(PassTarget? target, DepthUse depth) =>
        frame.Targets.Take(new(target?.SizeFor(camera.Viewport) ?? ViewSize, target?.Format ?? Format, depth));

    /// <summary>Makes a target the one that a name reads, and gives the last back to the pool.</summary>
    public void Replace(string name, RenderTarget? target)
    {
        // One whose depth is read must stay as it is.
        if (_targets.Remove(name, out var before) && before != target && before.DepthTexture is null)
        {
            frame.Targets.Return(before);
        }

        Readable.Remove(name);
        if (target is not null)
        {
            _targets[name] = target;
            Readable[name] = target.Texture;
        }
    }

    /// <summary>
    /// Points a view at a pooled target, or at the camera's own for null, and returns what it must clear.
    /// </summary>
    public ViewClears Aim(View view, RenderTarget? target)
    {
        view.CopyFrom(camera);
        ViewClears clears = default;
        if (target is null)
        {
            (clears, _clearsOfTarget) = (_clearsOfTarget, clears);
            IsTargetUntouched = false;
            return clears;
        }

        view.DrawInto(target, frame.Cache);
        view.StandsFor = camera.Viewport;
        if (target == Find(PassTarget.Color))
        {
            (clears, _clearsOfStandIn) = (_clearsOfStandIn, clears);
        }

        return clears;
    }

    /// <summary>Does the clears that still wait on the camera's picture, wherever that is.</summary>
    public void FinishClears()
    {
        if (HasStandIn ? _clearsOfStandIn != default : IsTargetUntouched)
        {
            ClearOnly(Find(PassTarget.Color));
        }
    }

    /// <summary>Draws one picture over all of a pooled target, or of the camera's viewport for null.</summary>
    public void Copy(Texture source, RenderTarget? target, in ClearValues alsoClears = default)
    {
        var clears = Aim(_copyView, target);
        _copied[PassTarget.Color] = source;
        clears = alsoClears.IsEmpty ? clears : clears with { WholeTarget = alsoClears };
        frame.Effects.Draw(frame.SceneOnDevice, _copyView, CopyProgram, _copied, Blend.Opaque, clears);
    }

    /// <summary>Ends the use of a stand-in.</summary>
    public void MoveToTarget()
    {
        if (Find(PassTarget.Color) is { } standIn)
        {
            FinishClears();
            Copy(standIn.Texture, null);
            Replace(PassTarget.Color, null);
        }
    }

    public void Clear()
    {
        _targets.Clear();
        _copied.Clear();
        _copyView.Clear();
        Readable.Clear();
        frame.Targets.ReturnAll();
    }

    private void ClearOnly(RenderTarget? target)
    {
        var clears = Aim(_copyView, target);
        try
        {
            frame.Pass.Start(frame.SceneOnDevice, _copyView, clears);
            frame.Pass.Finish(_copyView);
        }
        finally
        {
            frame.Pass.Close();
        }
    }

    // A camera with no background draws over what is there. A multisampled stand-in cannot be blitted to, hence two
    // steps.
    private void CopyWhatTargetShows(RenderTarget standIn)
    {
        ClearOnly(null);
        var copy = Take(null, DepthUse.None);
        var from =
            new TextureRegion(camera.Viewport, camera.Target.ColorArray[0].Layer, camera.Target.ColorArray[0].Level);
        var to = new TextureRegion(new(0, 0, copy.Width, copy.Height));
        var copyOnDevice = TargetMirror.Sync(copy, frame.Cache).Colors[0].Texture;
        frame.Cache.Device.Blit(
            camera.TargetOnDevice.Colors[0].Texture, from, copyOnDevice, to, Filter.Nearest, flipsRows: false);
        Copy(copy.Texture, standIn);
        frame.Targets.Return(copy);
    }
}

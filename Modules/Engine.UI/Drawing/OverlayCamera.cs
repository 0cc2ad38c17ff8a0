namespace Engine.UI;

/// <summary>Has the UI drawn once, over everything, whatever cameras the game has.</summary>
internal sealed class OverlayCamera
{
    private static readonly Layers _layer = Layers.Of(31);

    private readonly QueryDescription _cameras = new QueryDescription().WithAll<Camera>();
    private readonly Camera _camera = Camera.Orthographic(1);
    private readonly Entity _entity;
    private readonly Entity _canvas;
    private float _screenScale;

    public OverlayCamera(Entity canvas)
    {
        _camera.Order = int.MaxValue;
        _camera.Background = null;
        _camera.ClearsDepth = false;
        _camera.Layers = _layer;
        _canvas = canvas;
        _entity = canvas.World.Create(new Name("ui camera"), _camera, Transform.Identity, new NotSaved());
        _entity.SetEnabled(false);
    }

    public void Update(bool hasWidgets, float screenScale)
    {
        // A world with no camera is drawn once anyway, and would no longer be if it got one.
        var isNeeded = hasWidgets && KeepOthersOffTheLayer();
        Parts.Show(_entity, isNeeded);
        Parts.Update(_canvas, isNeeded ? _layer : Layers.Default);
        if (screenScale != _screenScale)
        {
            // The UI works in pixels, so it undoes the scale that the app gives to screen placements.
            _screenScale = screenScale;
            _camera.Uniforms.Set("uScreenScale", screenScale);
            _canvas.Set(Transform.Identity.Scaled(1 / screenScale));
        }
    }

    /// <summary>Returns whether there is another active camera.</summary>
    private bool KeepOthersOffTheLayer()
    {
        var isThereAnother = false;
        foreach (var chunk in _canvas.World.Chunks(_cameras))
        {
            var cameras = chunk.Read<Camera>();
            for (var i = 0; i < cameras.Length; i++)
            {
                if (cameras[i] != _camera)
                {
                    cameras[i].Layers = new(cameras[i].Layers.Mask & ~_layer.Mask);
                    isThereAnother |= chunk.EntityAt(i).IsActive;
                }
            }
        }

        return isThereAnother;
    }
}

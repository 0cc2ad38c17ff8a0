using Engine.Core.Data;
using Engine.Core.Diagnostics;
using Engine.Core.Ecs;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Passes;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shaders.Glsl;

namespace Engine.Graphics.Rendering.Tools;

/// <summary>
/// Puts edited programs in the place of a world's own, once they have been seen to compile and to draw it.
/// </summary>
internal sealed class ShaderReloader(Renderer renderer, World world) : IDisposable
{
    private const int KeptVersions = 4;

    private readonly Dictionary<ShaderProgram, EditableProgram> _programs = [];
    private readonly HashSet<ShaderProgram> _inUse = [];
    private readonly SourcePoller _poller = new();
    private long _sceneVersion;

    /// <summary>The programs that the world uses, and those that were edited.</summary>
    public IReadOnlyCollection<EditableProgram> Programs
    {
        get
        {
            FollowScene();
            return _programs.Values;
        }
    }

    /// <summary>Takes in what has changed on disk. Call it between frames.</summary>
    public void Update()
    {
        if (_poller.TakeChanges() is not { } changes)
        {
            return;
        }

        FollowScene();
        if (changes.Count > 0)
        {
            Reload(changes);
        }
    }

    /// <summary>
    /// Builds a program from its texts as they are now. A failure leaves it as it was, with its error set.
    /// </summary>
    public void Rebuild(EditableProgram edited)
    {
        var program = edited.Program;
        var good = edited.Program.Linked;
        try
        {
            var linked = edited.Link();

            // Entities that are out of view, or yet to come, would not compile it in the dry run.
            renderer.Activate();
            var description = linked.Translate(
                renderer.Device.Dialect,
                LinkedProgram.AlwaysPerInstance(linked.Interface),
                linked.Outputs.Keys.LastOrDefault() + 1).Description;
            renderer.Device.CreateProgram(description).Dispose();
            program.Linked = linked;
            renderer.DryRun(world);
            edited.Replaced.Add(good);
            if (edited.Replaced.Count > KeptVersions)
            {
                // The first stays, as the version that the game was written for.
                edited.Replaced.RemoveAt(1);
            }

            edited.Error = null;
        }
        catch (Exception error) when (error is GraphicsException or ArgumentException or InvalidOperationException)
        {
            program.Linked = good;
            Fail(edited, error);
        }

        WatchFiles();
    }

    /// <summary>If the error is about an edited program, goes back to its version before that edit.</summary>
    public bool TryUndoCauseOf(GraphicsException error)
    {
        var edited = _programs.Values.FirstOrDefault(
            edited =>
                edited.Replaced.Count > 0 &&
                error.Message.Contains($"program \"{edited.Program.Label}\"", StringComparison.OrdinalIgnoreCase));
        if (edited is not null)
        {
            edited.Program.Linked = edited.Replaced[^1];
            edited.Replaced.RemoveAt(edited.Replaced.Count - 1);
            Fail(edited, error);
        }

        return edited is not null;
    }

    public void Dispose() => _poller.Dispose();

    private static void Fail(EditableProgram edited, Exception error)
    {
        edited.Error = error.Message;
        Log.Write(LogLevel.Error, $"Program \"{edited.Program.Label}\" keeps its last good version. {error.Message}");
    }

    private void Reload(Dictionary<SourceFile, string?> changes)
    {
        foreach (var edited in _programs.Values.Where(edited => edited.Files.Exists(changes.ContainsKey)))
        {
            // The disk wins over edits made elsewhere.
            for (var i = 0; i < edited.Files.Count; i++)
            {
                edited.Files[i] = edited.Files[i] with
                {
                    Text = changes.GetValueOrDefault(edited.Files[i], edited.Files[i].Text),
                    Draft = null,
                };
            }

            Rebuild(edited);
        }
    }

    private void FollowScene()
    {
        var scene = Scene.Of(world);
        if (_sceneVersion == scene.Batches.Version && !HasNewEffects(scene))
        {
            return;
        }

        _sceneVersion = scene.Batches.Version;
        _inUse.Clear();
        var hasChanged = false;
        var effects = scene.Cameras.Active.ToArray().SelectMany(active => active.Camera.Passes).OfType<EffectPass>();
        var ofBatches = scene.Batches.All.Select(batch => batch.State.Use?.Program);
        foreach (var program in ofBatches.Concat(effects.Select(effect => effect.Program)))
        {
            if (program is not null && _inUse.Add(program) && !_programs.ContainsKey(program))
            {
                _programs[program] = new(program);
                hasChanged = true;
            }
        }

        foreach (var (program, edited) in _programs)
        {
            hasChanged |=
                !_inUse.Contains(program) && edited is { Replaced.Count: 0, Error: null } && _programs.Remove(program);
        }

        if (hasChanged)
        {
            WatchFiles();
        }
    }

    private bool HasNewEffects(Scene scene)
    {
        foreach (var active in scene.Cameras.Active)
        {
            var passes = active.Camera.Passes;
            for (var i = 0; i < passes.Count; i++)
            {
                if (passes[i] is EffectPass effect && !_inUse.Contains(effect.Program))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private void WatchFiles() =>
        _poller.Watch(
            [.. _programs.Values.SelectMany(edited => edited.Files).Where(file => file.Assets is FolderAssetSource)]);
}

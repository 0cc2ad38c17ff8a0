using Engine.Core.Hierarchy;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Rendering.Phases;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Rendering.Submit;
using Engine.Graphics.Shapes;

namespace Engine.Inspector.Entities;

/// <summary>What becomes of one of a node's shapes. Item is null when the node draws nothing.</summary>
internal sealed record DrawReport(string Title, ItemId? Item, PartKey? Part, List<string> Findings);

/// <summary>Says why a node is or is not drawn, and batched, from the draw lists of a dry run.</summary>
internal sealed class DrawDiagnosis(Node node, Renderer renderer)
{
    private const int MaxReports = 12;

    private readonly Scene _scene = Scene.Of(node.World);

    public List<DrawReport> Run()
    {
        try
        {
            return Diagnose();
        }
        catch (Exception error) when (error is GraphicsException or ObjectDisposedException)
        {
            // A game may leave its world unfit to draw between frames, and mend it in its next update.
            return
            [
                new(
                    "What it passes down",
                    null,
                    null,
                    [$"The world cannot be drawn as it stands between frames. {error.Message}"]),
            ];
        }
    }

    private static List<string> Differences(Batch one, Batch other)
    {
        var a = one.State;
        var b = other.State;
        var isSameProgram = a.Use == b.Use;
        (bool Differs, string What)[] parts =
        [
            (one.Shape != other.Shape, "shape (equal shapes must be the same object)"),
            (!isSameProgram, "program"),
            (isSameProgram && !one.Textures.Equals(other.Textures), "textures"),
            (one.Order != other.Order, "draw order"),
            (a.IsMirrored != b.IsMirrored, "mirroring (a negative scale)"),
            (isSameProgram && a.FromView != b.FromView, "which uniforms the camera supplies"),
        ];
        var unshared = a.Use!.Interface.Uniforms.Where((_, i) => isSameProgram && a.SharedRows[i] != b.SharedRows[i]);
        return
        [
            .. parts.Where(part => part.Differs).Select(part => part.What),
            .. Origins.Differences(a.Render.Table, b.Render.Table).Select(item => $"state {item}"),
            .. unshared.Select(uniform => $"uniform {uniform.Name}, which cannot be per instance"),
        ];
    }

    private static string WhyApart(Batch batch, View view)
    {
        if (view.Target.DepthFormat is null)
        {
            return "a target with no depth is drawn in tree order, and other draws lie between them";
        }

        if (batch.Order == DrawOrder.BackToFront)
        {
            return "both are sorted by distance, and other draws lie between them";
        }

        return batch.IsOpaque
            ? "a clear or a draw that is not opaque lies between them in the tree"
            : "draws that are not opaque keep their order, and other draws lie between them";
    }

    private List<DrawReport> Diagnose()
    {
        _scene.Update();
        var reports = ListItems().Take(MaxReports).ToList();
        if (reports.Count == 0)
        {
            return [new("What it passes down", null, null, [WhyNothing()])];
        }

        // A view may be drawn in several passes, each with the whole of its list at hand.
        HashSet<DeviceView> explained = [];
        renderer.DryRun(node.World, (view, onDevice, _) =>
        {
            if (!view.IsShadow && explained.Add(onDevice))
            {
                reports.ForEach(report => Explain(report, view, onDevice.List));
            }
        });
        return reports;
    }

    private List<DrawReport> ListItems()
    {
        List<ItemId> items = [];
        foreach (var item in _scene.Items.At(new(node.Id)))
        {
            if (_scene.Items.BatchOf(item).Shape is not null)
            {
                items.Add(item);
            }
        }

        var emitted = items.FindAll(item => _scene.Items.PartOf(item).Exists);
        return items.ConvertAll(item =>
        {
            if (!emitted.Contains(item))
            {
                return new DrawReport($"{_scene.Items.BatchOf(item).Shape}", item, null, []);
            }

            var key = _scene.Parts[_scene.Items.PartOf(item)].Kind.Key;
            return new(
                $"{_scene.NameOfEmitter(key.Emitter)} part {emitted.IndexOf(item) + 1} of {emitted.Count}",
                item,
                key,
                []);
        });
    }

    private string WhyNothing()
    {
        if (node.IsWorld)
        {
            return "Every root entity inherits these.";
        }

        return node.Lineage.FirstOrDefault(holder => !holder.Entity.IsEnabled) is { IsWorld: false } disabled
            ? $"Not drawn: {(disabled == node ? "it" : $"its ancestor {disabled.Title}")} is disabled."
            : $"Not drawn: it has no {nameof(Shape)}, and no component that makes one.";
    }

    private void Explain(DrawReport report, View view, DrawList list)
    {
        var item = report.Item!.Value;
        var batch = _scene.Items.BatchOf(item);
        var camera = view.Entity.IsAlive ? $"the camera of {view.Entity}" : "the default view";
        if (WhyHidden(item, view, list) is { } reason)
        {
            report.Findings.Add($"Not drawn by {camera}: {reason}.");
            return;
        }

        var commands = list.Phases.ToArray()
            .SelectMany(phase => phase.Commands.ToArray().Select(command => (Phase: phase, Command: command)))
            .Where(listed => listed.Command.Batch.Shape is not null)
            .ToList();
        var own = commands.FindIndex(listed => Holds(listed.Phase, listed.Command, batch));
        if (commands[own].Command.Count > 1)
        {
            report.Findings.Add($"Drawn by {camera}, in one batch of {commands[own].Command.Count} instances.");
            return;
        }

        commands.RemoveAt(own);
        report.Findings.Add($"Drawn by {camera}, in a draw call of its own.");
        report.Findings.Add($"Not batched: {WhyAlone(batch, commands.Select(listed => listed.Command), view)}.");
    }

    private bool Holds(RenderPhase phase, in DrawCommand command, Batch batch)
    {
        var words = phase.Tables[command.Table].Words;
        for (var i = 0;
            command.Batch.Shape == batch.Shape && command.Batch.State.Equals(batch.State) && i < command.Count;
            i++)
        {
            if (InstanceTable.NodeOf(words[command.FirstWord + (i * command.Layout.Width)]) == node.Id)
            {
                return true;
            }
        }

        return false;
    }

    private string? WhyHidden(ItemId item, View view, DrawList list)
    {
        var batch = _scene.Items.BatchOf(item);
        if (!batch.IsDrawnBy(view.Layers, isShadow: false))
        {
            return $"it is on layers 0x{batch.Key.Audience.Layers:X}, and that draws 0x{view.Layers:X}";
        }

        if (list.Shows(item))
        {
            return WhyInvisible(batch, view);
        }

        var limit = _scene.Items.DistanceLimitOf(item);
        var distance = Vector3.Distance(view.Position, _scene.Transforms.Matrices[limit.Origin].Translation);
        return limit.IsSet && !limit.Allows(distance)
            ? $"it is {distance:0.##} away, and is drawn from {limit.Min} to {limit.Max}"
            : "its bounds are outside the view, so it is culled";
    }

    private string? WhyInvisible(Batch batch, View view)
    {
        var matrix = _scene.Transforms.Matrices[node.Id].ToMatrix();
        var shape = batch.Shape!;
        var state = batch.State.Render;
        (bool Holds, string Reason)[] causes =
        [
            (!float.IsFinite(Vector4.Sum(matrix.X + matrix.Y + matrix.Z + matrix.W)),
                "its world matrix holds something that is not a number"),
            ((matrix.X, matrix.Y, matrix.Z) == default,
                "it, or an ancestor, has a scale of zero. Start from Transform.Identity"),
            (shape.VertexCount == 0 || shape.InstanceCount == 0, "its shape has no vertices or no instances"),
            (state.Pipeline.Cull == CullMode.Both && shape.Primitive.Traits.HasFaces, "its state culls both faces"),
            (view.ScissorOf(state.Table).IsEmpty, "its scissor and viewport leave no pixel"),
            (state.Pipeline is { DepthTest: true, DepthFunction: CompareFunction.Never },
                "its depth test never passes"),
        ];
        return causes.FirstOrDefault(cause => cause.Holds).Reason;
    }

    private string WhyAlone(Batch batch, IEnumerable<DrawCommand> others, View view)
    {
        if (!renderer.IsBatching)
        {
            return "batching is switched off";
        }

        var nearest = others
            .Select(other => (Command: other, Differences: Differences(batch, other.Batch)))
            .OrderBy(pair => pair.Differences.Count)
            .FirstOrDefault();
        if (nearest.Differences is null)
        {
            return "nothing else is drawn there";
        }

        var other = new Node(node.World, _scene.Items[nearest.Command.Sample].Node).Title;
        return nearest.Differences.Count > 0
            ? $"the most alike is {other}, which differs in {string.Join("; ", nearest.Differences)}"
            : $"{other} is alike, but {WhyApart(batch, view)}";
    }
}

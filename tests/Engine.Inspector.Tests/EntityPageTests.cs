using System.Net;
using System.Text.Json.Nodes;
using static Engine.Inspector.Tests.InspectedGame;

namespace Engine.Inspector.Tests;

public class EntityPageTests
{
    private record struct Stats(int Health, Stance Stance, Vector2? Goal, Int2 Cell)
    {
        public readonly int Broken => throw new InvalidOperationException($"not at {Health}");
    }

    private enum Stance { Standing, Crouching }

    [Fact]
    public void TheTreeIsPagedAndSearchedAtAHundredThousand() => Run(game =>
    {
        var crowd = game.World.Create(new Name("crowd"));
        for (var i = 0; i < 100_000; i++)
        {
            game.World.Create(new Name($"person {i}")).SetParent(crowd);
        }

        Assert.Equal(["eye", "crowd"], game.Get("entities")["rows"].Each("name"));
        var page = game.Get($"entities?parent={KeyOf(crowd)}&skip=99700");
        Assert.Equal(100_000, (int)page["total"]);
        Assert.Equal(Enumerable.Range(99_700, 200).Select(i => $"person {i}"), page["rows"].Each("name"));
        Assert.Equal(11, (int)game.Get("entities?search=SON 9999")["total"]);
        Assert.Equal(["eye"], game.Get("entities?search=camera")["rows"].Each("name"));
        Assert.Equal(["crowd"], game.Get($"entities?search=%23{crowd.Id}")["rows"].Each("name"));
    });

    [Fact]
    public void AnyComponentIsEditedAndBadValuesChangeNothing() => Run(game =>
    {
        var entity = game.World.Create(game.Square, Color.Red, Transform.Identity, new Stats(), new StateTable());
        object Edit(Type type, string path, string value, Entity? of = null) =>
            new { key = KeyOf(of ?? entity), path = $"{type}{path}", value };

        game.Post("entity/field", Edit(typeof(Stats), "/Health", "7"));
        game.Post("entity/field", Edit(typeof(Stats), "/Stance", "Crouching"));
        game.Post("entity/field", Edit(typeof(Stats), "/Goal", "1, 2.5"));
        game.Post("entity/field", Edit(typeof(Stats), "/Cell/Y", "-3"));
        Assert.Equal(new Stats(7, Stance.Crouching, new(1, 2.5f), new(0, -3)), entity.Read<Stats>());
        var fields = game.Get($"entity?key={KeyOf(entity)}")["fields"].With("name", "Stats")["children"];
        Assert.Equal(
            ("1, 2.5", "(not at 7)"),
            ((string)fields.With("name", "Goal")["value"], (string)fields.With("name", "Broken")["value"]));

        game.Post("entity/field", Edit(typeof(Color), "", "0, 1, 0, 1"));
        game.Post("entity/field", Edit(typeof(Transform), "/Position", "0.5, 0, 0"));
        game.Post("entity/field", Edit(typeof(Camera), "/Background", "0, 0, 1, 1", game.Eye));
        game.Post("entity/field", Edit(typeof(StateTable), "/Blend", "Additive"));
        game.Draw().Shows(50, 32, Color.Cyan).Shows(20, 32, Color.Blue);

        Assert.Contains(
            "3 numbers",
            game.Refused("entity/field", Edit(typeof(Transform), "/Position", "1, 2")),
            StringComparison.Ordinal);
        Assert.Contains(
            "finite",
            game.Refused("entity/field", Edit(typeof(Transform), "/Position", "1, NaN, 0")),
            StringComparison.Ordinal);
        Assert.Contains(
            "read-only",
            game.Refused("entity/field", Edit(typeof(Transform), "/Forward", "1, 0, 0")),
            StringComparison.Ordinal);
        Assert.Contains(
            "positive",
            game.Refused("entity/field", Edit(typeof(StateTable), "/LineWidth", "-1")),
            StringComparison.Ordinal);
        Assert.Contains(
            "Crouching", game.Refused("entity/field", Edit(typeof(Stats), "/Stance", "9")), StringComparison.Ordinal);
        Assert.Contains(
            "no member",
            game.Refused("entity/field", Edit(typeof(Shape), "/Indices/Label", "x")),
            StringComparison.Ordinal);
        Assert.Contains(
            "scale of zero",
            game.Refused("entity/field", Edit(typeof(Transform), "/Scale", "0, 0, 0", game.Eye)),
            StringComparison.Ordinal);
        game.Draw().Shows(50, 32, Color.Cyan).Shows(20, 32, Color.Blue);

        game.Post("entity/field", Edit(typeof(StateTable), "/Blend", "(unset)"));
        game.Draw().Shows(50, 32, Color.Green);
        game.Post("entity/enabled", new { key = KeyOf(entity), enabled = "false" });
        game.Draw().Shows(50, 32, Color.Blue);

        var stale = new { key = KeyOf(entity), enabled = "false" };
        entity.Destroy();
        var successor = game.World.Create();
        game.Refused("entity/enabled", stale, HttpStatusCode.NotFound);
        Assert.True(successor.IsEnabled && successor.Id == entity.Id);
    });

    [Fact]
    public void UniformsAreEditedUnlessTheWorldNeedsThem() => Run(game =>
    {
        var material = new Material(
            new("tinted", Vertex, "uniform vec3 uTint;\nvoid main() { gl_FragColor = vec4(uTint, 1.0); }"));
        material.Uniforms.Set("uTint", Vector3.UnitX);
        var key = KeyOf(game.World.Create(game.Square, material));
        game.Post("entity/field", new { key, path = $"{typeof(Material)}/Uniforms/uTint", value = "0, 1, 1" });
        Assert.Contains(
            "nothing sets uniform",
            game.Refused("entity/field", new { key, path = $"{typeof(Material)}/Uniforms/IsEnabled", value = "false" }),
            StringComparison.Ordinal);
        game.Draw().Shows(Color.Cyan);
    });

    [Fact]
    public void EachInheritedValueNamesItsAncestor() => Run(game =>
    {
        var material = new Material(new(
            "sum",
            Vertex,
            "uniform vec4 uBaseColor;\nuniform float uA, uB, uC = 0.25;\nvoid main() { gl_FragColor = uBaseColor * " +
            "uA * uB * uC; }"))
        { State = new() { DepthWrite = false } };
        game.World.Uniforms.Set("uA", 1f).Set("uB", 2f);
        var top = game.World.Create(
            new Name("top"), material, Color.Red, new StateTable { Cull = CullMode.Front, LineWidth = 1 });
        var middle = game.World.Create(
            new Name("middle"), new Uniforms().Set("uB", 3f).Set("uSpare", 4), new StateTable { Cull = CullMode.None })
            .SetParent(top);
        var leaf = game.World.Create(new Name("leaf"), game.Square).SetParent(middle);

        var draw = game.Get($"entity?key={KeyOf(leaf)}")["draws"][0];
        static string From(JsonNode origin) => $"{origin["node"]?["title"]} {origin["through"]}".Trim();
        string Shown(string table, string name) =>
            $"{draw[table].With("name", name)["value"]} from " +
            $"{string.Join(" over ", draw[table].With("name", name)["origins"].AsArray().Select(From))}";

        Assert.Equal("1 from the world Uniforms", Shown("uniforms", "uA"));
        Assert.Equal($"3 from {middle} Uniforms over the world Uniforms", Shown("uniforms", "uB"));
        Assert.Equal("0.25 from the shader's initialiser", Shown("uniforms", "uC"));
        Assert.Equal($"1, 0, 0, 1 from {top} Color", Shown("uniforms", "uBaseColor"));
        Assert.Equal("not read", (string)draw["uniforms"].With("name", "uSpare")["note"]);
        Assert.Equal($"None from {middle} StateTable over {top} StateTable", Shown("state", "Cull"));
        Assert.Equal($"false from {top} Material", Shown("state", "DepthWrite"));
        Assert.Equal($"sum from {top} Material", Shown("state", "Program"));
        Assert.Equal("Opaque from default", Shown("state", "Blend"));
    });

    [Fact]
    public void ItSaysWhyAnEntityIsNotDrawnOrNotBatched() => Run(game =>
    {
        var world = game.World;
        var square = game.Square;
        void Says(string expected, Entity entity) =>
            Assert.Contains(
                expected,
                string.Join(' ', game.Get($"entity?key={KeyOf(entity)}")["draws"][0]["findings"].Each()),
                StringComparison.Ordinal);

        var first = world.Create(square, Color.Red);
        var off = world.Create(new Name("off")).SetEnabled(false);
        Says("nothing else is drawn", first);
        Says("one batch of 2", world.Create(square, Color.Blue));
        Says($"its ancestor {off} is disabled", world.Create(square).SetParent(off));
        Says("no Shape", game.Eye);
        Says("outside the view", world.Create(square, Transform.At(9, 0)));
        Says("layers 0x8", world.Create(square, Layers.Of(3)));
        Says("differs in shape", world.Create(Shape.Rectangle(1, 1)));
        Says("differs in state Cull.", world.Create(square, new StateTable { Cull = CullMode.None }));
        Says("differs in mirroring", world.Create(square, Transform.Identity.Scaled(-1, 1, 1)));
        Says("scale of zero", world.Create(square, Transform.Identity.Scaled(0)));
        Says("culls both faces", world.Create(square, new StateTable { Cull = CullMode.Both }));

        var blended = world.Create(square, new StateTable { Blend = Blend.Alpha });
        Says("lies between them in the tree", world.Create(square));
        world.Create(square, new StateTable { Blend = Blend.Alpha });
        Says("not opaque keep their order", blended);
        game.Post("status", new { paused = "false", batching = "false" });
        Says("switched off", first);

        game.App.OnUpdate(_ => game.Eye.Set(Transform.Identity)).FrameDrawn += () => game.Eye.Set(default(Transform));
        Says("cannot be drawn as it stands", first);
    });

    [Fact]
    public void TheTreePrintsAsText()
    {
        using var world = new World();
        var ship = world.Create(new Name("ship"), Color.Red);
        var dock = world.Create();
        var gun = world.Create(new Name("gun\nport"), new Layers(4)).SetParent(ship).SetEnabled(false).AddParent(dock);
        using StringWriter plain = new() { NewLine = "\n" }, full = new();
        world.PrintTree(plain);
        world.PrintTree(full, withValues: true);
        Assert.Equal(
            $"{ship} [Color]\n  entity {gun.Id} \"gun\\u000aport\" (disabled) [Layers]\n{dock} []\n  entity " +
            $"{gun.Id} \"gun\\u000aport\" (disabled) (shared) [Layers]\n",
            plain.ToString());
        Assert.Contains("    - Layers.Mask = 4", full.ToString(), StringComparison.Ordinal);
    }
}

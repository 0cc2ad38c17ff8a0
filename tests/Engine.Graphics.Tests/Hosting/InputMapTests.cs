using Engine.Graphics.Hosting;

namespace Engine.Graphics.Tests.Hosting;

public class InputMapTests
{
    private readonly TurnCounter _turns = new();
    private readonly Input _input;

    public InputMapTests() => _input = new(_turns);

    [Fact]
    public void EachPlayerHasAPadAndASecondBindingAddsNoPress()
    {
        var first = _input.AddMap().AddAction("jump", Key.Space, GamepadButton.South);
        var second = _input.AddMap(gamepad: 1).AddAction("jump", GamepadButton.South);
        _input.Simulate(Key.Space, isDown: true);
        Assert.Equal((true, false), (first.WasPressed, second.WasPressed));
        _turns.EndFrame();
        _input.Gamepads[0].Simulate(GamepadButton.South, isDown: true);
        Assert.Equal((false, false), (first.WasPressed, second.IsDown));
        _input.Gamepads[1].Simulate(GamepadButton.South, isDown: true);
        _input.Gamepads[1].SimulateConnection(isConnected: false);
        Assert.Equal((true, true, false), (second.WasPressed, second.WasReleased, second.IsDown));
    }

    [Fact]
    public void SticksAxesAndTheWheelGiveValues()
    {
        var map = _input.AddMap();
        var move = map.AddStick("move", StickBinding.Wasd, StickBinding.LeftStick);
        var zoom = map.AddAxis("zoom", [InputBinding.Negative(MouseAxis.WheelY)], [Key.Z]);
        _input.Simulate(Key.W, isDown: true);
        _input.Gamepad.Simulate(GamepadAxis.LeftX, -1);
        _input.SimulateWheel(new(0, -3));
        Assert.InRange(Vector2.Distance(new(-0.7071f, 0.7071f), move.Value), 0, 1e-4f);
        Assert.Equal((-3, true, false), (zoom.Value, zoom.Negative.WasPressed, zoom.Negative.IsDown));
        map.IsEnabled = false;
        Assert.Equal((Vector2.Zero, 0), (move.Value, zoom.Value));
    }

    [Fact]
    public void ATriggerThatJittersIsPressedOnce()
    {
        var fire = _input.AddMap().AddAction("fire", InputBinding.Positive(GamepadAxis.RightTrigger));
        var presses = 0;
        foreach (var pull in new[] { 0.3f, 0.52f, 0.48f, 0.52f, 0.47f, 0.9f, 0 })
        {
            _input.Gamepad.Simulate(GamepadAxis.RightTrigger, pull);
            presses += fire.WasPressed ? 1 : 0;
            _turns.EndFrame();
        }

        Assert.Equal(1, presses);
    }

    [Fact]
    public void RebindingReplacesOneSideAndSwallowsThePress()
    {
        var jump = _input.AddMap().AddAction("jump", Key.Space, GamepadButton.South);
        var ends = 0;
        jump.Rebind(() => ends++);
        _input.Simulate(Key.Escape, isDown: true);
        jump.Rebind(() => ends++);
        _input.Gamepads[1].Simulate(GamepadButton.North, isDown: true);
        _input.Simulate(Key.J, isDown: true);
        Assert.Equal([Key.J, GamepadButton.South], jump.Bindings);
        Assert.Equal(2, ends);
        Assert.False(jump.IsRebinding || jump.WasPressed || _input.WasPressed(Key.Escape));
        jump.Reset();
        Assert.Equal([Key.Space, GamepadButton.South], jump.Bindings);
    }

    [Fact]
    public void BindingsSurviveAFile()
    {
        using var folder = new TempFolder();
        InputBinding[] chosen =
        [
            Key.Left, MouseButton.Left, GamepadButton.Left,
            InputBinding.Positive(MouseAxis.WheelY), InputBinding.Negative(GamepadAxis.RightX),
        ];
        var saved = _input.AddMap();
        saved.AddAction("sauté \"high\"", chosen);
        saved.Save(folder["keys.json"]);
        var loaded = _input.AddMap();
        loaded.AddAction("sauté \"high\"");
        loaded.AddAction("newer", Key.N);
        loaded.Load(folder["keys.json"]);
        Assert.Equal(chosen, loaded["sauté \"high\""].Bindings);
        Assert.Equal([Key.N], loaded["newer"].Bindings);
    }

    // BindingsVersion1.json stands for the files that players have, and names every binding. Never change it.
    [Fact]
    public void TheFirstVersionOfTheFileStillLoads()
    {
        using var folder = new TempFolder();
        var path = Path.Combine(AppContext.BaseDirectory, "Hosting", "BindingsVersion1.json");
        var map = _input.AddMap();
        var jump = map.AddAction("sauté");
        var everything = map.AddAction("everything");
        map.AddAxis("turn", [Key.Q], [Key.E]);
        map.Load(path);
        Assert.Equal([Key.Space, GamepadButton.South], jump.Bindings);
        Assert.Equal([InputBinding.Negative(GamepadAxis.LeftX)], map["turn.negative"].Bindings);
        Assert.Empty(map["turn.positive"].Bindings);
        Assert.Equal(146, everything.Bindings.Distinct().Count());
        map.Save(folder["keys.json"]);
        Assert.Equal(File.ReadAllText(path).ReplaceLineEndings("\n"), File.ReadAllText(folder["keys.json"]));
    }

    [Theory, InlineData("utf-8"), InlineData("utf-16"), InlineData("utf-16BE")]
    public void AFileEditedByHandLoads(string encoding)
    {
        using var folder = new TempFolder();
        var text = "// Mine\r\n" + WithActions("""{ "sauté": ["key.j",], }""");
        File.WriteAllText(folder["keys.json"], text, System.Text.Encoding.GetEncoding(encoding));
        var map = _input.AddMap();
        map.AddAction("sauté");
        map.Load(folder["keys.json"]);
        Assert.Equal([Key.J], map["sauté"].Bindings);
    }

    [Theory]
    [InlineData("""{ "jump": ["Key.J"], "duck": ["Key.Nope"] }""", "Key.Nope")]
    [InlineData("""{ "jump": ["Key.J"], "duck": 3 }""", "needs a list")]
    [InlineData("""{ "jump": ["Key.J"], "jump": ["Key.K"] }""", "jump")]
    [InlineData("""{ "jump": [null] }""", "no binding")]
    [InlineData("""{ "jump": ["Key.J"]""", "Line 2")]
    [InlineData("""{ "sauté": ["Key.J"] }""", "Save it as UTF-8")]
    [InlineData("[]", "needs an object")]
    public void DamagedActionsAreNamedAndChangeNothing(string actions, string cause) =>
        AssertRefused(WithActions(actions), cause);

    [Theory]
    [InlineData("""{ "format": "engine-bindings", "version": 2, "players": [] }""", "newer game")]
    [InlineData("""{ "format": "engine-bindings", "actions": {} }""", "its version")]
    [InlineData("""{ "format": "engine-save", "version": 1 }""", "not a file of bindings")]
    [InlineData("[]", "not a file of bindings")]
    public void OtherFilesAreRefused(string text, string cause) => AssertRefused(text, cause);

    private static string WithActions(string actions) =>
        $"{{ \"format\": \"engine-bindings\", \"version\": 1,\n\"actions\": {actions} }}";

    private void AssertRefused(string text, string cause)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["keys.json"], text, System.Text.Encoding.Latin1);
        var map = _input.AddMap();
        map.AddAction("jump", Key.Space);
        map.AddAction("duck");
        var message = Assert.Throws<InvalidDataException>(() => map.Load(folder["keys.json"])).Message;
        Assert.Contains("keys.json", message);
        Assert.Contains(cause, message);
        Assert.Equal([Key.Space], map["jump"].Bindings);
    }

    [Fact, Fuzzed]
    public void MutatedBindingsLoadOrAreRefusedWhole()
    {
        using var folder = new TempFolder();
        var map = _input.AddMap();
        var jump = map.AddAction("jump", Key.Space, MouseButton.Left, InputBinding.Negative(GamepadAxis.RightX));
        var defaults = jump.Bindings.ToArray();
        map.Save(folder["keys.json"]);
        var original = File.ReadAllBytes(folder["keys.json"]);
        var random = new Random(1);
        var refused = 0;
        for (var run = 0; run < Fuzzing.Runs(300); run++)
        {
            var file = original.ToArray();
            for (var edits = random.Next(1, 3); edits > 0; edits--)
            {
                // A byte from elsewhere in the file is likelier to get past the JSON reader.
                var value = run % 2 == 0 ? original[random.Next(original.Length)] : (byte)random.Next(256);
                file[random.Next(file.Length)] = value;
            }

            File.WriteAllBytes(folder["keys.json"], file);
            jump.Reset();
            if (Record.Exception(() => map.Load(folder["keys.json"])) is { } error)
            {
                Assert.IsType<InvalidDataException>(error).Names("keys.json");
                Assert.Equal(defaults, jump.Bindings);
                refused++;
            }
        }

        Assert.InRange(refused, Fuzzing.Runs(100), Fuzzing.Runs(299));
    }
}

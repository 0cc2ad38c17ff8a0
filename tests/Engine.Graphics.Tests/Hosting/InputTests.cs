using Engine.Graphics.Hosting;

namespace Engine.Graphics.Tests.Hosting;

public class InputTests
{
    [Theory, InlineData(0.1f), InlineData(1 / 60f), InlineData(1 / 240f)]
    public void EachPhaseSeesEachEventOnceAtAnyFixedStep(float step) => WithApp(app =>
    {
        app.Systems.FixedStep = step;
        var jump = app.Input.AddMap().AddAction("jump", GamepadButton.South);
        var tallies = Enum.GetValues<Phase>().Select(phase => Tally.Add(app, phase, 0, jump)).ToArray();
        for (var frame = 0; frame < 48; frame++)
        {
            if (frame % 16 == 1)
            {
                DoEverything(app.Input);
            }

            app.Step();
        }

        Assert.All(tallies, tally => tally.Saw(3));
    });

    [Theory, InlineData(Phase.FixedUpdate), InlineData(Phase.Update), InlineData(Phase.BeforeDraw)]
    public void WhatASystemSimulatesIsSeenOnceByEverySystem(Phase author) => WithApp(app =>
    {
        var jump = app.Input.AddMap().AddAction("jump", GamepadButton.South);
        var readsFirst = new Tally(app.Input, jump);
        var readsAfter = new Tally(app.Input, jump);
        app.Systems.Add("Reads, then simulates", time => { readsFirst.Read(); DoIn(time, 1); }, author);
        app.Systems.Add("Simulates, then reads", time => { DoIn(time, 4); readsAfter.Read(); }, author);
        Tally[] others =
        [
            .. Enum.GetValues<Phase>().Select(phase => Tally.Add(app, phase, -1, jump)),
            .. Enum.GetValues<Phase>().Select(phase => Tally.Add(app, phase, 1, jump)),
        ];
        Steps(app, 8);
        Assert.All([readsFirst, readsAfter, .. others], tally => tally.Saw(2));

        void DoIn(GameTime time, int frame)
        {
            if (time.Frame == frame)
            {
                DoEverything(app.Input);
            }
        }
    });

    [Fact]
    public void PressesDuringAPauseDoNotWaitForItsEnd() => WithApp(app =>
    {
        var isOn = false;
        var presses = 0;
        void Count(GameTime time) => presses += app.Input.WasPressed(Key.Space) ? 1 : 0;
        app.Systems.Add("Switched off", Count, when: () => isOn).Add("Fixed", Count, Phase.FixedUpdate);
        app.World.Time.IsPaused = true;
        app.Input.Simulate(Key.Space, isDown: true);
        app.Step();
        isOn = true;
        app.World.Time.IsPaused = false;
        Steps(app, 3);
        Assert.Equal(0, presses);
    });

    [Fact]
    public void AHandlerTakesPressesButNeverLeavesAKeyStuck()
    {
        var input = new Input(new());
        List<InputEvent> taken = [];
        bool Take(in InputEvent next)
        {
            taken.Add(next);
            return true;
        }

        input.Simulate(Key.LeftShift, isDown: true);
        input.AddHandler(Take);
        input.Simulate(Key.C, isDown: true);
        input.Simulate(Key.C, isDown: true);
        input.Simulate(Key.LeftShift, isDown: false);
        input.Gamepad.Simulate(GamepadAxis.LeftX, 1);
        input.SimulateTouch(0, new(5, 5), isDown: true);
        input.RemoveHandler(Take);
        input.SimulateRepeat(Key.C);
        input.Simulate(Key.C, isDown: false);
        Assert.Equal((4, 'c', KeyModifiers.Shift), (taken.Count, taken[0].Symbol, taken[0].Modifiers));
        Assert.False(input.WasPressed(Key.C) || input.WasRepeated(Key.C) || input.WasReleased(Key.C));
        Assert.False(input.IsDown(Key.LeftShift) || input.IsDown(MouseButton.Left));
        Assert.Equal((Vector2.Zero, 0), (input.Gamepad.LeftStick, input.Touches.Length));
    }

    [Fact]
    public void FingersAreListedUntilTheyLiftAndTheFirstIsTheMouse() => WithApp(app =>
    {
        var input = app.Input;
        input.SimulateTouch(0, new(10, 10), isDown: true);
        input.SimulateTouch(3, new(40, 40), isDown: true);
        input.SimulateTouch(0, new(14, 13), isDown: true);
        Assert.Equal((new(10, 10), new Vector2(14, 13)), (input.Touches[0].Start, input.Touches[0].Position));
        Assert.Equal((true, new Vector2(4, 3)), (input.IsDown(MouseButton.Left), input.MouseDelta));
        input.SimulateTouch(0, new(14, 13), isDown: false);
        Assert.True(input.Touches[0].WasReleased && input.WasReleased(MouseButton.Left));
        app.Step();
        Assert.Equal(3, Assert.Single(input.Touches.ToArray()).Finger);
    });

    [Fact]
    public void BadInputIsRefusedAndChangesNothing()
    {
        var input = new Input(new());
        Assert.Throws<ArgumentOutOfRangeException>(() => input.Simulate((Key)999, isDown: true));
        Assert.Throws<ArgumentOutOfRangeException>(() => input.Simulate(Vector2.One, (MouseButton)9, isDown: true));
        Assert.Throws<ArgumentOutOfRangeException>(() => input.SimulateTouch(10, Vector2.One, isDown: true));
        Assert.Throws<ArgumentOutOfRangeException>(() => input.Gamepad.Simulate(GamepadAxis.LeftTrigger, -1));
        Assert.Throws<ArgumentException>(() => input.SimulateMouseMove(new(float.NaN, 0)));
        Assert.Throws<ArgumentException>(() => input.Gamepad.Rumble(2, 0, 1));
        Assert.Equal((Vector2.Zero, false), (input.MousePosition, input.Gamepad.IsConnected));
    }

    [Fact]
    public void MovingAndPressingAllocateNothing() => WithApp(app =>
    {
        var move = app.Input.AddMap().AddStick("move", StickBinding.Wasd, StickBinding.Mouse);
        var total = Vector2.Zero;
        app.OnFixedUpdate(_ => total += move.Value);
        Assert.Equal(0, Allocations.Measure(() =>
        {
            app.Input.SimulateMouseMove(app.Input.MousePosition + Vector2.UnitX);
            app.Input.Simulate(Key.W, app.FrameCount % 2 == 0);
            app.Step();
        }));
        Assert.Equal(new(40, 20), total);
    });

    private static void WithApp(Action<App> test) => Gpu.Run(() =>
    {
        using var app = Gpu.NewApp(Backend.OpenGL, 8, 8);
        test(app);
    });

    private static void Steps(App app, int count)
    {
        for (var frame = 0; frame < count; frame++)
        {
            app.Step();
        }
    }

    private static void DoEverything(Input input)
    {
        input.Simulate(Key.Space, isDown: true);
        input.SimulateRepeat(Key.Space);
        input.Simulate(Key.Space, isDown: false);
        input.Simulate(input.MousePosition + Vector2.UnitX, MouseButton.Right, isDown: true);
        input.Simulate(input.MousePosition, MouseButton.Right, isDown: false);
        input.Gamepad.Simulate(GamepadButton.South, isDown: true);
        input.Gamepad.Simulate(GamepadButton.South, isDown: false);
        input.SimulateTouch(1, Vector2.One, isDown: true);
        input.SimulateTouch(1, Vector2.One, isDown: false);
        input.SimulateWheel(Vector2.UnitY);
        input.SimulateText("ë");
        input.SimulateDrop("level.map");
    }

    /// <summary>Counts each kind of event that one system is told of.</summary>
    private sealed class Tally(Input input, InputAction action)
    {
        private readonly float[] _counts = new float[11];

        public static Tally Add(App app, Phase phase, int order, InputAction action)
        {
            var tally = new Tally(app.Input, action);
            app.Systems.Add("Tally", _ => tally.Read(), phase, order);
            return tally;
        }

        public void Read()
        {
            bool[] edges =
            [
                input.WasPressed(Key.Space), input.WasRepeated(Key.Space), input.WasReleased(Key.Space),
                input.WasPressed(MouseButton.Right), input.Gamepad.WasPressed(GamepadButton.South), action.WasPressed,
                input.Touches is [{ WasPressed: true }],
            ];
            float[] amounts =
            [
                .. edges.Select(edge => edge ? 1 : 0),
                input.MouseDelta.X, input.Wheel.Y, input.Text.Length, input.DroppedFiles.Count,
            ];
            for (var i = 0; i < amounts.Length; i++)
            {
                _counts[i] += amounts[i];
            }
        }

        public void Saw(float times) => Assert.Equal(Enumerable.Repeat(times, _counts.Length), _counts);
    }
}

using Engine.Core.Data;

namespace Engine.Graphics.Hosting;

/// <summary>
/// One player's named actions, which can be rebound and stored. <see cref="Input.AddMap"/> makes one.
/// </summary>
public sealed class InputMap
{
    private readonly List<InputAction> _actions = [];

    internal InputMap(Input input, int gamepad)
    {
        Input = input;
        Gamepad = input.PadAt(gamepad);
    }

    /// <summary>The player's gamepad.</summary>
    public Gamepad Gamepad { get; private set; }

    /// <summary>Which of <see cref="Input.Gamepads"/> is the player's.</summary>
    public int GamepadIndex
    {
        get => Gamepad.Index;
        set
        {
            Gamepad = Input.PadAt(value);
            Refresh();
        }
    }

    /// <summary>While false, all its actions are at rest.</summary>
    public bool IsEnabled
    {
        get;
        set
        {
            field = value;
            Refresh();
        }
    } = true;

    /// <summary>Its actions in the order added, those of axes and sticks included.</summary>
    public IReadOnlyList<InputAction> Actions => _actions.AsReadOnly();

    internal Input Input { get; }

    /// <summary>The action of a name.</summary>
    public InputAction this[string name] => Find(name) ?? throw new KeyNotFoundException(
        $"There is no action '{name}'. There are: {(_actions.Count == 0 ? "none" : string.Join(", ", _actions))}.");

    /// <summary>Adds an action, with its default bindings.</summary>
    public InputAction AddAction(string name, params ReadOnlySpan<InputBinding> bindings)
    {
        RequireFree(name, "");
        var action = new InputAction(this, name, bindings.ToArray());
        _actions.Add(action);
        action.Refresh();
        return action;
    }

    /// <summary>Adds an axis, as the actions "NAME.negative" and "NAME.positive".</summary>
    public InputAxis AddAxis(string name, ReadOnlySpan<InputBinding> negative, ReadOnlySpan<InputBinding> positive)
    {
        RequireFree(name, ".negative", ".positive");
        return new(AddAction($"{name}.negative", negative), AddAction($"{name}.positive", positive));
    }

    /// <summary>Adds a direction, as the actions "NAME.left", "NAME.right", "NAME.down" and "NAME.up".</summary>
    public InputStick AddStick(string name, params StickBinding[] bindings)
    {
        ArgumentNullException.ThrowIfNull(bindings);
        RequireFree(name, ".left", ".right", ".down", ".up");
        return new(
            AddAction($"{name}.left", Array.ConvertAll(bindings, stick => stick.Left)),
            AddAction($"{name}.right", Array.ConvertAll(bindings, stick => stick.Right)),
            AddAction($"{name}.down", Array.ConvertAll(bindings, stick => stick.Down)),
            AddAction($"{name}.up", Array.ConvertAll(bindings, stick => stick.Up)));
    }

    /// <summary>Gives every action its default bindings again.</summary>
    public void Reset() => _actions.ForEach(static action => action.Reset());

    /// <summary>Writes the bindings as JSON. A failure leaves an earlier file whole.</summary>
    public void Save(string path) => AtomicFile.Write(path, stream => BindingsFile.Write(_actions, stream));

    /// <summary>
    /// Reads what <see cref="Save"/> wrote. Actions that the file lacks keep their bindings, and those that only the
    /// file has get a warning.
    /// </summary>
    /// <exception cref="InvalidDataException">
    /// The file is damaged, or from a newer game. No binding has changed.
    /// </exception>
    public void Load(string path)
    {
        foreach (var (action, bindings) in BindingsFile.Read(this, path))
        {
            action.Bindings = bindings;
        }
    }

    internal InputAction? Find(string name)
    {
        foreach (var action in _actions)
        {
            if (action.Name == name)
            {
                return action;
            }
        }

        return null;
    }

    internal void Refresh() => _actions.ForEach(static action => action.Refresh());

    internal void Nudge(MouseAxis axis, float amount)
    {
        foreach (var action in _actions)
        {
            action.Nudge(axis, amount);
        }
    }

    private void RequireFree(string name, params ReadOnlySpan<string> endings)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        foreach (var ending in endings)
        {
            if (Find(name + ending) is not null)
            {
                throw new ArgumentException(
                    $"This map already has an action '{name}{ending}'. Pick another name, or set its Bindings.",
                    nameof(name));
            }
        }
    }
}

using System.Text.Json;

namespace Game.Sample.Game;

internal enum Stage
{
    Title,
    Playing,
    Paused,
    Over,
}

/// <summary>
/// What the player or the autopilot wants. A press stays set until the system that it is for has taken it.
/// </summary>
internal sealed class Controls
{
    public Vector3 Move;

    /// <summary>Zero to aim at the nearest enemy.</summary>
    public Vector3 Aim;

    public bool Bomb;
    public bool Confirm;
    public bool Pause;
}

/// <summary>The state that the systems share. With the entities, it is all that a saved game holds.</summary>
internal sealed class Session
{
    public const int FullHealth = 100, MostBombs = 5, BestWeapon = 5;

    public Entity Ship { get; init; }

    public Vector3 ShipPosition => Ship.Read<Transform>().Position;

    public Dice Random { get; init; } = new(seed: 0);

    public Controls Controls { get; } = new();

    [field: NonSerialized]
    public Preferences Preferences { get; } = new();

    [field: NonSerialized]
    public EnemyGrid Enemies { get; } = new();

    public Stage Stage { get; set; }

    public int Score { get; set; }

    public int BestScore { get; set; }

    public int Health { get; set; }

    public int Bombs { get; set; }

    public int Weapon { get; set; }

    /// <summary>From 1; 0 before the first game.</summary>
    public int Wave { get; set; }

    /// <summary>Seconds since the wave began.</summary>
    public float WaveTime { get; set; }

    /// <summary>Seconds that the swarm has flown for.</summary>
    public float Clock { get; set; }

    /// <summary>Rises until the next raid sets out.</summary>
    public float RaidClock { get; set; }

    /// <summary>Seconds until the turret fires again.</summary>
    public float Cooldown { get; set; }

    /// <summary>Seconds since the last game ended.</summary>
    public float SinceEnd { get; set; }

    /// <summary>How hard the camera shakes. It fades by itself.</summary>
    public float Shake { get; set; }

    public float Between(float low, float high) => low + (Random.NextSingle() * (high - low));

    public Vector3 AnyDirection() => Plan.Direction(Between(0, MathF.Tau));

    public void Write(Utf8JsonWriter json)
    {
        json.WriteNumber("score", Score);
        json.WriteString("stage", Stage.ToString().ToLowerInvariant());
        json.WriteNumber("wave", Wave);
        json.WriteNumber("health", Health);
        json.WriteNumber("bombs", Bombs);
        json.WriteNumber("shipX", ShipPosition.X);
        json.WriteNumber("shipZ", ShipPosition.Z);
        json.WriteString("pilot", Preferences.Pilot);
        json.WriteNumber("shake", Preferences.Shake);
    }
}

namespace Game.Sample.Game;

// The game is played on the XZ plane, with Y up.
internal enum EnemyKind
{
    Drone,
    Dart,
    Brute,
}

internal enum PickupKind
{
    Repair,
    Weapon,
    Bomb,
}

internal record struct Velocity(Vector3 Value);

internal record struct Enemy(EnemyKind Kind, int Health, float Radius, float Speed, int Damage, int Points);

/// <summary>
/// A drone that circles the arena, in a lane from -1 (inside) to 1. Enemies without this hunt the ship.
/// </summary>
internal record struct Circling(float Lane);

/// <summary><paramref name="Pierce"/> is the number of enemies that it can still hit.</summary>
internal record struct Shot(int Pierce);

/// <summary>A ring that widens, and hurts what it passes.</summary>
internal record struct Shockwave(float Radius);

internal record struct Pickup(PickupKind Kind);

/// <summary>Seconds until the entity is destroyed.</summary>
internal record struct Lifetime(float Left);

/// <summary>Radians a second, about Y.</summary>
internal record struct Spin(float Speed);

/// <summary>Cleared away when a new game starts.</summary>
internal record struct Temporary;

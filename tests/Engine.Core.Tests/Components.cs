namespace Engine.Core.Tests;

internal record struct Health(int Value);

internal record struct Speed(long Value);

internal sealed record Tag(string Text);

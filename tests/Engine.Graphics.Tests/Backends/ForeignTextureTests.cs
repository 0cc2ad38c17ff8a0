using Engine.Graphics.Backends.OpenGL;
using GL = Silk.NET.OpenGL.GL;
using GLEnum = Silk.NET.OpenGL.GLEnum;

namespace Engine.Graphics.Tests.Backends;

/// <summary>OpenGL textures that other code made, and that may not be what it says.</summary>
public sealed class ForeignTextureTests
{
    [Fact]
    public void EveryLevelAndFaceMustHaveItsSize() => Gpu.Run(Backend.OpenGL, scene =>
    {
        var gl = ((GLDevice)scene.Renderer.Device).Api;
        var flat = Bind(gl, GLEnum.Texture2D);
        Define(gl, GLEnum.Texture2D, level: 0, side: 4);
        Define(gl, GLEnum.Texture2D, level: 2, side: 1);
        var withGap = Texture.FromNative(flat, 4, 4, PixelFormat.R8Snorm, levels: 3);
        Assert.Throws<ArgumentException>(() => scene.Renderer.Read(withGap)).Names("3 levels");

        var cube = Bind(gl, GLEnum.TextureCubeMap);
        Define(gl, GLEnum.TextureCubeMapPositiveX, level: 0, side: 4);
        var oneFace = Texture.FromNative(cube, 4, 4, PixelFormat.R8Snorm);
        Assert.Throws<ArgumentException>(() => scene.Renderer.Read(oneFace)).Names("Cube");
    });

    [Fact]
    public void OneThatWasResizedIsNotRead() => Gpu.Run(Backend.OpenGL, scene =>
    {
        var gl = ((GLDevice)scene.Renderer.Device).Api;
        var native = Bind(gl, GLEnum.Texture2D);
        Define(gl, GLEnum.Texture2D, level: 0, side: 4);
        var texture = Texture.FromNative(native, 4, 4, PixelFormat.R8Snorm);
        Assert.Equal(4, scene.Renderer.Read(texture).Width);

        gl.BindTexture(GLEnum.Texture2D, native.Name);
        Define(gl, GLEnum.Texture2D, level: 0, side: 2);
        Assert.Throws<ArgumentException>(() => scene.Renderer.Read(texture)).Names("4x4");
    });

    [Fact]
    public void AnEarlierErrorOfOtherCodeIsNotBlamedOnIt() => Gpu.Run(Backend.OpenGL, scene =>
    {
        var gl = ((GLDevice)scene.Renderer.Device).Api;
        var native = Bind(gl, GLEnum.Texture2D);
        Define(gl, GLEnum.Texture2D, level: 0, side: 4);
        gl.Disable(GLEnum.DebugOutput);
        gl.Enable(GLEnum.Rgba);
        gl.Enable(GLEnum.DebugOutput);
        Assert.Equal(4, scene.Renderer.Read(Texture.FromNative(native, 4, 4, PixelFormat.R8Snorm)).Width);
    });

    private static NativeTexture Bind(GL gl, GLEnum target)
    {
        var name = gl.GenTexture();
        gl.BindTexture(target, name);
        return new(name, (uint)target);
    }

    private static void Define(GL gl, GLEnum face, int level, uint side)
    {
        var texels = new byte[side * side];
        gl.TexImage2D(face, level, (int)GLEnum.R8SNorm, side, side, 0, GLEnum.Red, GLEnum.Byte, in texels[0]);
    }
}

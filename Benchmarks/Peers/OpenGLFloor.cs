using Benchmarks.Scenes;
using Silk.NET.OpenGL;

namespace Benchmarks.Peers;

internal enum Drawing
{
    Instanced,
    PerMesh,
}

/// <summary>The box field in raw OpenGL.</summary>
internal sealed unsafe class OpenGLFloor : IDisposable
{
    private const string Instanced = """
        uniform mat4 uProjection;
        layout(location = 0) in vec3 aVertex;
        layout(location = 1) in vec4 aColor;
        layout(location = 2) in mat4 aModel;
        flat out vec4 vColor;
        void main() { vColor = aColor; gl_Position = uProjection * (aModel * vec4(aVertex, 1.0)); }
        """;

    private const string Single =
        "uniform mat4 uProjection, uModel; layout(location = 0) in vec3 aVertex; " +
        "void main() { gl_Position = uProjection * (uModel * vec4(aVertex, 1.0)); }";

    private readonly BoxField _field;
    private readonly Drawing _drawing;
    private readonly FlatHierarchy _hierarchy;
    private readonly GL _gl;
    private readonly uint[] _meshes;
    private readonly (int Model, int Color) _locations;

    public OpenGLFloor(BoxField field, Drawing drawing)
    {
        (_field, _drawing, _hierarchy, _gl) = (field, drawing, new(field), Context.Api);
        var program = drawing == Drawing.Instanced
            ? Context.UseProgram(Instanced, "flat in vec4 vColor; out vec4 color; void main() { color = vColor; }")
            : Context.UseProgram(Single, "uniform vec4 uColor; out vec4 color; void main() { color = uColor; }");
        var projection = BoxField.Projection * (Matrix4x4.Identity with { M33 = 2, M43 = -1 });
        _gl.UniformMatrix4(_gl.GetUniformLocation(program, "uProjection"), 1, false, (float*)&projection);
        _locations = (_gl.GetUniformLocation(program, "uModel"), _gl.GetUniformLocation(program, "uColor"));
        _meshes = [.. Enumerable.Range(0, drawing == Drawing.PerMesh ? field.Count : 1).Select(_ => NewMesh())];
        if (drawing == Drawing.Instanced)
        {
            Context.NewBuffer<Color>(GLEnum.ArrayBuffer, field.Colors);
            AddAttribute(1, 4, sizeof(Color), 0, divisor: 1);
            Context.NewBuffer<Matrix4x4>(GLEnum.ArrayBuffer, _hierarchy.World, GLEnum.StreamDraw);
            for (var column = 0; column < 4; column++)
            {
                AddAttribute(2 + column, 4, sizeof(Matrix4x4), 16 * column, divisor: 1);
            }
        }

        _gl.Enable(GLEnum.DepthTest);
        _gl.Enable(GLEnum.CullFace);
    }

    public RawGL Context { get; } = new(BoxField.TargetSize, BoxField.TargetSize);

    public void MoveAll()
    {
        _hierarchy.MoveAll();
        Draw();
    }

    public void Show(Vector3[] places)
    {
        _hierarchy.Place(places, drift: default);
        Draw();
    }

    private void Draw()
    {
        if (_drawing == Drawing.Instanced)
        {
            _gl.BufferSubData<Matrix4x4>(GLEnum.ArrayBuffer, 0, _hierarchy.World);
        }

        var indices = (uint)_field.Indices.Length;
        _gl.Clear(ClearBufferMask.ColorBufferBit | ClearBufferMask.DepthBufferBit | ClearBufferMask.StencilBufferBit);
        if (_drawing == Drawing.Instanced)
        {
            _gl.DrawElementsInstanced(GLEnum.Triangles, indices, GLEnum.UnsignedShort, null, (uint)_field.Count);
        }
        else
        {
            DrawEach(indices);
        }

        _gl.Finish();
    }

    public void Dispose() => Context.Dispose();

    private void DrawEach(uint indices)
    {
        fixed (Matrix4x4* world = _hierarchy.World)
        fixed (Color* colors = _field.Colors)
        {
            for (var i = 0; i < _field.Count; i++)
            {
                _gl.BindVertexArray(_meshes[i]);
                _gl.UniformMatrix4(_locations.Model, 1, false, (float*)(world + i));
                _gl.Uniform4(_locations.Color, 1, (float*)(colors + i));
                _gl.DrawElements(GLEnum.Triangles, indices, GLEnum.UnsignedShort, null);
            }
        }
    }

    private uint NewMesh()
    {
        var mesh = _gl.GenVertexArray();
        _gl.BindVertexArray(mesh);
        Context.NewBuffer<ushort>(GLEnum.ElementArrayBuffer, _field.Indices);
        Context.NewBuffer<Vector3>(GLEnum.ArrayBuffer, _field.Corners);
        AddAttribute(0, 3, sizeof(Vector3), 0, divisor: 0);
        return mesh;
    }

    private void AddAttribute(int location, int count, int stride, int offset, uint divisor)
    {
        _gl.EnableVertexAttribArray((uint)location);
        _gl.VertexAttribPointer((uint)location, count, GLEnum.Float, false, (uint)stride, (void*)offset);
        _gl.VertexAttribDivisor((uint)location, divisor);
    }
}

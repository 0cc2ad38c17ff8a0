using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Engine.Text.Fonts.HarfBuzz;

namespace Engine.Text.Fonts;

/// <summary>Receives HarfBuzz's drawing calls. HarfBuzz closes every contour with a line by itself.</summary>
internal static unsafe class OutlineReader
{
    private static readonly nint Functions = CreateFunctions();

    [ThreadStatic]
    private static (Outline Outline, float EmsPerUnit) _target;

    public static void Read(nint font, int glyph, float emsPerUnit, Outline outline)
    {
        _target = (outline, emsPerUnit);
        hb_font_draw_glyph(font, glyph, Functions, 0);
        _target = default;
    }

    private static nint CreateFunctions()
    {
        var functions = hb_draw_funcs_create();
        hb_draw_funcs_set_move_to_func(
            functions, (delegate* unmanaged[Cdecl]<nint, nint, nint, float, float, nint, void>)&Move, 0, 0);
        hb_draw_funcs_set_line_to_func(
            functions, (delegate* unmanaged[Cdecl]<nint, nint, nint, float, float, nint, void>)&Line, 0, 0);
        hb_draw_funcs_set_quadratic_to_func(
            functions,
            (delegate* unmanaged[Cdecl]<nint, nint, nint, float, float, float, float, nint, void>)&Quadratic,
            0,
            0);
        hb_draw_funcs_set_cubic_to_func(
            functions,
            (delegate* unmanaged[Cdecl]<nint, nint, nint, float, float, float, float, float, float, nint, void>)&Cubic,
            0,
            0);
        return functions;
    }

    private static Vector2 Ems(float x, float y) => new Vector2(x, y) * _target.EmsPerUnit;

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Move(nint functions, nint data, nint state, float x, float y, nint user) =>
        _target.Outline.MoveTo(Ems(x, y));

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Line(nint functions, nint data, nint state, float x, float y, nint user) =>
        _target.Outline.LineTo(Ems(x, y));

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Quadratic(
        nint functions, nint data, nint state, float x1, float y1, float x, float y, nint user) =>
        _target.Outline.QuadraticTo(Ems(x1, y1), Ems(x, y));

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Cubic(
        nint functions, nint data, nint state, float x1, float y1, float x2, float y2, float x, float y, nint user) =>
        _target.Outline.CubicTo(Ems(x1, y1), Ems(x2, y2), Ems(x, y));
}

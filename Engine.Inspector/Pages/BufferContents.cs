using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Engine.Core.Diagnostics;
using Engine.Graphics.Resources;
using Engine.Inspector.Server;

namespace Engine.Inspector.Pages;

/// <summary>The elements of a buffer as a table, with a column for each field.</summary>
internal static class BufferContents
{
    private const int PageSize = 64;

    public static JsonObject Of(GeometryBuffer buffer, int skip)
    {
        var fields = (buffer as VertexBuffer)?.Format.Fields
            ??
            [
                new(
                    "index",
                    buffer.Stride switch
                    {
                        1 => VertexComponent.Byte,
                        2 => VertexComponent.UShort,
                        _ => VertexComponent.UInt,
                    },
                    1, 0, false, 1),
            ];
        return new()
        {
            ["total"] = buffer.Count,
            ["columns"] = fields.Select(field => field.Name).ToJson(),
            ["rows"] = Enumerable.Range(0, buffer.Count).Skip(skip).Take(PageSize)
                .ToJson(element => fields.Select(field =>
                    Format(field, buffer.Data.Read<byte>()[((element * buffer.Stride) + field.Offset)..]))
                    .ToJson()),
        };
    }

    private static string Format(VertexField field, ReadOnlySpan<byte> bytes) => field.Component switch
    {
        VertexComponent.SByte => Format<sbyte>(field, bytes),
        VertexComponent.Byte => Format<byte>(field, bytes),
        VertexComponent.Short => Format<short>(field, bytes),
        VertexComponent.UShort => Format<ushort>(field, bytes),
        VertexComponent.Int => Format<int>(field, bytes),
        VertexComponent.UInt => Format<uint>(field, bytes),
        VertexComponent.Half => Format<Half>(field, bytes),
        _ => Format<float>(field, bytes),
    };

    private static string Format<T>(VertexField field, ReadOnlySpan<byte> bytes)
        where T : unmanaged, IFormattable =>
            ValueText.Join(MemoryMarshal.Cast<byte, T>(bytes)[..(field.Count * field.Columns)].ToArray());
}

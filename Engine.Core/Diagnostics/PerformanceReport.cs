using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Engine.Core.Diagnostics;

/// <summary>One line of a <see cref="PerformanceReport"/>.</summary>
/// <param name="Group">The heading that it is under.</param>
/// <param name="Name">What was measured.</param>
/// <param name="Unit">Such as "ms"; empty for a count.</param>
/// <param name="Value">The figure, or the mean of the samples.</param>
/// <param name="Samples">Figures about the samples; null for a single figure.</param>
public sealed record ReportRow(string Group, string Name, string Unit, double Value, SampleSummary? Samples = null);

/// <summary>Named figures, to print or to save as CSV or JSON. A game can add its own.</summary>
public sealed class PerformanceReport
{
    private static readonly (string Name, Func<SampleSummary, double> Read)[] _columns =
    [
        ("count", of => of.Count),
        ("min", of => of.Min),
        ("median", of => of.Median),
        ("p95", of => of.P95),
        ("p99", of => of.P99),
        ("max", of => of.Max), ("deviation", of => of.Deviation), ("unevenness", of => of.Unevenness),
    ];

    private readonly List<ReportRow> _rows = [];

    /// <summary>Its lines, in the order added.</summary>
    public IReadOnlyList<ReportRow> Rows => _rows;

    /// <summary>The first line with this name.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public ReportRow this[string name] => _rows.Find(row => row.Name == name)
        ?? throw new KeyNotFoundException(
            $"The report has no row '{name}'. It has: {string.Join(", ", _rows.Select(row => row.Name))}.");

    /// <summary>Adds a single figure.</summary>
    /// <returns>This report.</returns>
    public PerformanceReport Add(string group, string name, double value, string unit = "") =>
        Add(new ReportRow(group, name, unit, value));

    /// <summary>Adds the figures of a series, as it is now.</summary>
    /// <returns>This report.</returns>
    public PerformanceReport Add(string group, string name, SampleSeries samples, string unit = "")
    {
        ArgumentNullException.ThrowIfNull(samples);
        var summary = samples.Summarize();
        return Add(new ReportRow(group, name, unit, summary.Mean, summary));
    }

    /// <summary>Adds a line, as from another report.</summary>
    /// <returns>This report.</returns>
    public PerformanceReport Add(ReportRow row)
    {
        _rows.Add(row is { Group: not null, Name: not null, Unit: not null } && double.IsFinite(row.Value)
            ? row
            : throw new ArgumentException(
                $"A report cannot hold {row?.ToString() ?? "null"}: " +
                $"a row needs a group, a name, a unit and a finite value.",
                nameof(row)));
        return this;
    }

    /// <summary>
    /// A header and a line for each row. Text that a spreadsheet would run as a formula gets a leading apostrophe.
    /// </summary>
    public string ToCsv() => string.Concat(_rows
        .Select(row => new[] { CsvText(row.Group), CsvText(row.Name), CsvText(row.Unit), Number(row.Value) }
            .Concat(_columns.Select(column => row.Samples is { } samples ? Number(column.Read(samples)) : "")))
        .Prepend(["group", "name", "unit", "value", .. _columns.Select(column => column.Name)])
        .Select(cells => string.Join(',', cells) + "\r\n"));

    /// <summary>An array with an object for each row, whose keys are the CSV's columns.</summary>
    public string ToJson()
    {
        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer, new() { Indented = true }))
        {
            json.WriteStartArray();
            foreach (var row in _rows)
            {
                json.WriteStartObject();
                json.WriteString("group", row.Group);
                json.WriteString("name", row.Name);
                json.WriteString("unit", row.Unit);
                json.WriteNumber("value", row.Value);
                foreach (var (name, read) in row.Samples is null ? [] : _columns)
                {
                    json.WriteNumber(name, read(row.Samples.GetValueOrDefault()));
                }

                json.WriteEndObject();
            }

            json.WriteEndArray();
        }

        return Encoding.UTF8.GetString(buffer.ToArray());
    }

    /// <summary>The rows under their headings, for a person to read.</summary>
    public override string ToString() => string.Concat(_rows.GroupBy(row => row.Group).Select(group => $"{group.Key}\n" + string.Concat(group.Select(row =>
        $"  {row.Name,-24} {Number(row.Value),12} {row.Unit}".TrimEnd()
        + (row.Samples is { } samples
            ? $"  ({string.Join(", ", _columns.Select(column => $"{column.Name} {Number(column.Read(samples))}"))})\n"
            : "\n")))));

    private static string Number(double value) => Math.Round(value, 6).ToString(CultureInfo.InvariantCulture);

    private static string CsvText(string text)
    {
        text = text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..] ? $"'{text}" : text;
        return text.AsSpan().ContainsAny("\",;\r\n")
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }
}

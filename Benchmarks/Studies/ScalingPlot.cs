using System.Globalization;
using System.Text;

namespace Benchmarks.Studies;

/// <summary>Draws the scaling study as SVG: a panel for each scene, with both axes logarithmic.</summary>
internal static class ScalingPlot
{
    private const int PanelWidth = 320, PanelHeight = 250, PlotWidth = 240, PlotHeight = 180, LowestPower = -3, Decades = 6;

    private static readonly string[] _colors = ["#888888", "#0072b2", "#56b4e9", "#009e73", "#cc79a7", "#e69f00", "#d55e00"];

    public static string Draw((string Name, double[][] Times)[] scenes, string[] edits)
    {
        var svg = new StringBuilder("<svg xmlns='http://www.w3.org/2000/svg' width='960' height='550' font-family='sans-serif' font-size='12'>\n<rect width='960' height='550' fill='white'/>\n");
        void Add(FormattableString element) => svg.AppendLine(element.ToString(CultureInfo.InvariantCulture));
        foreach (var (i, edit) in edits.Index())
        {
            Add($"<rect x='{30 + (i * 130)}' y='17' width='16' height='4' fill='{_colors[i]}'/><text x='{50 + (i * 130)}' y='23'>{edit}</text>");
        }

        foreach (var (panel, (name, times)) in scenes.Index())
        {
            Add($"<g transform='translate({62 + (panel % 3 * PanelWidth)} {70 + (panel / 3 * PanelHeight)})'><text y='-12' font-weight='bold'>{name}</text>");
            for (var power = LowestPower; power <= LowestPower + Decades; power++)
            {
                var time = Math.Pow(10, power);
                Add($"<path d='M0 {Height(time):0}h{PlotWidth}' stroke='#e2e2e2'/><text x='-6' y='{Height(time) + 4:0}' text-anchor='end'>{time:0.###} ms</text>");
            }

            foreach (var (i, count) in Scaling.Counts.Index())
            {
                Add($"<text x='{Across(i)}' y='{PlotHeight + 18}' text-anchor='{(i == 3 ? "end" : "middle")}'>{count:N0}</text>");
            }

            for (var edit = 0; edit < edits.Length; edit++)
            {
                Add($"<polyline fill='none' stroke-width='2' stroke='{_colors[edit]}' points='{string.Join(' ', times.Select((row, i) => $"{Across(i)},{(int)Height(row[edit])}"))}'/>");
            }

            svg.AppendLine("</g>");
        }

        return svg.AppendLine("</svg>").ToString();
    }

    private static int Across(int count) => count * PlotWidth / (Scaling.Counts.Length - 1);

    private static double Height(double milliseconds) => PlotHeight * (1 - ((Math.Log10(milliseconds) - LowestPower) / Decades));
}

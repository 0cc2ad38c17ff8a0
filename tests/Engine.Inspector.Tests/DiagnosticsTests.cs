using System.Globalization;
using System.Text.Json.Nodes;

namespace Engine.Inspector.Tests;

public class DiagnosticsTests
{
    [Fact]
    public void ASettingKeepsItsRangeAndReportsRealChanges()
    {
        var settings = new Settings();
        var seen = new List<float>();
        var speed = settings.Add("player/run/speed", 4f, 0, 10);
        speed.Changed += seen.Add;
        speed.Value = 4;
        settings["player/run/speed"].Text = "2.5";
        Assert.Contains(
            "player/run/speed cannot be 11: its range is 0 to 10",
            Assert.Throws<ArgumentOutOfRangeException>(() => speed.Value = 11).Message,
            StringComparison.Ordinal);
        Assert.Throws<ArgumentOutOfRangeException>(() => speed.Value = float.NaN);
        Assert.Contains(
            "player/run/speed",
            Assert.Throws<FormatException>(() => speed.Text = "2,5").Message,
            StringComparison.Ordinal);
        speed.Reset();
        Assert.Equal([2.5f, 4], seen);
        Assert.Equal("player/run", speed.Group);
    }

    [Fact]
    public void BadDeclarationsAreRefused()
    {
        var settings = new Settings();
        settings.Add("taken", true);
        Assert.Throws<ArgumentException>(() => settings.Add("taken", 1));
        Assert.Throws<ArgumentException>(() => settings.Add("group/", 1));
        Assert.Throws<ArgumentException>(() => settings.Add("when", DateTime.MinValue));
        Assert.Throws<ArgumentOutOfRangeException>(() => settings.Add("outside", 5, 0, 3));
        Assert.Throws<ArgumentOutOfRangeException>(() => settings.Add("unnamed", (CullMode)99));
        Assert.Throws<ArgumentOutOfRangeException>(() => settings.Add<string>("absent", null));
        Assert.Contains(
            "taken", Assert.Throws<KeyNotFoundException>(() => settings["other"]).Message, StringComparison.Ordinal);
        Assert.Single(settings);
    }

    [Fact]
    public void TextIsTheSameInEveryCulture()
    {
        var before = CultureInfo.CurrentCulture;
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = commas;
        try
        {
            var settings = new Settings
            {
                { "a", 0.0 }, { "b", Vector3.Zero }, { "c", Color.Red }, { "d", CullMode.Back }, { "e", false },
                { "f", "" }, { "g", Angle.Degrees(0) },
            };
            string[] texts = ["0.125", "1.5, -2, 3", "0.5, 0.25, 0, 1", "Front", "true", " <b>, ", "22.5°"];
            Assert.Equal(texts, settings.Zip(texts, (setting, text) =>
            {
                setting.Text = text;
                return setting.Text;
            }));
            Assert.Contains(",1.5,", new PerformanceReport().Add("a", "b", 1.5).ToCsv(), StringComparison.Ordinal);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void ASeriesSummarizesItsLatestSamples()
    {
        var series = new SampleSeries(100);
        Assert.Equal(default, series.Summarize());
        Enumerable.Range(-49, 150).ToList().ForEach(sample => series.Add(sample));
        Assert.Equal(Enumerable.Range(1, 100).Select(sample => (double)sample), series);
        var summary = series.Summarize();
        Assert.Equal(new SampleSummary(100, 1, 100, 50.5, summary.Deviation, 50, 95, 99, 1250), summary);
        Assert.Equal(Math.Sqrt(100 * 101 / 12.0), summary.Deviation, 9);
        Assert.Throws<ArgumentOutOfRangeException>(() => series.Add(double.NaN));
    }

    [Theory]
    [InlineData(0, 16, 16, 16, 16)]
    [InlineData(10, 10, 30, 10, 30)]
    [InlineData(20, 10, 30, 30, 10)]
    public void SlowFramesAreMoreUnevenTogetherThanApart(double expected, double a, double b, double c, double d) =>
        Assert.Equal(expected, new SampleSeries { a, b, c, d }.Summarize().Unevenness);

    [Fact]
    public void ReportsKeepNamesAsText()
    {
        var report = new PerformanceReport()
            .Add("Level \"1\", east", "=1+1", -2)
            .Add("Time", "Frame", new SampleSeries { 1, 2, 3 }, "ms");
        Assert.Equal(
            "group,name,unit,value,count,min,median,p95,p99,max,deviation,unevenness\r\n\"Level \"\"1\"\", " +
            "east\",'=1+1,,-2,,,,,,,,\r\nTime,Frame,ms,2,3,1,2,3,3,3,1,1\r\n",
            report.ToCsv());
        var json = JsonNode.Parse(report.ToJson());
        Assert.Equal((-2, 3), ((int)json.With("name", "=1+1")["value"], (int)json.With("name", "Frame")["p99"]));
        Assert.Contains("2 ms  (count 3,", report.ToString(), StringComparison.Ordinal);
    }
}

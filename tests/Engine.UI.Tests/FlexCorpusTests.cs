using System.Xml.Linq;

namespace Engine.UI.Tests;

public class FlexCorpusTests(ITestOutputHelper output)
{
    [Fact]
    public void EveryCaseThatUsesOnlySupportedPropertiesMatchesTheBrowser()
    {
        List<string> wrong = [];
        var supported = 0;
        var files = Directory.GetFiles(TestData.Find("corpus/flex"), "*.xml");
        foreach (var file in files.Order())
        {
            var test = new FlexCase(XElement.Load(file));
            var differences = test.Run();
            var name = Path.GetFileName(file).Split("__")[0];
            if (test.LeftOut.Count > 0)
            {
                output.WriteLine($"{name} needs {string.Join(", ", test.LeftOut)}");
                continue;
            }

            supported++;
            wrong.AddRange(differences.Take(1).Select(difference => $"{name}: {difference}"));
        }

        Assert.True(wrong.Count == 0, $"{wrong.Count} of {supported} differ:\n{string.Join('\n', wrong)}");
        Assert.Equal((330, 277), (files.Length, supported));
    }
}

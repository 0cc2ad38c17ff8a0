using System.Net;
using System.Text.RegularExpressions;
using Game.Sample.Examples;

namespace EndToEnd.Tests;

/// <summary>Holds the manual and the public API to each other, in both directions.</summary>
public class ManualTests
{
    private const string CheatSheet = "docs/cheat-sheet.md";

    // The types that games use all the time, and the page that names every one of their members.
    private static readonly Dictionary<string, string> _everydayTypes = new()
    {
        ["ecs"] = "World Entity QueryDescription CommandBuffer Chunk Schedule Phase GameTime WorldTime EventReader",
        ["hierarchy"] = "Transform HierarchyExtensions",
        ["maths"] = "Color Angle Bounds Ray PixelRect",
        ["hosting"] = "App AppOptions DeviceOptions Window CursorShape",
        ["input"] = "Input Gamepad GamepadButton GamepadAxis MouseButton MouseAxis KeyModifiers Touch InputMap "
            + "InputAction InputAxis InputStick InputBinding StickBinding InputEvent",
        ["rendering"] = "Camera Layers Material StateTable Picking PickOptions RayHit DebugLines OrbitCamera Renderer",
        ["shaders"] = "Uniforms ShaderProgram",
        ["resources"] = "Shape Texture Sampler",
        ["materials"] = "Surface Light AmbientLight DirectionalLight PointLight SpotLight Fog Skybox HdrEffects",
        ["sprites"] = "Sprite Panel FlipBook Placement",
        ["text"] = "Label Font LayoutOptions",
        ["assets"] = "AssetLibrary AssetSource",
        ["images"] = "Image",
        ["models"] = "Model Animator AnimationClip",
        ["audio"] = "AudioMixer AudioBus AudioSource Voice PlayOptions Sound",
        ["particles"] = "ParticleEmitter EmitterShape Emission",
        ["physics"] = "PhysicsWorld Body Collider CharacterController Joint Contact PhysicsHit PhysicsFilter",
        ["tiles"] = "TileMap MapLayer TileLayer ObjectLayer MapObject MapProperties Tile Tileset SpriteSheet",
        ["ui"] = "UserInterface Widget Button Toggle Slider DropDown TextField TextBlock Dialog FlexStyle Align Theme",
        ["saving"] = "Saves Prefab",
    };

    // What the pages call their objects.
    private static readonly Dictionary<string, string> _variables = new()
    {
        ["app"] = "App",
        ["world"] = "World",
        ["entity"] = "Entity",
        ["time"] = "GameTime",
        ["renderer"] = "Renderer",
        ["material"] = "Material",
        ["model"] = "Model",
        ["font"] = "Font",
        ["physics"] = "PhysicsWorld",
        ["saves"] = "Saves",
        ["ui"] = "UserInterface",
    };

    // These pages are about the engine's insides, its tools or other engines, whose names are not in the API.
    private static readonly string[] _pagesWithOtherNames =
        ["architecture", "coming-from", "development", "performance", "platforms", "publishing"];

    private static readonly ILookup<string, Type> _types = PublicApi.Types.ToLookup(PublicApi.NameOf);

    private static readonly HashSet<string> _knownNames =
    [
        .. PublicApi.Types.Select(PublicApi.NameOf),
        .. PublicApi.Types.SelectMany(PublicApi.ReachableMembers),
        .. new[] { typeof(Vector3), typeof(System.Drawing.RectangleF), typeof(InvalidDataException) }
            .SelectMany(type => type.Assembly.GetExportedTypes())
            .Select(PublicApi.NameOf),
        "Engine",
        "System",
    ];

    public static TheoryData<string> PagesOfEverydayTypes => [.. _everydayTypes.Keys];

    public static TheoryData<string> PagesAboutTheApi =>
        [.. Docs.Pages.Where(page => !_pagesWithOtherNames.Contains(Path.GetFileNameWithoutExtension(page)))];

    [Fact]
    public void EveryPublicTypeIsOnAPage()
    {
        var written = Docs.Pages.Where(page => page != CheatSheet).SelectMany(Docs.NamesInCode).ToHashSet();

        // A game writes an extension's name and never its class's, and a lambda in place of a query's delegate.
        var extensions = PublicApi.Types.Where(PublicApi.HoldsExtensions).SelectMany(PublicApi.DeclaredMembers);
        var types = PublicApi.Types
            .Where(type => !PublicApi.HoldsExtensions(type))
            .Select(PublicApi.NameOf)
            .Where(name => !Regex.IsMatch(name, @"^ForEach|^IForEach\w*Read[2-4]$"));
        AssertNone("No page names", types.Concat(extensions).Except(written));
    }

    [Theory, MemberData(nameof(PagesOfEverydayTypes))]
    public void EveryMemberOfAnEverydayTypeIsOnItsPage(string page)
    {
        var written = Docs.NamesInCode($"docs/{page}.md").ToHashSet();
        var types = _everydayTypes[page].Split(' ');
        AssertNone("There is no type", types.Where(name => !_types.Contains(name)));
        var missing = types.SelectMany(name => _types[name]
            .SelectMany(PublicApi.DeclaredMembers)
            .Except(written)
            .Where(member => member != nameof(IDisposable.Dispose))
            .Select(member => $"{name}.{member}"));
        AssertNone($"{page}.md does not name", missing);
    }

    [Theory, MemberData(nameof(PagesAboutTheApi))]
    public void MembersThatAPageNamesExist(string page)
    {
        var unknown = Docs.Spans(page)
            .SelectMany(span => Regex.Matches(span, @"(?<![\w./])(\w+)\.([A-Z]\w*)"))
            .Where(match => !CanFollow(match.Groups[1].Value, match.Groups[2].Value))
            .Select(match => match.Value);
        AssertNone("The API has no", unknown);
    }

    [Theory, MemberData(nameof(PagesAboutTheApi))]
    public void NamesThatAPageGivesAloneExist(string page)
    {
        var names = Docs.Spans(page)
            .Select(span => Regex.Match(span, @"^(?:new )?([A-Z][a-z]\w+)(?:$|[(<]|\.[A-Z])").Groups[1].Value)
            .Where(name => name != "");
        var inExamples = Docs.Blocks(page).SelectMany(Docs.Words);
        AssertNone("Neither the API nor .NET has", names.Except(inExamples).Except(_knownNames));
    }

    [Fact]
    public void TheReadmeLinksToEveryPage()
    {
        var readme = Docs.Read("README.md");
        AssertNone("The README lacks", Docs.Pages.Where(page => page != "README.md" && !readme.Contains($"({page})")));
    }

    [Fact]
    public void TheGalleryListsEveryExample()
    {
        var names = Catalog.All.Select(example => example.Name);
        AssertNone("The gallery lacks", names.Except(Docs.Spans("docs/examples.md")));
    }

    [Fact]
    public void TheExamplesInDocCommentsCompile()
    {
        var examples = Directory.GetDirectories(Command.Repository, "Engine.*")
            .Append(Path.Combine(Command.Repository, "Modules"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories))
            .Select(path => Regex.Replace(File.ReadAllText(path), "^ */// ?", "", RegexOptions.Multiline))
            .SelectMany(text => Regex.Matches(text, @"<example>\s*<code>(.*?)</code>", RegexOptions.Singleline))
            .Select(match => WebUtility.HtmlDecode(match.Groups[1].Value))
            .ToList();
        Assert.True(examples.Count >= 12, $"Only {examples.Count} examples were found.");
        Assert.All(examples.SelectMany(Snippets.Errors), Assert.Fail);
    }

    // A name before a dot that is no type of the engine's is a property's or another library's, and is let pass.
    private static bool CanFollow(string owner, string member)
    {
        var types = _types[_variables.GetValueOrDefault(owner, owner)];
        return !types.Any() || types.SelectMany(PublicApi.ReachableMembers).Contains(member);
    }

    private static void AssertNone(string complaint, IEnumerable<string> names)
    {
        var list = string.Join(", ", names.Distinct());
        Assert.True(list == "", $"{complaint} {list}");
    }
}

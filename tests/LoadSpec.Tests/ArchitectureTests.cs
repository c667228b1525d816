using System.Reflection;
using System.Runtime.CompilerServices;
using System.Xml.Linq;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests;

public sealed class ArchitectureTests
{
    private static readonly string Source = Repository.File("src");

    private static readonly Dictionary<string, string> ProjectFiles =
        Directory.GetFiles(Source, "*.csproj", SearchOption.AllDirectories).ToDictionary(Path.GetFileNameWithoutExtension);

    public static TheoryData<string> Projects => [.. ProjectFiles.Keys.Order()];

    [Fact]
    public void The_projects_depend_one_way()
    {
        Dependency[] references =
        [
            .. from project in ProjectFiles
               from reference in XDocument.Load(project.Value).Descendants("ProjectReference")
               let path = reference.Attribute("Include").Value.Replace('\\', '/')
               select new Dependency(project.Key, Path.GetFileNameWithoutExtension(path), $"{project.Key}.csproj includes {path}"),
        ];

        Assert.NotEmpty(references);
        AssertNoCircle(references);
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void The_folders_of_a_project_depend_one_way(string project)
    {
        string folder = Path.GetDirectoryName(ProjectFiles[project]);
        (string, string)[] own = [.. Files(folder, folder)];

        Assert.NotEmpty(own);
        AssertNoCircle(SourceFolders.Dependencies(project, [.. own, .. Files(Path.Combine(Source, "Shared"), Source)]));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Only_the_tests_and_benchmarks_see_a_projects_internals(string project)
    {
        IEnumerable<string> friends = Assembly.Load(project).GetCustomAttributes<InternalsVisibleToAttribute>().Select(a => a.AssemblyName);

        Assert.Empty(friends.Except(["LoadSpec.Tests", "LoadSpec.Benchmarks"]));
    }

    [Theory]
    [InlineData("A/One.cs", "B/Two.cs", "C/Three.cs", "A -> B -> C -> A")]
    [InlineData("One.cs", "B/Two.cs", "B/Three.cs", "*.cs -> B -> *.cs")]
    [InlineData("A/One.cs", "A/X/Two.cs", "A/Three.cs", "A/*.cs -> A/X -> A/*.cs")]
    [InlineData("A/X/One.cs", "B/Two.cs", "A/Y/Three.cs", "A -> B -> A")]
    [InlineData("A/One.cs", "A/Internals/Two.cs", "A/Three.cs", "")]
    public void A_ring_of_three_types_is_a_circle_if_it_leaves_its_folder(string one, string two, string three, string circle)
    {
        string[] found = Circles(SourceFolders.Dependencies(
            "MadeUp", [(one, "class One { Two two; }"), (two, "class Two : Three;"), (three, "class Three { One one; }")]));

        Assert.Equal(circle, string.Concat(found).Split('\n')[0]);
    }

    [Theory]
    [InlineData("int Get() => One.Limit;", true)]
    [InlineData("int Get() => 3.Twice();", true)]
    [InlineData("int Get(int One) => One;", false)]
    [InlineData("/** <see cref=\"One\"/> */ string Get() => \"One\";", false)]
    public void A_constant_or_an_extension_is_a_use_and_a_like_name_or_a_comment_is_none(string member, bool isUse)
    {
        string[] found = Circles(SourceFolders.Dependencies(
            "MadeUp",
            [
                ("A/One.cs", "static class One { public const int Limit = 1; static Two two; public static int Twice(this int x) => x; }"),
                ("B/Two.cs", $"class Two {{ {member} }}"),
            ]));

        Assert.Equal(isUse ? ["A -> B -> A\n  A/One.cs:1 uses Two\n  B/Two.cs:1 uses One"] : [], found);
    }

    private static IEnumerable<(string Path, string Text)> Files(string folder, string root) =>
        Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories).Order()
            .Select(file => (Path.GetRelativePath(root, file).Replace('\\', '/'), File.ReadAllText(file)));

    private static void AssertNoCircle(IEnumerable<Dependency> dependencies)
    {
        string[] circles = Circles(dependencies);
        Assert.True(circles.Length == 0, "These depend in a circle:\n" + string.Join('\n', circles));
    }

    /// <summary>The circles that a depth-first walk closes, each with an example of every step. There is one if any exists.</summary>
    private static string[] Circles(IEnumerable<Dependency> dependencies)
    {
        ILookup<string, Dependency> steps = dependencies.DistinctBy(step => (step.From, step.To)).ToLookup(step => step.From);
        HashSet<string> visited = [];
        List<string> circles = [];
        foreach (IGrouping<string, Dependency> start in steps)
        {
            Walk(start.Key, []);
        }

        return [.. circles];

        void Walk(string place, Dependency[] path)
        {
            Dependency[] circle = [.. path.SkipWhile(step => step.From != place)];
            if (circle.Length > 0)
            {
                string names = string.Join(" -> ", [.. circle.Select(step => step.From), place]);
                circles.Add(string.Join("\n  ", [names, .. circle.Select(step => step.Example)]));
            }
            else if (visited.Add(place))
            {
                foreach (Dependency step in steps[place])
                {
                    Walk(step.To, [.. path, step]);
                }
            }
        }
    }
}

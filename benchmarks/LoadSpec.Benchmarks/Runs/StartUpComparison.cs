namespace LoadSpec.Benchmarks.Runs;

/// <summary>Times the installed tool on small jobs beside an empty .NET program, and prints a Markdown table.</summary>
internal static class StartUpComparison
{
    private const int Rounds = 15;

    public static void Run(TextWriter output, string tool)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("loadspec-start-");
        try
        {
            string In(string name) => Path.Combine(folder.FullName, name);
            File.WriteAllText(In("empty.cs"), "#:property PublishAot=false\n#:property InvariantGlobalization=true\nreturn 0;\n");
            Programs.Run("dotnet", "build", In("empty.cs"), "-c", "Release", "--output", In("bin"), "--disable-build-servers");
            File.WriteAllLines(
                In("small.csv"),
                Enumerable.Range(0, 1000).Select(i => FormattableString.Invariant($"{i},{Math.Sin(i):0.0000}")).Prepend("time,load"));
            string study = Path.Combine(Programs.Root, "sample-data", "amplitude.toml");
            double[] seconds = Programs.BestSeconds(
                Rounds,
                () => Programs.Seconds(() => Programs.Run(In(Path.Combine("bin", "empty")))),
                () => Programs.Seconds(() => Programs.Run(tool, "count", In("small.csv"), "--column", "load", "--json")),
                () => Programs.Seconds(() => Programs.Run(tool, "run", study, "--out", In($"out-{Guid.NewGuid():N}"))));

            output.WriteLine($"From start to exit, best of {Rounds}.");
            output.WriteLine();
            output.WriteLine("| what | ms | ÷ the empty program |");
            output.WriteLine("|---|--:|--:|");
            foreach ((string name, double time) in ((string[])["an empty .NET program",
                "count on 1,000 rows", "the sample study, with all its outputs"]).Zip(seconds))
            {
                output.WriteLine($"| {name} | {Figures.Round(1000 * time, 2)} | {Figures.Round(time / seconds[0], 3)} |");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}

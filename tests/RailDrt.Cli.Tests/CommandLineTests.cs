namespace RailDrt.Cli.Tests;

public class CommandLineTests : CliTest
{
    public static TheoryData<string> Examples =>
        [.. Directory.EnumerateFiles(Repository.At("examples"), "*.yaml", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, path))];

    [Theory]
    [InlineData("", "raildrt new capacity")]
    [InlineData("run --help", "raildrt run my-study")]
    public async Task Help_shows_examples(string call, string example)
    {
        var (code, output, _) = await Raildrt(call.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Equal(0, code);
        Assert.Contains(example, output);
    }

    [Theory]
    [InlineData("rnu", "Did you mean run?")]
    [InlineData("run", "raildrt run --help")]
    [InlineData("run a.yaml --outt x", "Did you mean --out?")]
    [InlineData("new tram x", "capacity")]
    [InlineData("check nowhere.yaml", "There is no file 'nowhere.yaml'")]
    public async Task A_wrong_call_gets_exit_code_2(string call, string said)
    {
        var (code, output, error) = await Raildrt(call.Split(' '));

        Assert.Equal((2, ""), (code, output));
        Assert.Contains(said, error);
    }

    [Fact]
    public async Task Check_says_what_it_understood()
    {
        var (code, output, _) = await Raildrt("check", await New("capacity"));

        Assert.Equal(0, code);
        Assert.Contains("6 stations, 6 links (12 counting each direction), 51.4 km", output);
        Assert.Contains("6,000 passengers an hour between 30 pairs", output);
    }

    [Fact]
    public async Task A_missing_table_is_named_at_its_key()
    {
        var study = await New("capacity");
        Edit("study.yaml", "links: links.csv", "links: link.csv");

        var (code, _, error) = await Raildrt("run", study, "--out", Temp["out"]);

        Assert.Equal((2, "error: study.yaml, line 9, key network.links: There is no file 'link.csv'. Did you mean 'links.csv'?"), (code, error.Trim()));
        Assert.False(Directory.Exists(Temp["out"]));
    }

    [Fact]
    public async Task Several_studies_get_a_folder_each_and_a_bad_one_stops_no_other()
    {
        File.Copy(await New("capacity"), Temp["again.yaml"]);

        var (code, _, _) = await Raildrt("run", Temp["study.yaml"], Temp["none.yaml"], Temp["again.yaml"], "--out", Temp["out"]);

        Assert.Equal(2, code);
        Assert.Equal(["again", "study"], Directory.GetDirectories(Temp["out"]).Select(Path.GetFileName).Order());
    }

    [Fact]
    public async Task New_overwrites_nothing()
    {
        Temp.Write("links.csv", "mine");

        Assert.Equal(2, (await Raildrt("new", "capacity", Temp.Path)).Code);

        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(Temp.Path))));
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task Every_example_is_valid(string example)
    {
        var (code, _, error) = await Raildrt("check", Repository.At(example));

        Assert.Equal(0, code);
        Assert.DoesNotContain("warning", error);
    }
}

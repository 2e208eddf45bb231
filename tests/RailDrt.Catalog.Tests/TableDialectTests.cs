using System.Text;
using Google.Protobuf;

namespace RailDrt.Catalog.Tests;

public class TableDialectTests
{
    private static InputFiles With(string links) => Samples.Files(("stations.csv", "id\nA\nB\n"), ("links.csv", links));

    [Theory]
    [InlineData("from,to,length_km\r\nA,B,1234.5\r\n")]
    [InlineData("\uFEFFfrom;to;length_km\nA;B;1234,5")]
    [InlineData("from;to;length_km\nA;B;1.234,5")]
    [InlineData("from\tto\tlength_km\nA\tB\t1 234,5")]
    [InlineData("from,to,length_km\nA,B,\"1,234.5\"")]
    [InlineData("Links in 2030\n\n From , TO ,Length (km)\n\nA , B , 1234.5\n,,\nTotal,,1234.5\n")]
    [InlineData("sep=;\nfrom_stop_id;to_stop_id;distance_km\nA;B;1.2345E3")]
    [InlineData("```csv\nfrom,to,length_km\nA,B,１２３４．５\n```\n")]
    public void Every_usual_spelling_gives_the_same_length(string links) =>
        Assert.Equal(1234.5, NetworkReaderTests.Read(With(links)).Network.Links[0].LengthKm);

    [Fact]
    public void A_number_with_two_meanings_needs_the_setting()
    {
        var files = With("from;to;length_km\nA;B;1,234");
        Assert.Contains("tables.decimal", Assert.Single(NetworkReaderTests.Read(files).Problems).Remedy);

        files.Tables = new TableSettings { Decimal = DecimalMark.Comma };
        Assert.Equal(1.234, NetworkReaderTests.Read(files).Network.Links[0].LengthKm);
    }

    [Theory]
    [InlineData("utf-16", null, "Łódź", false)]
    [InlineData("utf-16BE", null, "Łódź", false)]
    [InlineData("windows-1250", "windows-1250", "Łódź", false)]
    [InlineData("windows-1252", null, "Espéraza", true)]
    public void Text_is_decoded_and_a_guess_is_announced(string encoding, string? setting, string name, bool warned)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var files = With("from,to,length_km\nA,B,1");
        files.Contents["stations.csv"] = ByteString.CopyFrom($"id,name\nA,{name}\nB,\n", Encoding.GetEncoding(encoding));
        files.Tables = setting is null ? null : new TableSettings { Encoding = setting };

        var (network, problems) = NetworkReaderTests.Read(files);

        Assert.Equal(name, network.Stations[0].Name);
        Assert.Equal(warned, problems.Any(problem => problem.Code == "encoding_assumed"));
    }

    [Theory]
    [InlineData("", "empty_table")]
    [InlineData("from,to,length_km\n", "empty_table")]
    [InlineData("a,b\nA,B\n", "missing_column")]
    [InlineData("from,to,length_km\nA,B,1,5\n", "extra_cell")]
    [InlineData("from,to,length_km\n\"A,B,1\nB,A,1\n", "open_quote")]
    public void A_broken_table_is_refused_with_its_cause(string links, string code) =>
        Assert.Equal(code, NetworkReaderTests.Read(With(links)).Problems.First().Code);
}

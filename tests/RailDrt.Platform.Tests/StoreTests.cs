using Google.Protobuf.WellKnownTypes;
using RailDrt.Hosting;
using RailDrt.Hosting.Storage;

namespace RailDrt.Platform.Tests;

public sealed class SqliteStoreTests() : StoreTests(null);

public sealed class MongoStoreTests(MongoServer server) : StoreTests(server);

public abstract class StoreTests : IDisposable
{
    private readonly TempFolder _temp = new();
    private readonly Stores _stores;

    protected StoreTests(MongoServer server)
    {
        var url = server?.NewUrl()?.ToString();
        _stores = server is not null && url is null ? null : new(new PlatformSettings(_ => null) { MongoDb = url, DataFolder = _temp.Path }, ["one", "other"]);
    }

    private IStore Store
    {
        get
        {
            Assert.SkipWhen(_stores is null, MongoServer.Missing);
            return _stores["one"];
        }
    }

    public void Dispose()
    {
        _stores?.Dispose();
        _temp.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public async Task A_write_needs_the_version_that_is_stored()
    {
        Assert.True(await Store.TryWriteAsync("c", new("a", [1])));
        Assert.False(await Store.TryWriteAsync("c", new("a", [2])));
        Assert.True(await Store.TryWriteAsync("c", new("a", [3], Version: 1)));
        Assert.False(await Store.TryWriteAsync("c", new("a", [4], Version: 1)));

        Assert.Equal([3], (await Store.GetAsync("c", "a")).Body);
        Assert.Null(await Store.GetAsync("d", "a"));
        Assert.Null(await _stores["other"].GetAsync("c", "a"));
    }

    [Fact]
    public async Task Changes_made_at_once_are_all_kept()
    {
        var counters = new Records<Int32Value>(Store, "c");

        await Task.WhenAll(Enumerable.Range(0, 30).Select(_ => Task.Run(() => counters.ChangeAsync("n", count => new() { Value = (count?.Value ?? 0) + 1 }))));

        Assert.Equal(30, (await counters.GetAsync("n")).Value);
    }

    [Fact]
    public async Task Ids_are_listed_in_pages_and_removed_by_prefix()
    {
        async Task<string> Ids(IdRange range) => string.Join(' ', (await Store.ListAsync("c", range)).Select(document => document.Id));
        await Task.WhenAll("b/2 a b/1 B b/3 c".Split(' ').Select(id => Store.TryWriteAsync("c", new(id, []))));

        Assert.Equal("B a b/1 b/2 b/3 c", await Ids(new()));
        Assert.Equal("b/2", await Ids(new("b/", Limit: 1, After: "b/1")));
        Assert.Equal("b/2 b/1", await Ids(new("b/", Descending: true, After: "b/3")));
        await Store.DeleteAsync("c", "b/");
        Assert.Equal(("B a c", 3), (await Ids(new()), await Store.CountAsync("c")));
    }

    [Theory]
    [InlineData("' OR ''='")]
    [InlineData("{\"$ne\": null}")]
    [InlineData("%")]
    [InlineData(".*")]
    public async Task An_id_is_only_text(string id)
    {
        await Store.TryWriteAsync("c", new("a", []));

        await Store.DeleteAsync("c", id);

        Assert.Null(await Store.GetAsync("c", id));
        Assert.Equal(1, await Store.CountAsync("c"));
    }

    [Fact]
    public async Task Of_two_artifacts_over_16_MB_with_one_id_exactly_one_is_kept_whole()
    {
        var artifacts = new Artifacts(Store, "c");
        byte[][] contents = [new byte[17 << 20], new byte[18 << 20]];
        Array.ForEach(contents, new Random(1).NextBytes);

        var notes = await Task.WhenAll(contents.Select((content, i) => Task.Run(() => artifacts.AddAsync("x", content, new Int32Value { Value = i }))));

        Assert.Equal(notes[0], notes[1]);
        var kept = await artifacts.FindAsync("x");
        Assert.True(kept.Span.SequenceEqual(contents[Int32Value.Parser.ParseFrom(notes[0]).Value]));
        Assert.Equal(5, await Store.CountAsync("c_chunks"));
        await artifacts.DeleteAsync("x");
        Assert.Equal(0, await Store.CountAsync("c_chunks"));
    }

    [Fact]
    public async Task A_later_format_is_refused_and_left_as_it_is()
    {
        await Store.TryWriteAsync("c", new("a", [8, 1], Format: Document.CurrentFormat + 1));

        await Assert.ThrowsAsync<NewerFormatException>(() => new Records<Int32Value>(Store, "c").ChangeAsync("a", _ => new()));

        Assert.Equal([8, 1], (await Store.GetAsync("c", "a")).Body);
    }
}

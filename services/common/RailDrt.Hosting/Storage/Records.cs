using Google.Protobuf;

namespace RailDrt.Hosting.Storage;

/// <summary>A collection of small messages. Ids that are removed one by one must all have the same length, as removal goes by prefix.</summary>
internal sealed class Records<T>(IStore store, string collection)
    where T : class, IMessage<T>, new()
{
    private static readonly MessageParser<T> Parser = new(() => new T());

    public async Task<T?> GetAsync(string id)
    {
        using var span = Telemetry.Span($"store get {collection}");
        return await store.GetAsync(collection, id) is { } document ? Read(document) : null;
    }

    /// <returns>The stored record: this one, unless there was one already.</returns>
    public async Task<T> AddAsync(string id, T record)
    {
        using var span = Telemetry.Span($"store add {collection}");
        return await store.TryWriteAsync(collection, new Document(id, record.ToByteArray())) ? record : await GetAsync(id) ?? await AddAsync(id, record);
    }

    /// <summary>Changes a record in one atomic step.</summary>
    /// <param name="change">Gets the record, or null if there is none, and gives what to store, or null to leave it. It may be called again.</param>
    /// <returns>What was stored; null if nothing was.</returns>
    public async Task<T?> ChangeAsync(string id, Func<T?, T?> change)
    {
        using var span = Telemetry.Span($"store change {collection}");
        while (true)
        {
            var stored = await store.GetAsync(collection, id);
            var changed = change(stored is null ? null : Read(stored));
            if (changed is null || await store.TryWriteAsync(collection, new Document(id, changed.ToByteArray(), stored?.Version ?? 0)))
            {
                return changed;
            }
        }
    }

    public async Task<List<T>> ListAsync(IdRange range)
    {
        using var span = Telemetry.Span($"store list {collection}");
        return (await store.ListAsync(collection, range)).ConvertAll(Read);
    }

    public Task<long> CountAsync() => store.CountAsync(collection);

    public async Task DeleteAsync(string prefix)
    {
        using var span = Telemetry.Span($"store delete {collection}");
        await store.DeleteAsync(collection, prefix);
    }

    private static T Read(Document document) =>
        document.Format <= Document.CurrentFormat ? Parser.ParseFrom(document.Body) : throw new NewerFormatException(document.Format);
}

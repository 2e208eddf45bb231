using MongoDB.Bson;
using MongoDB.Driver;

namespace RailDrt.Hosting.Storage;

/// <summary>One database. Every query is on <c>_id</c>, so it needs no index of its own.</summary>
internal sealed class MongoStore(IMongoDatabase database) : IStore
{
    private static readonly FilterDefinitionBuilder<BsonDocument> Where = Builders<BsonDocument>.Filter;

    /// <exception cref="SettingException">The connection string is not one.</exception>
    public static MongoClient Connect(string connectionString)
    {
        try
        {
            var settings = MongoClientSettings.FromConnectionString(connectionString);
            (settings.ServerSelectionTimeout, settings.ConnectTimeout, settings.SocketTimeout) =
                (TimeSpan.FromSeconds(3), TimeSpan.FromSeconds(3), TimeSpan.FromSeconds(60));
            settings.WriteConcern = settings.WriteConcern.IsServerDefault ? WriteConcern.WMajority : settings.WriteConcern;
            return new MongoClient(settings);
        }
        catch (Exception error) when (error is MongoConfigurationException or ArgumentException or FormatException)
        {
            throw new SettingException("RAILDRT_MONGODB must be a connection string that starts with mongodb://.");
        }
    }

    public Task<Document?> GetAsync(string collection, string id) =>
        Run(collection, async documents => await documents.Find(Where.Eq("_id", id)).FirstOrDefaultAsync() is { } found ? Read(found) : null);

    public Task<bool> TryWriteAsync(string collection, Document document) => Run(collection, async documents =>
    {
        var next = new BsonDocument { ["_id"] = document.Id, ["version"] = document.Version + 1, ["format"] = document.Format, ["body"] = document.Body };
        if (document.Version > 0)
        {
            return (await documents.ReplaceOneAsync(Where.Eq("_id", document.Id) & Where.Eq("version", document.Version), next)).MatchedCount > 0;
        }

        try
        {
            await documents.InsertOneAsync(next);
            return true;
        }
        catch (MongoWriteException error) when (error.WriteError?.Category == ServerErrorCategory.DuplicateKey)
        {
            return false;
        }
    });

    public Task<List<Document>> ListAsync(string collection, IdRange range) => Run(collection, async documents =>
        (await documents.Find(Within(range)).Sort(new BsonDocument("_id", range.Descending ? -1 : 1)).Limit(range.Limit).ToListAsync()).ConvertAll(Read));

    public Task<long> CountAsync(string collection) => Run(collection, documents => documents.CountDocumentsAsync(Where.Empty));

    public Task DeleteAsync(string collection, string prefix) => Run(collection, documents => documents.DeleteManyAsync(Within(new IdRange(prefix))));

    private static FilterDefinition<BsonDocument> Within(IdRange range) => Where.Gte("_id", range.From) & Where.Lt("_id", range.Before);

    private static Document Read(BsonDocument stored) =>
        new(stored["_id"].AsString, stored["body"].AsByteArray, stored["version"].ToInt64(), stored["format"].ToInt32());

    private async Task<T> Run<T>(string collection, Func<IMongoCollection<BsonDocument>, Task<T>> work)
    {
        try
        {
            return await work(database.GetCollection<BsonDocument>(collection));
        }
        catch (Exception error) when (error is TimeoutException or IOException or MongoConnectionException or MongoClientException
            or MongoNotPrimaryException or MongoNodeIsRecoveringException or MongoWriteException { WriteConcernError: not null })
        {
            throw new StoreAwayException(error);
        }
    }
}

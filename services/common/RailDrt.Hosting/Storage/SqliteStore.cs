using Microsoft.Data.Sqlite;

namespace RailDrt.Hosting.Storage;

/// <summary>One file, which several processes on a machine can share. A write is on the disk when it returns.</summary>
internal sealed class SqliteStore(string path) : IStore
{
    private const int Busy = 5;
    private const int Locked = 6;
    private const int DiskError = 10;
    private const int DiskFull = 13;

    private const string Columns = "SELECT id, body, version, format FROM documents WHERE collection = $1";

    private readonly string _connection = new SqliteConnectionStringBuilder { DataSource = path, DefaultTimeout = 2 }.ToString();
    private readonly Lock _writing = new();
    private volatile bool _isReady;

    public async Task<Document?> GetAsync(string collection, string id) => (await Run(Read, $"{Columns} AND id = $2", collection, id)).FirstOrDefault();

    public Task<bool> TryWriteAsync(string collection, Document document) => Run(
        Write,
        document.Version == 0
            ? "INSERT INTO documents VALUES ($1, $2, $3 + 1, $4, $5) ON CONFLICT DO NOTHING"
            : "UPDATE documents SET version = $3 + 1, format = $4, body = $5 WHERE collection = $1 AND id = $2 AND version = $3",
        collection, document.Id, document.Version, document.Format, document.Body);

    public Task<List<Document>> ListAsync(string collection, IdRange range) =>
        Run(Read, $"{Columns} AND id >= $2 AND id < $3 ORDER BY id {(range.Descending ? "DESC" : "")} LIMIT $4",
            collection, range.From, range.Before, range.Limit);

    public Task<long> CountAsync(string collection) =>
        Run(command => (long)command.ExecuteScalar()!, "SELECT count(*) FROM documents WHERE collection = $1", collection);

    public Task DeleteAsync(string collection, string prefix) =>
        Run(Write, "DELETE FROM documents WHERE collection = $1 AND id >= $2 AND id < $3", collection, prefix, new IdRange(prefix).Before);

    private static List<Document> Read(SqliteCommand command)
    {
        using var rows = command.ExecuteReader();
        List<Document> documents = [];
        while (rows.Read())
        {
            documents.Add(new Document(rows.GetString(0), rows.GetFieldValue<byte[]>(1), rows.GetInt64(2), rows.GetInt32(3)));
        }

        return documents;
    }

    /// <summary>Writers in one process take turns here, which is much quicker than SQLite's own waiting.</summary>
    private bool Write(SqliteCommand command)
    {
        lock (_writing)
        {
            return command.ExecuteNonQuery() > 0;
        }
    }

    private Task<T> Run<T>(Func<SqliteCommand, T> execute, string sql, params object[] values)
    {
        try
        {
            using var connection = new SqliteConnection(_connection);
            connection.Open();
            using var command = connection.CreateCommand();
            command.CommandText = "PRAGMA busy_timeout = 1000;" + (_isReady ? "" : """
                PRAGMA journal_mode = WAL;
                CREATE TABLE IF NOT EXISTS documents (
                  collection TEXT NOT NULL, id TEXT NOT NULL, version INTEGER NOT NULL, format INTEGER NOT NULL, body BLOB NOT NULL, PRIMARY KEY (collection, id));
                """);
            command.ExecuteNonQuery();
            (_isReady, command.CommandText) = (true, sql);
            command.Parameters.AddRange(values.Select((value, i) => new SqliteParameter($"${i + 1}", value)));
            return Task.FromResult(execute(command));
        }
        catch (SqliteException error) when (error.SqliteErrorCode is Busy or Locked or DiskError or DiskFull)
        {
            throw new StoreAwayException(error);
        }
    }
}

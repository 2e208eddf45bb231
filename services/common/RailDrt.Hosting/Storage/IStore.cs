namespace RailDrt.Hosting.Storage;

/// <param name="Version">How often it has been written; 0 for one that is not stored yet.</param>
/// <param name="Format">The version of the layout of <paramref name="Body"/>.</param>
internal sealed record Document(string Id, byte[] Body, long Version = 0, int Format = Document.CurrentFormat)
{
    public const int CurrentFormat = 1;
}

/// <summary>The ids that start with a prefix, in their ordinal order. Ids are ASCII.</summary>
/// <param name="After">Only those that come after this one in the order asked for.</param>
internal sealed record IdRange(string Prefix = "", int Limit = int.MaxValue, bool Descending = false, string? After = null)
{
    public string From => After is not null && !Descending ? After + "\u0001" : Prefix;

    public string Before => After is not null && Descending ? After : Prefix + "\u007F";
}

/// <summary>The store cannot be reached or is busy. A write that ends so may or may not have happened.</summary>
internal sealed class StoreAwayException(Exception cause) : Exception($"The store is away ({cause.GetType().Name}).", cause);

internal sealed class NewerFormatException(int format)
    : Exception($"A later release stored this, in format {format}; this one reads up to format {Document.CurrentFormat}. Upgrade RailDrt.");

/// <summary>One service's documents. Each call is atomic on one document, so a standalone MongoDB is enough.</summary>
internal interface IStore
{
    Task<Document?> GetAsync(string collection, string id);

    /// <summary>Writes the next version of a document.</summary>
    /// <returns>False if the stored version is not the given one.</returns>
    Task<bool> TryWriteAsync(string collection, Document document);

    Task<List<Document>> ListAsync(string collection, IdRange range);

    Task<long> CountAsync(string collection);

    /// <summary>Removes every document whose id starts with a prefix.</summary>
    Task DeleteAsync(string collection, string prefix);
}

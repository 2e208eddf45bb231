using Google.Protobuf;
using Grpc.Core;
using RailDrt.Common;
using RailDrt.Hosting.Calls;

namespace RailDrt.Hosting.Storage;

/// <summary>
/// A collection of things that never change, of any size. A large one is cut into chunks, which keeps it under MongoDB's limit
/// of 16 MB. Its head is written last, so it is there whole or not at all, and of two writers exactly one wins. GridFS promises neither.
/// </summary>
internal sealed class Artifacts(IStore store, string collection)
{
    private const int ChunkBytes = 4 << 20;

    private readonly Records<ArtifactHead> _heads = new(store, collection);
    private readonly string _chunks = $"{collection}_chunks";

    /// <summary>Stores a message under its content id.</summary>
    public Task<string> AddAsync(IMessage message) => AddAsync(message.ToByteArray());

    /// <summary>Stores bytes under their content id.</summary>
    public async Task<string> AddAsync(ReadOnlyMemory<byte> content)
    {
        var id = ContentId.Of(content.Span);
        await AddAsync(id, content);
        return id;
    }

    /// <returns>The note of the stored artifact: this one, unless there was one already.</returns>
    public async Task<ByteString> AddAsync(string id, ReadOnlyMemory<byte> content, IMessage? note = null)
    {
        var head = new ArtifactHead { Note = note?.ToByteString() ?? ByteString.Empty, Length = content.Length };
        if (content.Length <= ChunkBytes)
        {
            head.Content = UnsafeByteOperations.UnsafeWrap(content);
            return (await _heads.AddAsync(id, head)).Note;
        }

        if (await NoteAsync(id) is { } earlier)
        {
            return earlier;
        }

        head.ChunksId = ContentId.Of(content.Span);
        for (var start = 0; start < content.Length; start += ChunkBytes)
        {
            await store.TryWriteAsync(_chunks, new Document(ChunkId(id, head, start), content[start..Math.Min(content.Length, start + ChunkBytes)].ToArray()));
        }

        var stored = await _heads.AddAsync(id, head);
        if (stored.ChunksId != head.ChunksId)
        {
            await store.DeleteAsync(_chunks, $"{id}/{head.ChunksId}/");
        }

        return stored.Note;
    }

    public async Task<ByteString?> NoteAsync(string id) => (await _heads.GetAsync(id))?.Note;

    public async Task<ByteString?> FindAsync(string id)
    {
        var head = await _heads.GetAsync(id);
        if (head is not { ChunksId.Length: > 0 })
        {
            return head?.Content;
        }

        var content = new byte[head.Length];
        for (var start = 0; start < content.Length; start += ChunkBytes)
        {
            if (await store.GetAsync(_chunks, ChunkId(id, head, start)) is not { } chunk)
            {
                return null;
            }

            chunk.Body.CopyTo(content, start);
        }

        return UnsafeByteOperations.UnsafeWrap(content);
    }

    /// <exception cref="RpcException">NOT_FOUND.</exception>
    public async Task<ByteString> GetAsync(string id) =>
        await FindAsync(id) ?? throw FailureInterceptor.Refusal(StatusCode.NotFound, $"None of the {collection} has that id.");

    /// <exception cref="RpcException">NOT_FOUND.</exception>
    public async Task<T> GetAsync<T>(string id, MessageParser<T> parser)
        where T : IMessage<T> => parser.ParseFrom(await GetAsync(id));

    public async Task DeleteAsync(string prefix)
    {
        await _heads.DeleteAsync(prefix);
        await store.DeleteAsync(_chunks, prefix);
    }

    private static string ChunkId(string id, ArtifactHead head, int start) => $"{id}/{head.ChunksId}/{start / ChunkBytes:D4}";
}

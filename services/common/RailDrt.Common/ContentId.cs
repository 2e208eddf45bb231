using System.Security.Cryptography;
using Google.Protobuf;

namespace RailDrt.Common;

/// <summary>Names an immutable message by what it holds.</summary>
internal static class ContentId
{
    /// <summary>32 hexadecimal digits of the message's SHA-256.</summary>
    public static string Of(IMessage message) => Of(message.ToByteArray());

    /// <inheritdoc cref="Of(IMessage)"/>
    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 16);
}

using System.Net;
using System.Security.Cryptography;
using System.Text;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace RailDrt.Hosting.Calls;

/// <summary>Turns away a call from another site's page, without a key where keys are set, or of too great a size.</summary>
internal sealed class AccessGuard(RequestDelegate next, PlatformSettings settings)
{
    private readonly byte[][] _keys = [.. settings.ApiKeys.Select(key => Digest($"Bearer {key}"))];

    /// <summary>Health checks need no key, and say nothing but whether all is well.</summary>
    public static bool IsProbe(HttpRequest request) => request.Path.Value is "/healthz" or "/livez" or "/grpc.health.v1.Health/Check";

    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        var isGrpc = context.Connection.LocalPort != settings.Port;
        context.Response.Headers.XContentTypeOptions = "nosniff";
        if (!isGrpc && context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { } size)
        {
            size.MaxRequestBodySize = settings.MostRequestBytes;
        }

        // Without keys, the name in the Host header is all that tells this machine's user from a page whose name has been pointed here.
        return _keys.Length == 0 && !IsThisMachine(request.Host.Host)
                ? Refuse(context, 403, StatusCode.PermissionDenied, "This server answers only as localhost. To reach it by another name, set RAILDRT_API_KEYS.")
            : request.Headers.Origin is [{ } origin, ..] && !IsOwn(origin, request.Host)
                ? Refuse(context, 403, StatusCode.PermissionDenied, "Pages from other sites may not call this server.")
            : _keys.Length > 0 && !IsProbe(request) && !IsPage(request) && !HasKey(request)
                ? Refuse(context, 401, StatusCode.Unauthenticated, "Send an API key, as the header 'Authorization: Bearer KEY'.")
            : !isGrpc && request.ContentLength > settings.MostRequestBytes
                ? Refuse(context, 413, StatusCode.ResourceExhausted, FailureInterceptor.TooLarge(settings))
            : next(context);
    }

    /// <summary>The workbench's own files hold no data, and have to load before anyone can sign in.</summary>
    private static bool IsPage(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) && (request.Path == "/" || request.Path.StartsWithSegments("/workbench", StringComparison.Ordinal));

    private static bool IsThisMachine(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static bool IsOwn(string origin, HostString host) =>
        Uri.TryCreate(origin, UriKind.Absolute, out var url) && url.Authority.Equals(host.Value, StringComparison.OrdinalIgnoreCase);

    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    private static Task Refuse(HttpContext context, int status, StatusCode code, string message)
    {
        var response = context.Response;
        if (context.Request.ContentType?.StartsWith("application/grpc", StringComparison.Ordinal) is true)
        {
            (response.ContentType, response.Headers.GrpcStatus, response.Headers.GrpcMessage) = ("application/grpc", $"{(int)code}", message);
            return Task.CompletedTask;
        }

        (response.StatusCode, response.Headers.WWWAuthenticate) = (status, status == 401 ? "Bearer" : null);
        return response.WriteAsJsonAsync(new { code = (int)code, message });
    }

    private bool HasKey(HttpRequest request) =>
        Digest(request.Headers.Authorization.ToString()) is var offered && _keys.Any(key => CryptographicOperations.FixedTimeEquals(key, offered));
}

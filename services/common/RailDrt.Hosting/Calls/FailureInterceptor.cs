using Grpc.Core;
using Grpc.Core.Interceptors;

namespace RailDrt.Hosting.Calls;

/// <summary>Tells a caller that an outage is one, so that it knows to call again.</summary>
internal sealed class FailureInterceptor(ILogger<FailureInterceptor> log) : Interceptor
{
    public static string TooLarge(PlatformSettings settings) =>
        $"A request may have {settings.MostRequestBytes / 1048576.0:0.###} MB. The server's RAILDRT_MAX_REQUEST_MB sets that.";

    public static RpcException Refusal(StatusCode code, string message) => new(new Status(code, message));

    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation) =>
            Guard(() => continuation(request, context), context);

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request, IServerStreamWriter<TResponse> responseStream, ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation) =>
        Guard(async () =>
        {
            await continuation(request, responseStream, context);
            return true;
        }, context);

    private async Task<T> Guard<T>(Func<Task<T>> call, ServerCallContext context)
    {
        try
        {
            return await call();
        }
        catch (Exception error) when (error.IsOutage())
        {
            log.HeldUp(context.Method, error.Message);
            throw Refusal(StatusCode.Unavailable, "A part of the platform is away. Try again shortly.");
        }
        catch (Storage.NewerFormatException newer)
        {
            throw Refusal(StatusCode.FailedPrecondition, newer.Message);
        }
        catch (OperationCanceledException) when (context.CancellationToken.IsCancellationRequested)
        {
            throw Refusal(StatusCode.Cancelled, "The caller has gone.");
        }
    }
}

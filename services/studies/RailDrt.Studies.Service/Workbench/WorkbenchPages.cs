using Microsoft.AspNetCore.Http;
using RailDrt.Studies.Reports;

namespace RailDrt.Studies.Service.Workbench;

/// <summary>Serves the workbench's files, which are built into the program. They do everything through the public REST calls.</summary>
internal static class WorkbenchPages
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; "
            + "connect-src 'self'; form-action 'none'; base-uri 'none'; frame-ancestors 'none'";

    public static void MapWorkbench(this WebApplication app)
    {
        app.MapGet("/", context => ServeAsync(context, "index.html"));
        app.MapGet("/workbench/{name}", context => ServeAsync(context, (string)context.Request.RouteValues["name"]!));
    }

    private static async Task ServeAsync(HttpContext context, string name)
    {
        var (response, type) = (context.Response, Path.GetExtension(name) switch { ".html" => "html", ".css" => "css", ".js" => "javascript", _ => null });
        await using var file = type is null
            ? null
            : typeof(WorkbenchPages).Assembly.GetManifestResourceStream(name) ?? typeof(Report).Assembly.GetManifestResourceStream(name);
        if (file is null)
        {
            response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }

        (response.ContentType, response.Headers.ContentSecurityPolicy, response.Headers.CacheControl) = ($"text/{type}; charset=utf-8", Policy, "no-cache");
        await file.CopyToAsync(response.Body);
    }
}

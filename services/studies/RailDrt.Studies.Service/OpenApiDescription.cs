using Google.Api;
using Grpc.AspNetCore.Server;
using Microsoft.OpenApi.Models;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace RailDrt.Studies.Service;

/// <summary>Describes the REST calls from the contracts and their comments.</summary>
internal sealed class OpenApiDescription : IOperationFilter
{
    public static void Configure(SwaggerGenOptions openApi)
    {
        var comments = Path.ChangeExtension(typeof(Study).Assembly.Location, "xml");
        openApi.SwaggerDoc("openapi", new OpenApiInfo { Title = "RailDrt", Version = "v1" });
        openApi.CustomOperationIds(call => call.ActionDescriptor.EndpointMetadata.OfType<GrpcMethodMetadata>().FirstOrDefault()?.Method.Name);
        openApi.AddSecurityDefinition("key", new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
        openApi.AddSecurityRequirement(new() { [new OpenApiSecurityScheme { Reference = new() { Type = ReferenceType.SecurityScheme, Id = "key" } }] = [] });
        openApi.IncludeXmlComments(comments);
        openApi.IncludeGrpcXmlComments(comments, includeControllerXmlComments: true);
        openApi.OperationFilter<OpenApiDescription>();
    }

    /// <summary>An <see cref="HttpBody"/> travels as its bytes, which the generator does not know.</summary>
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        foreach (var content in operation.Responses.Values.Select(response => response.Content).Append(operation.RequestBody?.Content))
        {
            if (content?.Values.Any(type => type.Schema.Reference?.Id == nameof(HttpBody)) is true)
            {
                content.Clear();
                content["application/octet-stream"] = new OpenApiMediaType { Schema = new OpenApiSchema { Type = "string", Format = "binary" } };
            }
        }
    }
}

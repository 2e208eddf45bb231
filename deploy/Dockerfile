# One image for each service. From the root of the checkout:
#   docker build -f deploy/Dockerfile --build-arg SERVICE=capacity -t raildrt/capacity:0.1.0 .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ARG SERVICE
WORKDIR /source
COPY . .
RUN dotnet publish services/${SERVICE}/*.Service --use-current-runtime --no-self-contained --output /app \
    && mv /app/RailDrt.*.Service /app/service

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
USER 1654
# Without RAILDRT_API_KEYS, a service refuses to start on this address.
ENV RAILDRT_ADDRESS=0.0.0.0
EXPOSE 8080 8081
ENTRYPOINT ["/app/service"]

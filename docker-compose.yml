# docs/deploying.md says how to make the three secrets, and how to scale.
name: raildrt

x-service: &service
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    rabbitmq: {condition: service_healthy}
    mongodb: {condition: service_healthy}
  environment:
    RAILDRT_API_KEYS: ${RAILDRT_API_KEY:?Put RAILDRT_API_KEY in .env}
    RAILDRT_RABBITMQ: amqp://raildrt:${RABBITMQ_PASSWORD:?Put RABBITMQ_PASSWORD in .env}@rabbitmq
    RAILDRT_MONGODB: mongodb://raildrt:${MONGODB_PASSWORD:?Put MONGODB_PASSWORD in .env}@mongodb
    RAILDRT_CORES: 1
    RAILDRT_CATALOG_URL: http://catalog:8081
    RAILDRT_DEMAND_URL: http://demand:8081
    RAILDRT_CAPACITY_URL: http://capacity:8081
    RAILDRT_TIMETABLE_URL: http://timetable:8081
    RAILDRT_BOOKINGS_URL: http://bookings:8081
    RAILDRT_STUDIES_URL: http://studies:8081
    OTEL_EXPORTER_OTLP_ENDPOINT: http://dashboard:18889

services:
  studies:
    <<: *service
    build: {context: ., dockerfile: deploy/Dockerfile, args: {SERVICE: studies}}
    ports: ["127.0.0.1:8080:8080", "127.0.0.1:8081:8081"]
  catalog:
    <<: *service
    build: {context: ., dockerfile: deploy/Dockerfile, args: {SERVICE: catalog}}
  demand:
    <<: *service
    build: {context: ., dockerfile: deploy/Dockerfile, args: {SERVICE: demand}}
  capacity:
    <<: *service
    build: {context: ., dockerfile: deploy/Dockerfile, args: {SERVICE: capacity}}
  timetable:
    <<: *service
    build: {context: ., dockerfile: deploy/Dockerfile, args: {SERVICE: timetable}}
  bookings:
    <<: *service
    build: {context: ., dockerfile: deploy/Dockerfile, args: {SERVICE: booking}}

  rabbitmq:
    image: rabbitmq:4.1
    # Its data is kept under its host's name.
    hostname: rabbitmq
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: raildrt
      RABBITMQ_DEFAULT_PASS: ${RABBITMQ_PASSWORD:?}
    ports: ["127.0.0.1:5672:5672"]
    volumes: ["rabbitmq:/var/lib/rabbitmq"]
    healthcheck: {test: [CMD, gosu, rabbitmq, rabbitmq-diagnostics, -q, check_port_connectivity], interval: 10s, retries: 12}
  mongodb:
    image: mongo:8.0
    restart: unless-stopped
    environment:
      MONGO_INITDB_ROOT_USERNAME: raildrt
      MONGO_INITDB_ROOT_PASSWORD: ${MONGODB_PASSWORD:?}
    volumes: ["mongodb:/data/db"]
    healthcheck: {test: [CMD, mongosh, --quiet, --eval, "db.adminCommand('ping')"], interval: 10s, retries: 12}
  # Traces, metrics and logs. Its own log has the link to sign in with.
  dashboard:
    image: mcr.microsoft.com/dotnet/aspire-dashboard:13
    restart: unless-stopped
    environment: {ASPIRE_DASHBOARD_TELEMETRY_OPTOUT: "true"}
    ports: ["127.0.0.1:18888:18888"]

volumes:
  rabbitmq:
  mongodb:

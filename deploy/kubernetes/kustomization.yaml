# It needs the secret "raildrt", a RabbitMQ, a MongoDB and KEDA: see docs/deploying.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [services.yaml, scaling.yaml, collector.yaml]

configMapGenerator:
  - name: raildrt
    literals:
      - RAILDRT_CORES=1
      - RAILDRT_CATALOG_URL=http://catalog:8081
      - RAILDRT_DEMAND_URL=http://demand:8081
      - RAILDRT_CAPACITY_URL=http://capacity:8081
      - RAILDRT_TIMETABLE_URL=http://timetable:8081
      - RAILDRT_BOOKINGS_URL=http://bookings:8081
      - RAILDRT_STUDIES_URL=http://studies:8081
      - OTEL_EXPORTER_OTLP_ENDPOINT=http://collector:4317

patches:
  - {path: every-service.yaml, target: {kind: Deployment, labelSelector: part=service}}

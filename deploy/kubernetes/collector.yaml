# Takes the services' telemetry, and passes it to the back end that OTLP_BACKEND in the secret names.
apiVersion: v1
kind: ConfigMap
metadata: {name: collector}
data:
  config.yaml: |
    receivers:
      otlp: {protocols: {grpc: {endpoint: "0.0.0.0:4317"}}}
    processors:
      memory_limiter: {check_interval: 1s, limit_percentage: 80}
      batch: {}
    exporters:
      otlp: {endpoint: "${env:OTLP_BACKEND}"}
    service:
      pipelines:
        traces: {receivers: [otlp], processors: [memory_limiter, batch], exporters: [otlp]}
        metrics: {receivers: [otlp], processors: [memory_limiter, batch], exporters: [otlp]}
        logs: {receivers: [otlp], processors: [memory_limiter, batch], exporters: [otlp]}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: collector}
spec:
  selector: {matchLabels: {app: collector}}
  template:
    metadata: {labels: {app: collector}}
    spec:
      securityContext: {runAsNonRoot: true}
      volumes: [{name: config, configMap: {name: collector}}]
      containers:
        - name: collector
          image: otel/opentelemetry-collector:0.135.0
          env: [{name: OTLP_BACKEND, valueFrom: {secretKeyRef: {name: raildrt, key: OTLP_BACKEND}}}]
          readinessProbe: {tcpSocket: {port: 4317}}
          resources: {requests: {cpu: 100m}, limits: {memory: 512Mi}}
          volumeMounts: [{name: config, mountPath: /etc/otelcol}]
---
apiVersion: v1
kind: Service
metadata: {name: collector}
spec: {selector: {app: collector}, ports: [{name: otlp, port: 4317}]}

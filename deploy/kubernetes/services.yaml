# every-service.yaml adds the settings, probes and restrictions.
apiVersion: apps/v1
kind: Deployment
metadata: {name: studies, labels: {part: service}}
spec:
  selector: {matchLabels: {app: studies}}
  template:
    metadata: {labels: {app: studies}}
    spec:
      containers:
        - {name: service, image: "raildrt/studies:0.1.0", resources: {requests: {cpu: "250m", memory: 256Mi}, limits: {memory: 2Gi}}}
---
apiVersion: v1
kind: Service
metadata: {name: studies}
spec: {selector: {app: studies}, ports: [{name: http, port: 8080}, {name: grpc, port: 8081}]}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: catalog, labels: {part: service}}
spec:
  selector: {matchLabels: {app: catalog}}
  template:
    metadata: {labels: {app: catalog}}
    spec:
      containers:
        - {name: service, image: "raildrt/catalog:0.1.0", resources: {requests: {cpu: "100m", memory: 256Mi}, limits: {memory: 2Gi}}}
---
apiVersion: v1
kind: Service
metadata: {name: catalog}
spec: {selector: {app: catalog}, ports: [{name: http, port: 8080}, {name: grpc, port: 8081}]}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: demand, labels: {part: service}}
spec:
  selector: {matchLabels: {app: demand}}
  template:
    metadata: {labels: {app: demand}}
    spec:
      containers:
        - {name: service, image: "raildrt/demand:0.1.0", resources: {requests: {cpu: "100m", memory: 256Mi}, limits: {memory: 2Gi}}}
---
apiVersion: v1
kind: Service
metadata: {name: demand}
spec: {selector: {app: demand}, ports: [{name: http, port: 8080}, {name: grpc, port: 8081}]}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: capacity, labels: {part: service}}
spec:
  selector: {matchLabels: {app: capacity}}
  template:
    metadata: {labels: {app: capacity}}
    spec:
      containers:
        - {name: service, image: "raildrt/capacity:0.1.0", resources: {requests: {cpu: "1", memory: 256Mi}, limits: {memory: 4Gi}}}
---
apiVersion: v1
kind: Service
metadata: {name: capacity}
spec: {selector: {app: capacity}, ports: [{name: http, port: 8080}, {name: grpc, port: 8081}]}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: timetable, labels: {part: service}}
spec:
  selector: {matchLabels: {app: timetable}}
  template:
    metadata: {labels: {app: timetable}}
    spec:
      containers:
        - {name: service, image: "raildrt/timetable:0.1.0", resources: {requests: {cpu: "1", memory: 256Mi}, limits: {memory: 2Gi}}}
---
apiVersion: v1
kind: Service
metadata: {name: timetable}
spec: {selector: {app: timetable}, ports: [{name: http, port: 8080}, {name: grpc, port: 8081}]}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: bookings, labels: {part: service}}
spec:
  selector: {matchLabels: {app: bookings}}
  template:
    metadata: {labels: {app: bookings}}
    spec:
      containers:
        - {name: service, image: "raildrt/bookings:0.1.0", resources: {requests: {cpu: "500m", memory: 256Mi}, limits: {memory: 2Gi}}}
---
apiVersion: v1
kind: Service
metadata: {name: bookings}
spec: {selector: {app: bookings}, ports: [{name: http, port: 8080}, {name: grpc, port: 8081}]}

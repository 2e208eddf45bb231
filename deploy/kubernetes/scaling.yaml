# A worker for every two scenarios that wait. One always stays, as workers also serve the stored plans.
# The queue does not count what is being solved, so scaling down waits ten minutes.
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata: {name: rabbitmq}
spec:
  secretTargetRef: [{parameter: host, name: raildrt, key: RAILDRT_RABBITMQ}]
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: capacity}
spec:
  scaleTargetRef: {name: capacity}
  minReplicaCount: 1
  maxReplicaCount: 100
  advanced: {horizontalPodAutoscalerConfig: {behavior: {scaleDown: {stabilizationWindowSeconds: 600}}}}
  triggers:
    - type: rabbitmq
      metadata: {queueName: raildrt.capacity.solve, mode: QueueLength, value: "2"}
      authenticationRef: {name: rabbitmq}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: timetable}
spec:
  scaleTargetRef: {name: timetable}
  minReplicaCount: 1
  maxReplicaCount: 100
  advanced: {horizontalPodAutoscalerConfig: {behavior: {scaleDown: {stabilizationWindowSeconds: 600}}}}
  triggers:
    - type: rabbitmq
      metadata: {queueName: raildrt.timetable.solve, mode: QueueLength, value: "2"}
      authenticationRef: {name: rabbitmq}

apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: coloring-gateway
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: coloring-gateway }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: coloring-nats
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: coloring-nats }

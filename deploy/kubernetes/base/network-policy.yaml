# Only gateways reach a worker's gRPC port, and only the "monitoring" namespace its metrics. A worker calls nobody:
# add an egress rule for your collector and for DNS if it sends traces.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: coloring-worker
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: coloring-worker }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: coloring-gateway }
      ports: [{ port: 50052 }]
    - from:
        - namespaceSelector:
            matchLabels: { kubernetes.io/metadata.name: monitoring }
      ports: [{ port: 8081 }]
---
# Anyone may reach the gateway's two ports, where API keys guard the API.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: coloring-gateway
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: coloring-gateway }
  policyTypes: [Ingress]
  ingress:
    - ports: [{ port: 50051 }, { port: 8080 }]

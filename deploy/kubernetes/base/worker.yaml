apiVersion: apps/v1
kind: Deployment
metadata:
  name: coloring-worker
spec:
  # No replica count here: applying the manifests again must not undo "kubectl scale" or the autoscaler.
  selector:
    matchLabels: { app.kubernetes.io/name: coloring-worker }
  template:
    metadata:
      labels: { app.kubernetes.io/name: coloring-worker }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: worker
          image: coloring
          args: [worker]
          env:
            - name: COLORING_WORKER_TOKEN
              valueFrom:
                secretKeyRef: { name: coloring, key: worker-token }
          ports:
            - { name: grpc, containerPort: 50052 }
            - { name: http, containerPort: 8081 }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 1
            failureThreshold: 60
          # A busy worker stays ready: the headless service lists only ready pods.
          readinessProbe:
            grpc: { port: 50052 }
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
            failureThreshold: 6
          # The worker takes its thread count and its memory budget from these limits.
          resources:
            requests: { cpu: "4", memory: 4Gi }
            limits: { cpu: "4", memory: 4Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: coloring-worker
spec:
  # Headless: DNS gives the gateway every worker's own address, and the gateway places the jobs.
  clusterIP: None
  selector: { app.kubernetes.io/name: coloring-worker }
  ports:
    - { name: grpc, port: 50052, targetPort: grpc }

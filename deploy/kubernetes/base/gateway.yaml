apiVersion: apps/v1
kind: Deployment
metadata:
  name: coloring-gateway
spec:
  replicas: 1
  # Only one process may have the SQLite store open.
  strategy: { type: Recreate }
  selector:
    matchLabels: { app.kubernetes.io/name: coloring-gateway }
  template:
    metadata:
      labels: { app.kubernetes.io/name: coloring-gateway }
    spec:
      automountServiceAccountToken: false
      # Service links are variables named after services, and a service named "coloring" would set COLORING_PORT.
      enableServiceLinks: false
      # Longer than --shutdown-timeout, so that jobs are handed over before the kill.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        fsGroup: 1654
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: gateway
          image: coloring
          args: [serve, --worker, "dns://coloring-worker:50052"]
          env:
            - name: COLORING_API_KEYS
              valueFrom:
                secretKeyRef: { name: coloring, key: api-keys }
            - name: COLORING_WORKER_TOKEN
              valueFrom:
                secretKeyRef: { name: coloring, key: worker-token }
          ports:
            - { name: grpc, containerPort: 50051 }
            - { name: http, containerPort: 8080 }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 1
            failureThreshold: 120
          readinessProbe:
            grpc: { port: 50051 }
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
            failureThreshold: 6
          resources:
            requests: { cpu: "1", memory: 4Gi }
            limits: { memory: 4Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: data
          persistentVolumeClaim: { claimName: coloring-jobs }
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: coloring-jobs
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: { storage: 20Gi }
---
apiVersion: v1
kind: Service
metadata:
  name: coloring-gateway
spec:
  selector: { app.kubernetes.io/name: coloring-gateway }
  ports:
    - { name: grpc, port: 50051, targetPort: grpc, appProtocol: kubernetes.io/h2c }
    - { name: http, port: 8080, targetPort: http, appProtocol: http }
---
# Lists each gateway for Prometheus, which must scrape them all.
apiVersion: v1
kind: Service
metadata:
  name: coloring-gateway-pods
spec:
  clusterIP: None
  selector: { app.kubernetes.io/name: coloring-gateway }
  ports:
    - { name: http, port: 8080, targetPort: http }

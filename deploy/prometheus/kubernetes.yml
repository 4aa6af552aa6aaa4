# For a Prometheus in the cluster's "monitoring" namespace. The headless services list every ready pod, so it needs no
# access to the Kubernetes API. The alerts and the dashboard select by job, and the KEDA trigger by namespace.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: coloring-gateway
    dns_sd_configs:
      - { names: [coloring-gateway-pods.coloring.svc.cluster.local], type: A, port: 8080, refresh_interval: 15s }
    relabel_configs:
      - { target_label: namespace, replacement: coloring }

  - job_name: coloring-worker
    dns_sd_configs:
      - { names: [coloring-worker.coloring.svc.cluster.local], type: A, port: 8081, refresh_interval: 15s }
    relabel_configs:
      - { target_label: namespace, replacement: coloring }

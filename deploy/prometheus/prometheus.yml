# For the Compose file. Docker's DNS lists every container of a service, so new workers are found by themselves.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: coloring-gateway
    static_configs:
      - targets: ["gateway:8080"]

  - job_name: coloring-worker
    dns_sd_configs:
      - { names: [worker], type: A, port: 8081, refresh_interval: 15s }

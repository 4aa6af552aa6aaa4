apiVersion: 1
providers:
  - name: coloring
    options: { path: /etc/grafana/dashboards }

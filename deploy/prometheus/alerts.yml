groups:
  - name: coloring
    rules:
      - alert: ColoringGatewayDown
        expr: absent(up{job="coloring-gateway"} == 1)
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: No gateway answers. Stored jobs stand still until one does.

      - alert: ColoringStoreDown
        expr: coloring_store_up == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} cannot reach its job store. Its log says why."

      - alert: ColoringNoWorkers
        expr: coloring_workers{state="ready"} == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} has no ready worker. Check the workers, their DNS name and their token."

      - alert: ColoringRejectedColorings
        expr: increase(coloring_colorings_rejected_total[1h]) > 0
        labels: { severity: critical }
        annotations:
          summary: A worker sent {{ $labels.instance }} a wrong result. No client saw it; the log names the worker.

      - alert: ColoringBreakerOpen
        expr: max_over_time(coloring_breakers_open[2m]) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} keeps leaving out a worker that fails."

      - alert: ColoringJobsFailing
        expr: >-
          sum(rate(coloring_jobs_finished_total{outcome="failed"}[15m]))
          / sum(rate(coloring_jobs_finished_total[15m])) > 0.05
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: More than 5% of jobs fail. Each job's result gives the reason.

      - alert: ColoringJobsWaiting
        expr: sum(coloring_jobs_queued) > sum(coloring_jobs_running)
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: More jobs wait than run. Add workers.

      - alert: ColoringJobsRefused
        expr: sum(rate(coloring_jobs_refused_total[5m])) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Jobs are turned away. Add workers, or raise --max-jobs or --max-jobs-per-key.

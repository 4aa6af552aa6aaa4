# Run with: promtool test rules alerts.test.yml
# Each case checks a moment at which the alert must be silent, and one at which it must fire.
rule_files: [alerts.yml]

tests:
  - name: one gateway of two may be down, but not both
    interval: 1m
    input_series:
      - { series: 'up{job="coloring-gateway", instance="gw1"}', values: 0x20 }
      - { series: 'up{job="coloring-gateway", instance="gw2"}', values: 1x9 0x10 }
    alert_rule_test:
      - { alertname: ColoringGatewayDown, eval_time: 9m, exp_alerts: [] }
      - alertname: ColoringGatewayDown
        eval_time: 13m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: No gateway answers. Stored jobs stand still until one does.

  - name: the store is out for longer than an election
    interval: 1m
    input_series:
      - { series: 'coloring_store_up{instance="gw1"}', values: 1 0 1 1 0x10 }
    alert_rule_test:
      - { alertname: ColoringStoreDown, eval_time: 1m, exp_alerts: [] }
      - alertname: ColoringStoreDown
        eval_time: 7m
        exp_alerts:
          - exp_labels: { severity: critical, instance: gw1 }
            exp_annotations:
              summary: gw1 cannot reach its job store. Its log says why.

  - name: workers that are known but unavailable do not count
    interval: 1m
    input_series:
      - { series: 'coloring_workers{instance="gw1", state="ready"}', values: 2x9 0x10 }
      - { series: 'coloring_workers{instance="gw1", state="unavailable"}', values: 0x9 2x10 }
    alert_rule_test:
      - { alertname: ColoringNoWorkers, eval_time: 9m, exp_alerts: [] }
      - alertname: ColoringNoWorkers
        eval_time: 16m
        exp_alerts:
          - exp_labels: { severity: critical, instance: gw1, state: ready }
            exp_annotations:
              summary: gw1 has no ready worker. Check the workers, their DNS name and their token.

  - name: one wrong coloring is enough
    interval: 1m
    input_series:
      - { series: 'coloring_colorings_rejected_total{instance="gw1"}', values: 0x5 1x5 }
    alert_rule_test:
      - { alertname: ColoringRejectedColorings, eval_time: 5m, exp_alerts: [] }
      - alertname: ColoringRejectedColorings
        eval_time: 7m
        exp_alerts:
          - exp_labels: { severity: critical, instance: gw1 }
            exp_annotations:
              summary: A worker sent gw1 a wrong result. No client saw it; the log names the worker.

  - name: a breaker that closes for a trial and opens again stays reported
    interval: 1m
    input_series:
      - { series: 'coloring_breakers_open{instance="gw1"}', values: 1 1 1 0 1 1 1 0 1 1 1 0 1 }
    alert_rule_test:
      - { alertname: ColoringBreakerOpen, eval_time: 5m, exp_alerts: [] }
      - alertname: ColoringBreakerOpen
        eval_time: 11m
        exp_alerts:
          - exp_labels: { severity: warning, instance: gw1 }
            exp_annotations:
              summary: gw1 keeps leaving out a worker that fails.

  - name: one failure in a hundred is not an alert, and one in six is
    interval: 1m
    input_series:
      - { series: 'coloring_jobs_finished_total{outcome="succeeded"}', values: 0+100x60 }
      - { series: 'coloring_jobs_finished_total{outcome="failed"}', values: 0+1x30 50+20x30 }
    alert_rule_test:
      - { alertname: ColoringJobsFailing, eval_time: 30m, exp_alerts: [] }
      - alertname: ColoringJobsFailing
        eval_time: 55m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: More than 5% of jobs fail. Each job's result gives the reason.

  - name: a queue that stays longer than what runs
    interval: 1m
    input_series:
      - { series: 'coloring_jobs_queued{kind="stored"}', values: 1x39 9x40 }
      - { series: 'coloring_jobs_running{kind="stored"}', values: 4x80 }
    alert_rule_test:
      - { alertname: ColoringJobsWaiting, eval_time: 39m, exp_alerts: [] }
      - alertname: ColoringJobsWaiting
        eval_time: 71m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: More jobs wait than run. Add workers.

  - name: a burst of refusals is not an alert, and a steady stream is
    interval: 1m
    input_series:
      - { series: 'coloring_jobs_refused_total', values: 0 50x19 51+1x20 }
    alert_rule_test:
      - { alertname: ColoringJobsRefused, eval_time: 12m, exp_alerts: [] }
      - alertname: ColoringJobsRefused
        eval_time: 35m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: Jobs are turned away. Add workers, or raise --max-jobs or --max-jobs-per-key.

# For `promtool test rules`. The first case is a healthy hour, and each other one breaks one thing.
rule_files: [../../../helm/tundish/files/alerts.yaml]
evaluation_interval: 1m
tests:
  - name: healthy, with one restart and one version in passing
    interval: 1m
    input_series:
      - {series: 'tundish_plants{pod="a"}', values: 3x60}
      - {series: 'tundish_leases{pod="a"}', values: 1x60}
      - {series: 'tundish_leases{pod="b"}', values: 2x30 0 2x28}
      - {series: 'tundish_reachable{service="kafka"}', values: 1x30 0 1x28}
      - {series: tundish_outbox_versions, values: 0x30 1 0x28}
      - {series: 'tundish_plan_age_seconds{plant="works"}', values: 86400+60x60}
      - {series: tundish_intake_lag_records, values: 5x30 50000 5x28}
      - {series: 'tundish_event_to_plan_seconds_bucket{le="1.0"}', values: 0+10x60}
      - {series: 'tundish_event_to_plan_seconds_bucket{le="+Inf"}', values: 0+10x60}
      - {series: 'tundish_intake_records_total{outcome="applied"}', values: 0+10x60}
      - {series: 'tundish_intake_records_total{outcome="rejected"}', values: 7x60}
      - {series: 'tundish_waiting_facts{plant="works"}', values: 9x10 0x49}
      - {series: 'tundish_solver_quarantined{plant="works"}', values: 0x60}
    promql_expr_test:
      - {expr: 'count_over_time(ALERTS{alertstate="firing"}[1h])', eval_time: 1h, exp_samples: []}
  - interval: 1m
    input_series: [{series: tundish_plants, values: 0x10 stale}]
    promql_expr_test:
      - expr: &firing count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 15m
        exp_samples: [{labels: '{alertname="TundishDown"}', value: 1}]
  - interval: 1m
    input_series: [{series: 'tundish_reachable{service="kafka"}', values: 0x10}]
    promql_expr_test: [{expr: *firing, eval_time: 3m, exp_samples: [{labels: '{alertname="TundishCutOff"}', value: 1}]}]
  - interval: 1m
    input_series: [{series: tundish_plants, values: 3x10}, {series: tundish_leases, values: 2x10}]
    promql_expr_test: [{expr: *firing, eval_time: 3m, exp_samples: [{labels: '{alertname="TundishPlantsUnplanned"}', value: 1}]}]
  - interval: 1m
    input_series: [{series: tundish_outbox_versions, values: 1x20}]
    promql_expr_test: [{expr: *firing, eval_time: 11m, exp_samples: [{labels: '{alertname="TundishOutboxStuck"}', value: 1}]}]
  - interval: 1m
    input_series: [{series: 'tundish_plan_age_seconds{plant="works"}', values: 93600+60x20}]
    promql_expr_test: [{expr: *firing, eval_time: 7m, exp_samples: [{labels: '{alertname="TundishPlanStale"}', value: 1}]}]
  - interval: 1m
    input_series: [{series: 'tundish_intake_lag_records{pod="a"}', values: 600x20}, {series: 'tundish_intake_lag_records{pod="b"}', values: 600x20}]
    promql_expr_test: [{expr: *firing, eval_time: 6m, exp_samples: [{labels: '{alertname="TundishIntakeBehind"}', value: 1}]}]
  - interval: 1m
    input_series:
      - {series: 'tundish_event_to_plan_seconds_bucket{le="10.0"}', values: 0+8x30}
      - {series: 'tundish_event_to_plan_seconds_bucket{le="30.0"}', values: 0+10x30}
      - {series: 'tundish_event_to_plan_seconds_bucket{le="+Inf"}', values: 0+10x30}
    promql_expr_test: [{expr: *firing, eval_time: 15m, exp_samples: [{labels: '{alertname="TundishSlowAnswers"}', value: 1}]}]
  - interval: 1m
    input_series: [{series: 'tundish_intake_records_total{outcome="rejected"}', values: 0x5 1x10}]
    promql_expr_test: [{expr: *firing, eval_time: 8m, exp_samples: [{labels: '{alertname="TundishRejecting"}', value: 1}]}]
  - interval: 1m
    input_series: [{series: 'tundish_waiting_facts{plant="works"}', values: 2x40}]
    promql_expr_test: [{expr: *firing, eval_time: 31m, exp_samples: [{labels: '{alertname="TundishFactsWaiting"}', value: 1}]}]
  - interval: 1m
    input_series: [{series: 'tundish_source_waiting{source="erp"}', values: 1x15}]
    promql_expr_test: [{expr: *firing, eval_time: 11m, exp_samples: [{labels: '{alertname="TundishSourceWaiting"}', value: 1}]}]
  - interval: 1m
    input_series: [{series: 'tundish_warnings{plant="works"}', values: 1x10}]
    promql_expr_test: [{expr: *firing, eval_time: 6m, exp_samples: [{labels: '{alertname="TundishWarnings"}', value: 1}]}]
  - interval: 1m
    input_series: [{series: 'tundish_solver_quarantined{plant="works"}', values: 1x5}]
    promql_expr_test: [{expr: *firing, eval_time: 1m, exp_samples: [{labels: '{alertname="TundishSolverQuarantined"}', value: 1}]}]

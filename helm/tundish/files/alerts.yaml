groups:
  - name: tundish
    rules:
      - alert: TundishDown
        expr: max by (namespace, job) (max_over_time(tundish_plants[1d])) unless max by (namespace, job) (tundish_plants)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No replica of Tundish can be scraped.
          runbook: docs/monitoring.md#tundishdown
      - alert: TundishCutOff
        expr: tundish_reachable == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: A replica cannot reach Kafka or PostgreSQL.
          runbook: docs/monitoring.md#tundishcutoff
      - alert: TundishPlantsUnplanned
        expr: max by (namespace, job) (tundish_plants) > sum by (namespace, job) (tundish_leases)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No replica is planning some of the plants.
          runbook: docs/monitoring.md#tundishplantsunplanned
      - alert: TundishOutboxStuck
        expr: min by (namespace, job) (tundish_outbox_versions) > 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Plans are stored but do not reach Kafka.
          runbook: docs/monitoring.md#tundishoutboxstuck
      - alert: TundishPlanStale
        expr: tundish_plan_age_seconds > 26 * 3600
        labels: {severity: critical}
        for: 5m
        annotations:
          summary: A plant has had no plan for its new day.
          runbook: docs/monitoring.md#tundishplanstale
      - alert: TundishIntakeBehind
        expr: sum by (namespace, job) (tundish_intake_lag_records) > 1000
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Events wait to be taken in.
          runbook: docs/monitoring.md#tundishintakebehind
      - alert: TundishSlowAnswers
        expr: histogram_quantile(0.95, sum by (namespace, job, le) (rate(tundish_event_to_plan_seconds_bucket[10m]))) > 10
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Events take more than 10 s to reach a plan.
          runbook: docs/monitoring.md#tundishslowanswers
      - alert: TundishRejecting
        expr: sum by (namespace, job) (increase(tundish_intake_records_total{outcome="rejected"}[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Records were rejected.
          runbook: docs/monitoring.md#tundishrejecting
      - alert: TundishFactsWaiting
        expr: tundish_waiting_facts > 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: Facts of a plant are in no plan.
          runbook: docs/monitoring.md#tundishfactswaiting
      - alert: TundishSourceWaiting
        expr: tundish_source_waiting == 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: A source waits for its topic or its schema registry.
          runbook: docs/monitoring.md#tundishsourcewaiting
      - alert: TundishWarnings
        expr: tundish_warnings > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Events have applied that are probably not what their sender meant.
          runbook: docs/monitoring.md#tundishwarnings
      - alert: TundishSolverQuarantined
        expr: tundish_solver_quarantined == 1
        labels: {severity: warning}
        annotations:
          summary: A plant is planned without OR-Tools.
          runbook: docs/monitoring.md#tundishsolverquarantined

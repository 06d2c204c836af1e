# promtool test rules alerts_test.yml. Each alert is seen silent, then firing.
rule_files: [alerts.yml]
tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="nestd", instance="a"}', values: 1x10 0x30}
      - {series: 'up{job="nestd", instance="b"}', values: 1x20 0x20}
    alert_rule_test:
      - {alertname: NestdDown, eval_time: 20m}
      - alertname: NestdDown
        eval_time: 24m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No replica answers, so no job can be submitted or run.

  - interval: 1m
    input_series:
      - {series: 'up{job="nestd", instance="a"}', values: 1x10 0x30}
    alert_rule_test:
      - {alertname: NestdReplicaDown, eval_time: 15m}
      - alertname: NestdReplicaDown
        eval_time: 22m
        exp_alerts:
          - exp_labels: {severity: warning, job: nestd, instance: a}
            exp_annotations:
              summary: a does not answer.

  - interval: 1m
    input_series:
      - {series: 'nestd_store_up{job="nestd", instance="a"}', values: 1x5 0 1x5 0x10}
    alert_rule_test:
      - {alertname: NestdStoreDown, eval_time: 6m}
      - alertname: NestdStoreDown
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: critical, job: nestd, instance: a}
            exp_annotations:
              summary: a cannot use its store. Check the database and the disk.

  - interval: 1m
    input_series:
      - {series: 'nestd_store_errors_total{job="nestd", instance="a"}', values: 0x5 3x20 4+1x20}
    alert_rule_test:
      - {alertname: NestdStoreFailing, eval_time: 18m}
      - alertname: NestdStoreFailing
        eval_time: 40m
        exp_alerts:
          - exp_labels: {severity: warning, job: nestd, instance: a}
            exp_annotations:
              summary: a keeps failing to write or read. Check the database and the disk.

  - interval: 1m
    input_series:
      - {series: 'nestd_jobs_queued{job="nestd", instance="a"}', values: 700x10 900x10}
      - {series: 'nestd_jobs_queued_limit{job="nestd", instance="a"}', values: 1000x21}
    alert_rule_test:
      - {alertname: NestdQueueNearlyFull, eval_time: 10m}
      - alertname: NestdQueueNearlyFull
        eval_time: 17m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: The queue is over 80% full. Add replicas or threads.

  - interval: 1m
    input_series:
      - {series: 'nestd_jobs_queued{job="nestd", instance="a"}', values: 3x30}
      - {series: 'nestd_jobs_running{job="nestd", instance="a"}', values: 2x10 0x20}
    alert_rule_test:
      - {alertname: NestdQueueStuck, eval_time: 10m}
      - alertname: NestdQueueStuck
        eval_time: 17m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Jobs are waiting and none is running.

  - interval: 1m
    input_series:
      - {series: 'nestd_job_wait_seconds_bucket{le="60"}', values: 0+1x30 30x60}
      - {series: 'nestd_job_wait_seconds_bucket{le="600"}', values: 0+1x90}
      - {series: 'nestd_job_wait_seconds_bucket{le="+Inf"}', values: 0+1x90}
    alert_rule_test:
      - {alertname: NestdJobsWaitLong, eval_time: 30m}
      - alertname: NestdJobsWaitLong
        eval_time: 80m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: One job in ten waits over five minutes to start. Add replicas or threads.

  - interval: 1m
    input_series:
      - {series: 'nestd_jobs_total{state="succeeded"}', values: 0+5x20}
      - {series: 'nestd_jobs_total{state="failed"}', values: 0x10 1x10}
    alert_rule_test:
      - {alertname: NestdJobsFailing, eval_time: 10m}
      - alertname: NestdJobsFailing
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A job failed. `nestctl list --state failed` names it.

  - interval: 1m
    input_series:
      - {series: 'nestd_jobs_recovered_total{job="nestd", instance="a"}', values: 0x5 2x10 3+1x10}
    alert_rule_test:
      - {alertname: NestdCrashing, eval_time: 15m}
      - alertname: NestdCrashing
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A server keeps restarting, or jobs keep losing their lease.

  - interval: 1m
    input_series:
      - {series: 'nestd_memory_bytes{job="nestd", instance="a"}', values: 500x15 950x15}
      - {series: 'nestd_memory_limit_bytes{job="nestd", instance="a"}', values: 1000x31}
    alert_rule_test:
      - {alertname: NestdMemoryNearLimit, eval_time: 15m}
      - alertname: NestdMemoryNearLimit
        eval_time: 27m
        exp_alerts:
          - exp_labels: {severity: warning, job: nestd, instance: a}
            exp_annotations:
              summary: a is near its memory limit, so large jobs may fail.

  - interval: 1m
    input_series:
      - {series: 'nestd_layouts_rejected_total{job="nestd", instance="a"}', values: 0x10 1x10}
    alert_rule_test:
      - {alertname: NestdLayoutRejected, eval_time: 10m}
      - alertname: NestdLayoutRejected
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: The checker held back a faulty layout. No caller got it, but it is a defect.

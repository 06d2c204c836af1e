# docs/operations.md explains the metrics. The scrape job is expected to be named "nestd".
groups:
  - name: nestd
    rules:
      - alert: NestdDown
        expr: absent(up{job="nestd"} == 1)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No replica answers, so no job can be submitted or run.

      - alert: NestdReplicaDown
        expr: up{job="nestd"} == 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} does not answer."

      - alert: NestdStoreDown
        expr: nestd_store_up == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot use its store. Check the database and the disk."

      - alert: NestdStoreFailing
        # A disk that is nearly full still takes the small writes.
        expr: increase(nestd_store_errors_total[5m]) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} keeps failing to write or read. Check the database and the disk."

      - alert: NestdQueueNearlyFull
        expr: max(nestd_jobs_queued / nestd_jobs_queued_limit) > 0.8
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The queue is over 80% full. Add replicas or threads.

      - alert: NestdQueueStuck
        expr: max(nestd_jobs_queued) > 0 and sum(nestd_jobs_running) == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Jobs are waiting and none is running.

      - alert: NestdJobsWaitLong
        expr: histogram_quantile(0.9, sum by (le) (rate(nestd_job_wait_seconds_bucket[30m]))) > 300
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: One job in ten waits over five minutes to start. Add replicas or threads.

      - alert: NestdJobsFailing
        expr: sum(increase(nestd_jobs_total{state="failed"}[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: A job failed. `nestctl list --state failed` names it.

      - alert: NestdCrashing
        # A server that recovers its own jobs starts its counter afresh each time.
        expr: >-
          sum(increase(nestd_jobs_recovered_total[30m])) > 3
          or max(changes(nestd_start_time_seconds[30m])) > 3
        labels: {severity: warning}
        annotations:
          summary: A server keeps restarting, or jobs keep losing their lease.

      - alert: NestdMemoryNearLimit
        expr: nestd_memory_bytes / nestd_memory_limit_bytes > 0.9
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is near its memory limit, so large jobs may fail."

      - alert: NestdLayoutRejected
        expr: sum(increase(nestd_layouts_rejected_total[1h])) > 0
        labels: {severity: warning}
        annotations:
          summary: The checker held back a faulty layout. No caller got it, but it is a defect.

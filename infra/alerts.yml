# Example rules for Prometheus. Name this file under rule_files, and scrape each server's /metrics as the job "ciccl".
groups:
  - name: ciccl
    rules:
      - alert: CicclRebuildFailed
        expr: max by (lexicon) (ciccl_lexicon_last_failure_timestamp_seconds) > max by (lexicon) (ciccl_lexicon_last_success_timestamp_seconds)
        annotations:
          summary: "The last rebuild of {{ $labels.lexicon }} failed. See: ciccl lexicon status {{ $labels.lexicon }}"
      - alert: CicclRebuildOverdue
        expr: time() - max by (lexicon) (ciccl_lexicon_due_timestamp_seconds) > 6 * 3600
        annotations:
          summary: "A rebuild of {{ $labels.lexicon }} was due over 6 hours ago, and none has succeeded since."
      - alert: CicclJobFailed
        expr: time() - max(ciccl_jobs_last_failure_timestamp_seconds) < 3600
        annotations:
          summary: "A job failed within the last hour. See: ciccl jobs list --state failed"
      - alert: CicclRecordDamaged
        expr: ciccl_records_damaged > 0
        annotations:
          summary: "The store holds a damaged record. The log of {{ $labels.instance }} names it."
      - alert: CicclDown
        expr: up{job="ciccl"} == 0 or ciccl_redis_up == 0 or ciccl_store_up == 0
        for: 5m
        annotations:
          summary: "{{ $labels.instance }} is down, or cannot use Redis or the store."
      - alert: CicclNoWorkers
        expr: ciccl_jobs_unfinished > 0 and ciccl_workers == 0
        for: 10m
        annotations:
          summary: "Jobs wait, and no worker is connected."

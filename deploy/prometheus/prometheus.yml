# For deploy/compose.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: nestd
    static_configs:
      - targets: ["nestd:9464"]

apiVersion: 1
providers:
  - name: nestd
    type: file
    options:
      path: /etc/grafana/dashboards

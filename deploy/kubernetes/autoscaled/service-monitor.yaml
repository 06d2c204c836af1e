apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: nestd
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: nestd}
  endpoints:
    - {port: metrics, interval: 15s}

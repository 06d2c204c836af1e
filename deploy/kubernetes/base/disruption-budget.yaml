apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: nestd
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: nestd}

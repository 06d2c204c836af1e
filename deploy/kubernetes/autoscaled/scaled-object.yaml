apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: nestd
spec:
  scaleTargetRef: {name: nestd}
  minReplicaCount: 2
  maxReplicaCount: 10
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus-operated.monitoring:9090
        # Every replica reports the one shared queue. Running jobs count too, or the replicas that
        # had just emptied it would be taken away.
        query: >-
          max(nestd_jobs_queued{namespace="default"})
          + sum(nestd_jobs_running{namespace="default"})
        # Jobs a replica: one for each of its processors.
        threshold: "2"

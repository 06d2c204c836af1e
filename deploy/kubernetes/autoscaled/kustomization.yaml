# The base, scraped by the Prometheus Operator and scaled on the queue's depth by KEDA.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
# The query in scaled-object.yaml names it too.
namespace: default
resources:
  - ../base
  - service-monitor.yaml
  - scaled-object.yaml
patches:
  # Or each `kubectl apply` would undo the scaling.
  - target: {kind: Deployment, name: nestd}
    patch: '[{"op": "remove", "path": "/spec/replicas"}]'

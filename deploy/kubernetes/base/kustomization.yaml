# Two replicas that share a PostgreSQL of yours. docs/deployment.md has the secret that they need.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
labels:
  - pairs: {app.kubernetes.io/name: nestd}
    includeSelectors: true
resources:
  - deployment.yaml
  - service.yaml
  - disruption-budget.yaml
images:
  - {name: nestd, newTag: 0.1.0}

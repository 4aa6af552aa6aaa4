# One gateway on SQLite, and its workers. Create the namespace and the secret first: see docs/operations.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: coloring
resources:
  - gateway.yaml
  - worker.yaml
  - network-policy.yaml
images:
  # Point newName at the registry that you pushed the image to.
  - name: coloring
    newName: coloring
    newTag: 0.1.0

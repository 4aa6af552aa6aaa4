# Scales the workers with KEDA. Any overlay can list it under "components".
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - scaled-object.yaml

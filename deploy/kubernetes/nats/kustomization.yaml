# Three gateways on a three-node NATS cluster, with workers that KEDA scales.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: coloring
resources:
  - ../base
  - nats.yaml
  - disruption-budgets.yaml
components:
  - ../keda
configMapGenerator:
  - name: coloring-nats
    files: [nats.conf]
patches:
  - path: gateway-patch.yaml
  - patch: |
      $patch: delete
      apiVersion: v1
      kind: PersistentVolumeClaim
      metadata: { name: coloring-jobs, namespace: coloring }

# A whole stack for a trial: one broker, one database, and no sign-in. Strimzi and CloudNativePG must be installed,
# and Strimzi must watch this namespace.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: tundish
resources: [namespace.yaml, kafka.yaml, postgres.yaml, ../base]
patches: [{path: tundish.yaml}]
images:
  - {name: tundish, newName: tundish, newTag: 0.1.0}

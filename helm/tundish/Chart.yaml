apiVersion: v2
name: tundish
description: Keeps a steel plant's continuous casters scheduled, beside your Kafka and PostgreSQL.
type: application
version: 0.1.0
appVersion: "0.1.0"
kubeVersion: ">=1.27.0-0"

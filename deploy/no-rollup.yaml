# Turns compose.yaml into the services of a web app with no rollup. deploy/no-rollup.env.example names this file.
x-mount: &mount
  type: bind
  read_only: true
  bind: { create_host_path: false }

services:
  gateway-1: &gateway
    environment:
      VEILGATE_VERIFIER_DID: ${VEILGATE_VERIFIER_DID:?}
      VEILGATE_ORIGINS: ${MORE_ORIGINS:-}
      VEILGATE_DEPLOYMENT_FILE: ""
      VEILGATE_RPC_URL: ""
    volumes: !override
      - &policies { <<: *mount, source: "${PROJECT_DIR:-.}/veilgate.yaml", target: /app/veilgate.yaml }
      - &contexts { <<: *mount, source: "${PROJECT_DIR:-.}/contexts", target: /app/contexts }
      - gateway:/app/data
  gateway-2:
    <<: *gateway
    volumes: !override [*policies, *contexts, "gateway:/app/data"]

  frontend: !reset
  roller: !reset
  node: !reset
  node-schema: !reset
  node-database: !reset

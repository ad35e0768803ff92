# Veilgate in production, on one host. Copy deploy/env.example to .env, and see docs/operating.md.
name: veilgate

x-lasting: &lasting
  restart: unless-stopped
  logging:
    driver: local

x-confined: &confined
  <<: *lasting
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # Time to drain, and then 20 s for the requests in hand.
  stop_grace_period: 30s

# From version 18 on, the image would use another folder, and refuse a volume at this one.
x-data-folder: &data-folder
  PGDATA: /var/lib/postgresql/data

x-database: &database
  <<: *lasting
  image: &postgres-image postgres:17-alpine
  healthcheck:
    # By TCP, which is closed while the image sets up a new volume.
    test: [CMD, pg_isready, --host=127.0.0.1, --username=postgres]
    interval: 5s
    start_period: 60s

x-behind-the-proxy: &behind-the-proxy
  VEILGATE_PROXIES: 1
  VEILGATE_DRAIN_SECONDS: 2
  VEILGATE_NETWORKS: ${VEILGATE_NETWORKS:?}

# Where a source is missing, Docker would otherwise mount an empty folder.
x-mount: &mount
  type: bind
  read_only: true
  bind: { create_host_path: false }

x-gateway: &gateway
  <<: *confined
  build: { context: ., target: gateway }
  env_file: [{ path: gateway.env, required: false }]
  environment:
    <<: *behind-the-proxy
    DATABASE_URL: postgres://gateway:${GATEWAY_DATABASE_PASSWORD:?}@postgres:5432/gateway
    VEILGATE_PUBLIC_URL: ${GATEWAY_URL:?}
    VEILGATE_ORIGINS: ${FRONTEND_URL:?}${MORE_ORIGINS:+,$MORE_ORIGINS}
    VEILGATE_SECRET: ${GATEWAY_SECRET:?}
    VEILGATE_ADMIN_KEY: ${GATEWAY_ADMIN_KEY:?}
    VEILGATE_OIDC_CLIENTS: ${VEILGATE_OIDC_CLIENTS:-}
    VEILGATE_DEPLOYMENT_FILE: /app/deployments/${NETWORK:?}.json
    VEILGATE_RPC_URL: ${RPC_URL:?}
    VEILGATE_ISSUER_DID: ${VEILGATE_ISSUER_DID:-}
    VEILGATE_PASS_KEY: ${VEILGATE_PASS_KEY:-}
    VEILGATE_FORMER_PASS_KEYS: ${VEILGATE_FORMER_PASS_KEYS:-}
    VEILGATE_RELAYER_KEY: ${VEILGATE_RELAYER_KEY:-}
    VEILGATE_STATUS_URLS: http://issuer:3001${MORE_STATUS_URLS:+,$MORE_STATUS_URLS}
  volumes:
    - &policies { <<: *mount, source: "${PROJECT_DIR:-.}/veilgate.yaml", target: /app/veilgate.yaml }
    - &contexts { <<: *mount, source: "${PROJECT_DIR:-.}/contexts", target: /app/contexts }
    - &deployments { <<: *mount, source: "${PROJECT_DIR:-.}/deployments", target: /app/deployments }
    - gateway:/app/data
  networks: [default, services]
  depends_on:
    postgres: { condition: service_healthy }

# Keep its tag equal to the SDK's in cartesi.toml.
x-cartesi: &cartesi
  image: cartesi/rollups-runtime:0.12.0-alpha.39
  init: true

x-node-database-url: &node-database-url
  CARTESI_DATABASE_CONNECTION: postgres://postgres:${NODE_DATABASE_PASSWORD:?}@node-database:5432/rollupsdb?sslmode=disable

services:
  proxy:
    <<: *confined
    build: { context: ., target: proxy }
    cap_add: [NET_BIND_SERVICE]
    ports: ["80:80", "443:443", "443:443/udp"]
    environment:
      FRONTEND_URL: ${FRONTEND_URL:?}
      FRONTEND_ADDRESS: frontend:8080
      GATEWAY_URL: ${GATEWAY_URL:?}
      GATEWAY_REPLICAS: gateway-1:8080 gateway-2:8080
      ISSUER_URL: ${ISSUER_URL:?}
      ISSUER_REPLICAS: issuer:3001
      NODE_URL: ${NODE_URL:?}
      NODE_RPC_ADDRESS: node:10011
      NODE_INSPECT_ADDRESS: node:10012
    volumes: ["certificates:/app/data"]

  frontend:
    <<: *confined
    build: { context: ., target: frontend }
    # Caddy's program is marked with this capability, and can't start without it.
    cap_add: [NET_BIND_SERVICE]
    environment:
      VEILGATE_DEPLOYMENT_FILE: /app/deployments/${NETWORK:?}.json
    volumes:
      - *deployments

  # Each has a name, so that they can be replaced one at a time.
  gateway-1: *gateway
  gateway-2: *gateway

  # It moves each on-chain $minAge cut-off daily. With no such policy it needs no key, and does nothing.
  roller:
    <<: *confined
    build: { context: ., target: gateway }
    command: [node, bin/veilgate-roller.js]
    # The policy file's variables are there.
    env_file: [{ path: gateway.env, required: false }]
    environment:
      VEILGATE_DEPLOYMENT_FILE: /app/deployments/${NETWORK:?}.json
      VEILGATE_RPC_URL: ${RPC_URL:?}
      VEILGATE_ISSUER_DID: ${VEILGATE_ISSUER_DID:-}
      VEILGATE_ROLLER_KEY: ${VEILGATE_ROLLER_KEY:-}
    volumes: [*policies, *contexts, *deployments]

  issuer:
    <<: *confined
    build: { context: ., target: issuer }
    env_file: [{ path: issuer.env, required: false }]
    environment:
      <<: *behind-the-proxy
      DATABASE_URL: postgres://issuer:${ISSUER_DATABASE_PASSWORD:?}@postgres:5432/issuer
      VEILGATE_PUBLIC_URL: ${ISSUER_URL:?}
      VEILGATE_SECRET: ${ISSUER_SECRET:?}
      VEILGATE_ISSUER_AUTH: operator:${ISSUER_PASSWORD:?}
    volumes:
      - *contexts
      - issuer:/app/data
    networks: [default, services]
    depends_on:
      postgres: { condition: service_healthy }
      # On a database that is empty by mistake, the backup refuses to start.
      backup: { condition: service_healthy }

  postgres:
    <<: *database
    # Otherwise a checkpoint could delete a part of the log that the backup has yet to receive.
    command: [postgres, -c, wal_keep_size=256MB]
    environment:
      <<: *data-folder
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
      GATEWAY_DATABASE_PASSWORD: ${GATEWAY_DATABASE_PASSWORD:?}
      ISSUER_DATABASE_PASSWORD: ${ISSUER_DATABASE_PASSWORD:?}
    volumes:
      - {
          <<: *mount,
          source: ./deploy/create-databases.sql,
          target: /docker-entrypoint-initdb.d/databases.sql,
        }
      - postgres:/var/lib/postgresql/data
      - postgres-socket:/var/run/postgresql
    networks: [services]

  # An issuer that loses a state which it has published can't publish again, so every commit is copied as it is made.
  backup:
    <<: *lasting
    image: *postgres-image
    init: true
    read_only: true
    entrypoint: [sh, /backup.sh, run]
    environment:
      PGHOST: /var/run/postgresql
      PGUSER: postgres
      BACKUP_HOURS: ${BACKUP_HOURS:-24}
      BACKUP_LOG_MIB: ${BACKUP_LOG_MIB:-1024}
      BACKUPS_KEPT: ${BACKUPS_KEPT:-2}
    healthcheck:
      test: [CMD, sh, /backup.sh, check]
      interval: 10s
      start_period: 10m
    volumes:
      - &backup-script { <<: *mount, source: ./deploy/backup.sh, target: /backup.sh }
      - postgres-socket:/var/run/postgresql
      - ${BACKUP_DIR:-backups}:/backups
      - issuer:/issuer:ro
    network_mode: none
    depends_on:
      postgres: { condition: service_healthy }

  # It runs only by `docker compose run --rm restore`.
  restore:
    profiles: [restore]
    image: *postgres-image
    entrypoint: [sh, /backup.sh, restore]
    environment: *data-folder
    volumes:
      - *backup-script
      - postgres:/var/lib/postgresql/data
      - ${BACKUP_DIR:-backups}:/backups:ro
    network_mode: none

  node:
    <<: [*cartesi, *lasting]
    command: [cartesi-rollups-node]
    env_file: [{ path: node.env, required: false }]
    environment:
      <<: *node-database-url
      CARTESI_BLOCKCHAIN_ID: ${CHAIN_ID:?}
      # It must be an archive node: the node finds inputs by calls at past blocks.
      CARTESI_BLOCKCHAIN_HTTP_ENDPOINT: ${NODE_RPC_URL:-${RPC_URL:?}}
      CARTESI_BLOCKCHAIN_WS_ENDPOINT: ${RPC_WEBSOCKET_URL:?}
      CARTESI_BLOCKCHAIN_DEFAULT_BLOCK: ${NODE_READS_UP_TO:-finalized}
      CARTESI_AUTH_KIND: private_key
      # The claimer's key, which is not the key of the gate's or the application's owner.
      CARTESI_AUTH_PRIVATE_KEY: ${NODE_KEY:?}
      CARTESI_SNAPSHOTS_DIR: /var/lib/cartesi-rollups-node/snapshots
    healthcheck:
      test: [CMD, curl, --fail, --silent, "http://127.0.0.1:10000/livez"]
      interval: 10s
      start_period: 60s
    volumes:
      - { <<: *mount, source: ./machines, target: /machines }
      - snapshots:/var/lib/cartesi-rollups-node/snapshots
    networks: [default, rollup]
    depends_on:
      node-schema: { condition: service_completed_successfully }

  # Cartesi's rollups-database image has the tables ready, but also a password that everyone knows.
  node-schema:
    <<: *cartesi
    command: [cartesi-rollups-cli, db, init, --upgrade]
    environment: *node-database-url
    networks: [rollup]
    depends_on:
      node-database: { condition: service_healthy }

  node-database:
    <<: *database
    environment:
      <<: *data-folder
      POSTGRES_DB: rollupsdb
      POSTGRES_PASSWORD: ${NODE_DATABASE_PASSWORD:?}
    volumes: ["node-database:/var/lib/postgresql/data"]
    networks: [rollup]

networks:
  # Without IPv6 here, Docker would pass on every IPv6 visitor under one address, and so under one rate limit.
  default: { enable_ipv6: true }
  # A database can be reached only by those who use it.
  services: { internal: true }
  rollup: { internal: true }

volumes:
  certificates:
  gateway:
  issuer:
  postgres:
  postgres-socket:
  backups:
  snapshots:
  node-database:

# syntax=docker.io/docker/dockerfile:1

# Every image comes from this file. compose.yaml names the services' stages as its targets.
# The last stage is the Cartesi Machine's root drive, which `cartesi build` makes.

# All that it makes is JavaScript, so it runs on your own processor, whatever the target's is.
FROM --platform=$BUILDPLATFORM node:22.14.0-bookworm-slim AS build
WORKDIR /src
COPY . .
# With 1, the page gets WalletConnect, whose licence is not open source.
ARG VEILGATE_WALLETCONNECT
RUN node scripts/build-images.js images

FROM node:22-alpine AS service
WORKDIR /app
COPY --from=build --chown=1000:1000 /src/images/empty data
VOLUME /app/data
USER 1000:1000
ENV NODE_ENV=production VEILGATE_DATA_DIR=/app/data
HEALTHCHECK --interval=10s --start-period=30s CMD wget -q -O /dev/null "http://127.0.0.1:$PORT/ready"

# Mount veilgate.yaml and contexts/ in /app.
FROM service AS gateway
COPY --from=build /src/images/gateway .
ENV PORT=8080
EXPOSE 8080
CMD ["node", "bin/veilgate-gateway.js"]

# Mount contexts/ in /app. The local key store is in /app/data.
FROM service AS issuer
COPY --from=build /src/images/issuer .
ENV PORT=3001
EXPOSE 3001
CMD ["node", "bin/veilgate-issuer.js"]

FROM caddy:2.11-alpine AS web
WORKDIR /app
COPY --from=build --chown=1000:1000 /src/images/empty data
VOLUME /app/data
USER 1000:1000
ENV XDG_DATA_HOME=/app/data XDG_CONFIG_HOME=/app/data PORT=8080
HEALTHCHECK --interval=10s CMD wget -q -O /dev/null "http://127.0.0.1:$PORT/"
CMD ["caddy", "run", "--config", "Caddyfile"]

# Mount the deployment's file, and name it in VEILGATE_DEPLOYMENT_FILE by its absolute path.
FROM web AS frontend
COPY deploy/frontend.Caddyfile Caddyfile
COPY --from=build /src/frontend/out site
ENV VEILGATE_DEPLOYMENT_FILE=/app/settings.json
EXPOSE 8080

# Its certificates are in /app/data.
FROM web AS proxy
COPY deploy/proxy.Caddyfile Caddyfile
EXPOSE 80 443

# The backend, on riscv64. A change to anything below changes the machine's hash, and so the application.
FROM --platform=linux/riscv64 cartesi/node:22.14.0-noble-slim AS machine

# The backend trusts this one sender for good, so a machine without it would admit nobody.
ARG VEILGATE_GATE_ADDRESS
ARG VEILGATE_POLICY
RUN <<EOT
refuse() { echo "$1" >&2; exit 1; }
is() { [ -n "$1" ] && [ "$(printf %s "$1" | grep -Ex -m 1 "$2")" = "$1" ]; }
is "$VEILGATE_GATE_ADDRESS" '0x[0-9a-fA-F]{40}' && ! is "$VEILGATE_GATE_ADDRESS" '0x0+' ||
  refuse "Set VEILGATE_GATE_ADDRESS to the gate's address, which veilgate deploy prints: 0x and 40 hex digits."
is "$VEILGATE_POLICY" '[A-Za-z0-9._~-]{1,64}' ||
  refuse "Set VEILGATE_POLICY to the policy that the backend guards, by its name in veilgate.yaml."
EOT

ADD --checksum=sha256:c077573dbcf0cdc146adf14b480bfe454ca63aa4d3e8408c5487f550a5b77a41 \
  https://github.com/cartesi/machine-guest-tools/releases/download/v0.17.2/machine-guest-tools_riscv64.deb \
  /tmp/guest-tools.deb
ARG APT_UPDATE_SNAPSHOT=20250915T030400Z
ARG DEBIAN_FRONTEND=noninteractive
# Ubuntu's dated snapshots are served over HTTPS. The machine has no network, so the certificates go again.
RUN <<EOT
set -eu
apt-get update
apt-get install --yes --no-install-recommends ca-certificates
apt-get update --snapshot="$APT_UPDATE_SNAPSHOT"
apt-get install --yes --no-install-recommends busybox-static /tmp/guest-tools.deb
apt-get autoremove --yes --purge ca-certificates
rm -rf /tmp/guest-tools.deb /var/cache/* /var/lib/apt/lists/* /var/log/*
EOT

WORKDIR /opt/cartesi/dapp
COPY --from=build /src/backend/dist/index.js index.mjs

# An upgrade's machine starts from a snapshot of the whitelist: this is its path in the project. A first machine has none.
ARG VEILGATE_SNAPSHOT
RUN --mount=type=bind,target=/project <<EOT
[ -n "$VEILGATE_SNAPSHOT" ] || exit 0
if [ "$(head -c 8 "/project/$VEILGATE_SNAPSHOT")" != VEILGATE ]; then
  echo "Set VEILGATE_SNAPSHOT to the file that veilgate deploy --upgrade wrote, as snapshots/NETWORK.snapshot." >&2
  exit 1
fi
install -m 644 "/project/$VEILGATE_SNAPSHOT" whitelist.snapshot
EOT
ENV VEILGATE_SNAPSHOT=${VEILGATE_SNAPSHOT:+/opt/cartesi/dapp/whitelist.snapshot}

# Only for a release of Cartesi's contracts that Veilgate doesn't know. veilgate deploy prints the value.
ARG VEILGATE_PORTALS
ENV VEILGATE_PORTALS=${VEILGATE_PORTALS}

# Node's own limit on its heap is larger than the machine's RAM. Raise this one only with ram_length in cartesi.toml.
ENV NODE_OPTIONS=--max-old-space-size=48
ENV PATH="/opt/cartesi/bin:${PATH}"
ENV ROLLUP_HTTP_SERVER_URL=http://127.0.0.1:5004
ENV VEILGATE_GATE_ADDRESS=${VEILGATE_GATE_ADDRESS} VEILGATE_POLICY=${VEILGATE_POLICY}
ENTRYPOINT ["rollup-init"]
CMD ["node", "index.mjs"]

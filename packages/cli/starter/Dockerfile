# syntax=docker.io/docker/dockerfile:1

# The root drive of the Cartesi Machine, for `cartesi build`.

# The bundle is JavaScript, so this stage runs on your own processor.
FROM --platform=$BUILDPLATFORM node:22.14.0-bookworm-slim AS build
WORKDIR /src
COPY package.json package-lock.json ./
COPY vendor vendor
RUN npm ci --ignore-scripts
COPY . .
RUN npx veilgate build

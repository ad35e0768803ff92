# Serves your project's built page in place of the sample. Copy it to compose.override.yaml, beside compose.yaml.
services:
  frontend:
    volumes:
      - type: bind
        source: ${PROJECT_DIR:?}/frontend/dist
        target: /app/site
        read_only: true
        bind: { create_host_path: false }

# The whole service on one host. docs/operations.md says how to start it.
version: "3.8"

# No `image`: two services that build one tag race for it. Each gets its own, from the same cached layers.
x-ciccl: &ciccl
  build:
    context: .
    dockerfile: infra/Dockerfile
  restart: unless-stopped
  init: true
  # Longer than --grace-seconds, so that a worker can hand its tasks back.
  stop_grace_period: 30s
  depends_on:
    redis:
      condition: service_healthy
    s3:
      condition: service_healthy

x-backend: &backend
  CICCL_REDIS_URL: redis://redis:6379
  CICCL_STORE: s3://ciccl/store
  AWS_ENDPOINT_URL: http://s3:8333
  AWS_REGION: us-east-1
  AWS_ACCESS_KEY_ID: ciccl
  AWS_SECRET_ACCESS_KEY: ${CICCL_S3_SECRET:?set it, for instance to the output of openssl rand -hex 24}
  AWS_EC2_METADATA_DISABLED: "true"

services:
  api:
    <<: *ciccl
    command: ["serve", "--host", "0.0.0.0", "--workers", "0"]
    environment:
      <<: *backend
      CICCL_TOKEN: ${CICCL_TOKEN:?set it, for instance to the output of openssl rand -hex 24}
    ports:
      - "${CICCL_LISTEN:-127.0.0.1:8080}:8080"
    healthcheck:
      test: ["CMD", "node", "-e", "fetch('http://127.0.0.1:8080/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
      interval: 10s

  worker:
    <<: *ciccl
    command: ["worker", "--threads", "2"]
    environment: *backend

  redis:
    image: redis:7.4-alpine
    command: ["redis-server", "/etc/redis.conf"]
    restart: unless-stopped
    volumes:
      - ./infra/redis.conf:/etc/redis.conf:ro
      - redis:/data
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 5s

  s3:
    image: chrislusf/seaweedfs:4.48
    command: ["mini", "-dir=/data", "-master.telemetry=false", "-webdav=false", "-admin.ui=false"]
    restart: unless-stopped
    environment:
      AWS_ACCESS_KEY_ID: ciccl
      AWS_SECRET_ACCESS_KEY: ${CICCL_S3_SECRET:?set it, for instance to the output of openssl rand -hex 24}
      S3_BUCKET: ciccl
    volumes:
      - s3:/data
    healthcheck:
      test: ["CMD", "nc", "-z", "127.0.0.1", "8333"]
      interval: 5s
      start_period: 30s

volumes:
  redis:
  s3:

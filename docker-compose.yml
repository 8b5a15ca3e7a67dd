# Copy .env.example to .env and fill it in, then: docker compose up --detach --build
# docs/docker.md has the rest.
name: coatledger

x-coatledger: &coatledger
  build: .
  # Every service gets every setting: the web server queues the mail that the worker sends.
  env_file: .env
  environment:
    COATLEDGER_SECRET_KEY: ${COATLEDGER_SECRET_KEY:?Set it in .env}
    # The passwords stay out of the addresses, where odd characters would have to be escaped.
    DATABASE_URL: ${DATABASE_URL:-postgresql://coatledger@postgres:5432/coatledger}
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    CELERY_BROKER_URL: ${CELERY_BROKER_URL:-redis://redis:6379/0}
    CELERY_BROKER_PASSWORD: ${REDIS_PASSWORD:?Set it in .env}
  volumes:
    - data:/data
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_healthy
  init: true
  restart: unless-stopped
  security_opt:
    - no-new-privileges:true
  # A job that takes longer is cut off, and begun again by the next sweep.
  stop_grace_period: 30s

x-checking: &checking
  interval: 30s
  timeout: 20s
  retries: 3
  start_period: 2m

services:
  web:
    <<: *coatledger
    command: [coatledger, service, web, --host, 0.0.0.0, --port, "8000"]
    ports:
      - ${WEB_ADDRESS:-127.0.0.1:8000}:8000
    healthcheck:
      <<: *checking
      test: [CMD, coatledger, service, web, --port, "8000", --check]

  worker:
    <<: *coatledger
    command: [coatledger, service, worker]
    healthcheck:
      <<: *checking
      test: [CMD, coatledger, service, worker, --check]

  scheduler:
    <<: *coatledger
    command: [coatledger, service, scheduler]
    healthcheck:
      <<: *checking
      test: [CMD, coatledger, service, scheduler, --check]

  postgres:
    image: postgres:18
    environment:
      POSTGRES_USER: coatledger
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
      # It sorts as the embedded database does.
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C.UTF-8
    volumes:
      # From version 18 the image keeps its data in 18/docker below this, and not in data.
      - postgres:/var/lib/postgresql
    shm_size: 256mb
    restart: unless-stopped
    stop_grace_period: 1m
    healthcheck:
      <<: *checking
      interval: 5s
      # Over TCP: while it sets itself up, a server answers on the socket alone, and then stops.
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, coatledger]

  redis:
    image: redis:8
    # It only wakes the worker, so it keeps nothing.
    command: [redis-server, --port, "6379", --save, "", --requirepass, "${REDIS_PASSWORD:?Set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?Set it in .env}
    restart: unless-stopped
    healthcheck:
      <<: *checking
      interval: 5s
      test: [CMD, redis-cli, -e, -p, "6379", ping]

volumes:
  # Nightly backups and presets.toml. Records, attachments and exports are in PostgreSQL.
  data:
  postgres:

# PostgreSQL, two web nodes, two workers and a TLS proxy. See docs/operations.md.
#   cp .env.example .env    (then fill it in, and put fullchain.pem and privkey.pem in certs/)
#   docker compose up --detach --build
name: scenariohub

x-settings: &settings
  ScenarioHub__Postgres: Host=db;Database=scenariohub;Username=scenariohub;Password=${POSTGRES_PASSWORD:?Set it in .env};Maximum Pool Size=20;GSS Encryption Mode=Disable
  ScenarioHub__PublicUrl: ${PUBLIC_URL:?Set it in .env}
  Logging__Console__FormatterName: json

x-node: &node
  build: ..
  init: true
  restart: unless-stopped
  stop_grace_period: 35s
  depends_on:
    db:
      condition: service_healthy

x-web: &web
  <<: *node
  environment:
    <<: *settings
    ScenarioHub__Solves: "false"
    # The web nodes publish no port, so only containers of this network can reach them.
    ScenarioHub__TrustedProxies: 10.0.0.0/8,172.16.0.0/12,192.168.0.0/16

services:
  db:
    image: postgres:15
    restart: unless-stopped
    command: [postgres, -c, max_connections=200]
    environment:
      POSTGRES_USER: scenariohub
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=scenariohub]
      interval: 3s
      retries: 20

  web1: *web

  web2: *web

  worker:
    <<: *node
    command: [worker, --urls, "http://+:8080"]
    environment: *settings
    deploy:
      replicas: 2

  proxy:
    image: nginx:stable
    restart: unless-stopped
    ports:
      - "80:80"
      - "443:443"
    volumes:
      - ./nginx.conf:/etc/nginx/conf.d/default.conf:ro
      - ./certs:/etc/nginx/certs:ro
    depends_on:
      web1:
        condition: service_healthy
      web2:
        condition: service_healthy

volumes:
  database:

# docker compose -f docker/compose.yaml up --build
# nginx finds the replicas when it starts, so restart it after changing their number.
x-locked-down: &locked-down
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped

services:
  variate:
    <<: *locked-down
    build:
      context: ..
      dockerfile: docker/Dockerfile
    image: variate
    stop_grace_period: 30s
    deploy:
      replicas: 2
      resources:
        limits:
          cpus: "1"
          memory: 1G

  proxy:
    <<: *locked-down
    image: nginx:stable-alpine
    user: "101:101"
    entrypoint: [nginx, -p, /tmp, -c, /etc/nginx/nginx.conf, -e, stderr, -g, "daemon off;"]
    volumes: ["./nginx.conf:/etc/nginx/nginx.conf:ro"]
    tmpfs: [/tmp]
    ports: ["${VARIATE_PUBLISH:-127.0.0.1:8080}:8080"]
    depends_on:
      variate:
        condition: service_healthy

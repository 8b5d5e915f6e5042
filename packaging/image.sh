#!/bin/sh
# image.sh [NAME[:TAG]]: builds the Dockerfile's image for this machine with Buildah, and so with no daemon.
# BASE names the base image. Without it, mmdebstrap makes one from Debian's packages, and nothing is pulled.
set -eu
cd "$(dirname "$0")/.."

case $(uname -m) in
  aarch64) platform=arm64 ;;
  *) platform=amd64 ;;
esac
./mvnw --batch-mode --quiet -Dquick -Dimage=$platform package

if [ -z "${BASE:-}" ]; then
  BASE=localhost/tundish-base
  root=target/image/base.tar
  # The last hook keeps this machine's name and resolver out of the image.
  mmdebstrap --quiet --variant=essential --include=openjdk-17-jre-headless,ca-certificates \
    --customize-hook='rm -f "$1/etc/hostname" "$1/etc/resolv.conf"' bookworm $root
  container=$(buildah from scratch)
  trap 'buildah rm "$container" >/dev/null' EXIT
  buildah add --quiet "$container" $root /
  buildah config --env PATH=/usr/sbin:/usr/bin --env LANG=C.UTF-8 "$container"
  buildah commit --quiet "$container" $BASE >/dev/null
  rm $root
fi

buildah build --build-arg BASE="$BASE" --build-arg BUILDPLATFORM=linux/$platform \
  --build-context files=target/image/tundish --tag "${1:-tundish}" .

# Installs the programs that tests need, for .ci/run and .ci/servers. What is there already is left alone.

servers=~/.cache/tundish-test-servers

# debian PROGRAM:PACKAGE[,PACKAGE]...
debian() {
  local wanted packages missing=()
  for wanted; do
    IFS=, read -ra packages <<<"${wanted#*:}"
    PATH=$PATH:/usr/sbin command -v "${wanted%%:*}" >/dev/null || missing+=("${packages[@]}")
  done
  if [ ${#missing[@]} -gt 0 ]; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
  fi
}

# conda_forge FOLDER PACKAGE...
conda_forge() {
  local folder=$servers/$1
  shift
  [ ! -d "$folder/bin" ] || return 0
  command -v micromamba >/dev/null || { echo "Install micromamba, which fetches $* from conda-forge." >&2; exit 1; }
  micromamba create --yes --quiet --prefix "$folder" --channel conda-forge "$@"
}

install_for_ci() {
  local initdb=(/usr/lib/postgresql/*/bin/initdb)
  debian "${JAVA_HOME:+$JAVA_HOME/bin/}javac:default-jdk-headless" promtool:prometheus kubectl:kubernetes-client \
    chromium:chromium,fonts-liberation npm:npm "${initdb[0]}:postgresql" pgbouncer:pgbouncer
  conda_forge kubernetes kubernetes-server=1.34.3 kubernetes-client=1.34.3 etcd
  conda_forge helm-3 kubernetes-helm=3.19.0
  conda_forge helm-4 kubernetes-helm=4.2.0
}

# Both launchers source this. It finds Java, and `launch JAR CACHE ARGUMENTS...` runs Tundish with options that suit the command.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null; then
  echo "tundish: $java not found; install a JDK, 17 or later, or point JAVA_HOME at one" >&2
  exit 1
fi

launch() {
  jar=$1 cache=$2
  shift 2
  case ${1:-} in
    serve | demo) collector=-XX:+UseG1GC heap=-XX:MaxRAMPercentage=50 ;;
    *) collector=-XX:+UseParallelGC heap=-Xmx1200m ;;
  esac
  # The optimising compiler needs seconds to warm up. A short plan does better without it, and a longer one with less inlining.
  compiler=
  if [ "${1:-}" = plan ] || [ "${1:-}" = heats ]; then
    case "$* " in
      *--seconds[\ =][0-4]\ * | *--seconds[\ =][0-4].* | *--seconds[\ =].*) compiler=-XX:TieredStopAtLevel=1 ;;
      *) compiler="-XX:FreqInlineSize=100 -XX:InlineSmallCode=1000" ;;
    esac
  fi
  # The JVM refuses two collectors, so the user's choice replaces ours.
  case "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in
    *-XX:+Use*GC\ *) collector= ;;
  esac

  # Java can tell only whether stdin and stdout are a terminal, and progress goes to stderr.
  terminal=false
  [ ! -t 2 ] || terminal=true

  # Native access and Unsafe: OR-Tools, protobuf and Netty need them, and newer JDKs warn unless they are allowed.
  set -f
  # shellcheck disable=SC2086
  exec "$java" $collector $heap $compiler -XX:-UsePerfData -Dtundish.terminal=$terminal "-Dtundish.cache=$cache" \
    --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow \
    ${JAVA_OPTS:-} -jar "$jar" "$@"
}

#!/bin/sh
# pod.sh APP SECRETS TMP-BYTES UID COMMAND...: runs a command as a pod would. Start it in user and mount namespaces of its own.
set -eu
app=$1 secrets=$2 size=$3 uid=$4
shift 4

mount -t tmpfs run /run
mkdir /run/app /run/tundish
mount --bind "$app" /run/app
mount --bind "$secrets" /run/tundish
findmnt --raw --noheadings --output TARGET | while read -r folder; do
  case $folder in
    /proc | /proc/* | /sys | /sys/*) ;;
    *) mount -o remount,bind,ro "$folder" 2>/dev/null || true ;;
  esac
done
mount -t tmpfs -o "size=$size" tmp /tmp
for folder in / /run/app /var/tmp /dev/shm "$HOME"; do
  [ ! -w "$folder" ] || { echo "$folder can be written" >&2; exit 1; }
done
cd /tmp
exec unshare --user --map-user="$uid" --map-group="$uid" "$@"

#!/bin/sh
# Backs up a PostgreSQL server as it changes, and restores it. docs/operating.md describes its use.
# A backup is a numbered folder. Its base/ is a copy of the server's files, and its wal/ has the write-ahead log since.
# Beside the backups, keys/ has a copy of the issuer's sealed keys.
set -eu
umask 077
export LC_ALL=C

folder=${BACKUP_FOLDER:-/backups}
keys=${ISSUER_KEYS_FOLDER:-/issuer/keys}
hours=${BACKUP_HOURS:-24}
log_mib=${BACKUP_LOG_MIB:-1024}
kept=${BACKUPS_KEPT:-2}
SEGMENT_MIB=16
RETRY_SECONDS=60

refuse() { echo "$*" >&2; exit 1; }
query() { psql --no-psqlrc --no-align --tuples-only --dbname=postgres --command="$1"; }
# A folder gets its number only once its base is whole.
list_backups() { ls "$folder" | grep -Ex '[1-9][0-9]*' | sort -n; }
list_segments() { ls "$1/wal" | grep -Ex '[0-9A-F]{24}(\.partial)?'; }
newest() { list_backups | tail -n 1; }

require_count() {
  case $2 in '' | 0* | *[!0-9]* | ???????*) refuse "$1 must be a whole number from 1 to 999999." ;; esac
}

# A server that lost its volume starts empty. Its backups must not push out those that can bring the data back.
require_same_server() {
  server=$(query 'select system_identifier from pg_control_system()')
  if [ -z "$(newest)" ]; then echo "$server" > "$folder/server"; fi
  [ "$server" = "$(cat "$folder/server")" ] ||
    refuse "The backups are of another PostgreSQL server, and are left as they are. Restore them, or move them away."
}

is_streaming() {
  [ "$(query "select count(*) from pg_stat_replication
    where application_name = 'backup-$1' and state = 'streaming'")" = 1 ]
}

# The log is received from before the base is copied, so that there is no gap between them.
take_backup() {
  mkdir -p "$folder/$number.draft/wal" || return 1
  # It writes to "." since the folder is renamed while it runs.
  (cd "$folder/$number.draft/wal" && PGAPPNAME=backup-$number exec pg_receivewal --directory=. --synchronous --no-loop) &
  next_receiver=$!
  until is_streaming "$number"; do
    kill -0 "$next_receiver" 2> /dev/null || return 1
    sleep 1
  done
  pg_basebackup --pgdata="$folder/$number.draft/base" --checkpoint=fast &&
    is_streaming "$number" &&
    mv "$folder/$number.draft" "$folder/$number" &&
    sync "$folder"
}

stop_receiver() {
  if [ -n "$1" ] && kill "$1" 2> /dev/null; then wait "$1" 2> /dev/null || true; fi
}

# The earlier receiver runs until the new backup is whole, so one of the two always has the latest commit.
replace_backup() {
  require_same_server
  last=$(newest)
  number=$((${last:-0} + 1))
  rm -rf "$folder"/*.draft
  if take_backup; then
    stop_receiver "$receiver"
    receiver=$next_receiver
    due=$(($(date +%s) + hours * 3600))
    for old in $(list_backups | sort -rn | tail -n +$((kept + 1))); do
      mv "$folder/$old" "$folder/$old.draft"
    done
    rm -rf "$folder"/*.draft
    echo "Backup $number is whole, and follows the server."
  else
    stop_receiver "$next_receiver"
    rm -rf "$folder"/*.draft
    [ -n "$receiver" ] || refuse "The backup failed."
    echo "A new backup failed, and will be tried again. Backup $last still follows the server." >&2
    not_before=$(($(date +%s) + RETRY_SECONDS))
  fi
  next_receiver=
}

# Nothing is deleted, since a lost volume would otherwise take the copies with it.
copy_keys() {
  for key in "$keys"/*.jwe; do
    copy=$folder/keys/${key##*/}
    if [ ! -f "$key" ] || cmp -s "$key" "$copy"; then continue; fi
    mkdir -p "$folder/keys" && cp "$key" "$folder/keys/.draft" && sync "$folder/keys/.draft" &&
      mv "$folder/keys/.draft" "$copy" && sync "$folder/keys" || echo "Could not copy ${key##*/}." >&2
  done
}

is_due() {
  [ "$(date +%s)" -ge "$not_before" ] || return 1
  [ "$(date +%s)" -ge "$due" ] || [ $(($(list_segments "$folder/$(newest)" | wc -l) * SEGMENT_MIB)) -gt "$log_mib" ]
}

run() {
  require_count BACKUP_HOURS "$hours"
  require_count BACKUP_LOG_MIB "$log_mib"
  require_count BACKUPS_KEPT "$kept"
  # Each backup begins with about three segments, so a lower limit would start one after another.
  [ "$log_mib" -ge 64 ] || refuse "BACKUP_LOG_MIB must be 64 or more."
  receiver='' next_receiver='' not_before=0
  trap 'stop_receiver "$receiver"; stop_receiver "$next_receiver"' EXIT
  trap 'exit 0' INT TERM
  while :; do
    copy_keys
    if [ -n "$receiver" ] && ! kill -0 "$receiver" 2> /dev/null; then receiver=''; fi
    if [ -z "$receiver" ]; then
      if pg_isready --quiet; then replace_backup; fi
    elif is_due; then
      replace_backup
    fi
    sleep 1
  done
}

check() {
  last=$(newest)
  [ -n "$last" ] && is_streaming "$last" || refuse "No backup follows the server."
  [ -n "$(find "$folder/$last/base/backup_manifest" -mmin -$((hours * 120)))" ] || refuse "A new backup is overdue."
  for key in "$keys"/*.jwe; do
    [ ! -f "$key" ] || cmp -s "$key" "$folder/keys/${key##*/}" || refuse "The issuer's key ${key##*/} is not copied."
  done
}

# PostgreSQL takes a missing or short segment for the end of the log, and would start without the later commits.
require_whole_log() {
  first=$(sed -n 's/^START WAL LOCATION.*(file \(.*\))$/\1/p' "$1/base/backup_label")
  [ -e "$1/wal/$first" ] || [ -e "$1/wal/$first.partial" ] || refuse "The log of $1 lacks $first."
  expected=''
  for name in $(list_segments "$1"); do
    # After the timeline, a name has two numbers of 8 hex digits. The second runs from 0 to 255.
    position=$((0x$(echo "$name" | cut -c 9-16) * 256 + 0x$(echo "$name" | cut -c 17-24)))
    [ "$position" = "${expected:-$position}" ] || refuse "The log of $1 has a gap before $name."
    expected=$((position + 1))
    case $name in
      *.partial) ;;
      *) [ "$(wc -c < "$1/wal/$name")" -eq $((SEGMENT_MIB << 20)) ] || refuse "The log of $1 is cut short in $name." ;;
    esac
  done
}

restore() {
  number=${1:-$(newest)}
  list_backups | grep -Fqx -- "$number" || refuse "There is no backup ${number:+$number }in $folder."
  backup=$folder/$number
  staging=${PGDATA:?}/.restoring
  rm -rf "$staging"
  [ -z "$(ls -A "$PGDATA")" ] || refuse "$PGDATA is not empty. A backup is restored only to a new volume."
  pg_verifybackup --quiet "$backup/base" || refuse "The base of $backup is damaged."
  require_whole_log "$backup"
  cp -R "$backup/base" "$staging"
  for name in $(list_segments "$backup"); do
    segment=$staging/pg_wal/${name%.partial}
    [ -e "$segment" ] || cp "$backup/wal/$name" "$segment"
  done
  # Without this file PostgreSQL won't start, so a restore that was cut short is never used.
  mv "$staging/PG_VERSION" "$staging/.version"
  mv "$staging"/* "$PGDATA"
  sync
  mv "$staging/.version" "$PGDATA/PG_VERSION"
  rmdir "$staging"
  echo "Restored backup $number. PostgreSQL replays its log when it starts."
}

case ${1:-} in
  run | check) "$1" ;;
  restore) restore "${2:-}" ;;
  *) refuse "Usage: backup.sh run | check | restore [NUMBER]" ;;
esac

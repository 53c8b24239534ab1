# How Echelon starts, for both bin/echelon and a checkout's ./echelon. The caller sets
#   home     the folder of echelon-cli.jar and lib/
#   scripts  the folder of this file and jvm.options
#   cache    a folder for class-data archives, or nothing
# and calls find_java, then launch. Every process started here delays every command.
# shellcheck shell=sh disable=SC2154

say() { printf 'echelon: %s\n' "$*" >&2; }
fail() { say "$@"; exit 2; }

# Makes a signal end the script by way of the given clean-up.
on_exit() {
  # shellcheck disable=SC2064
  trap "$1" EXIT
  trap 'exit 129' HUP
  trap 'exit 130' INT
  trap 'exit 143' TERM
}

# Sets java (the command), jdk (its real home) and version (17, 21, ...).
find_java() {
  advice='put Java 17 or later on the PATH, or set JAVA_HOME to it'
  if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java; $advice"
  else
    java=$(command -v java) || fail "Java was not found; $advice"
  fi
  jdk=$(readlink -f -- "$java")
  jdk=${jdk%/bin/java}
  version=
  if [ -r "$jdk/release" ]; then
    while IFS='="' read -r key _ value _; do
      [ "$key" != JAVA_VERSION ] || { version=$value && break; }
    done <"$jdk/release"
  fi
  [ -n "$version" ] || ask_java
  version=${version#1.}
  version=${version%%[!0-9]*}
  [ -n "$version" ] || fail "$java does not run as Java; $advice"
  [ "$version" -ge 17 ] || fail "$java is Java $version, which is too old; $advice"
}

# A version manager's shim, or the stub of macOS, shows which JVM it stands for only when run.
ask_java() {
  settings=$("$java" -XshowSettings:properties -version 2>&1 </dev/null)
  newline='
'
  case $settings in
    *' java.home = '*' java.version = '*)
      jdk=${settings#* java.home = } && jdk=${jdk%%"$newline"*}
      version=${settings#* java.version = }
      ;;
  esac
}

# Sets options: those that depend on the machine, and so cannot stand in jvm.options.
choose_options() {
  options=
  huge_pages=/sys/kernel/mm/transparent_hugepage/enabled
  if [ -r $huge_pages ] && read -r modes <$huge_pages; then
    case $modes in *'[madvise]'*) options=-XX:+UseTransparentHugePages ;; esac
  fi
}

# Sets archive and copy. An archive suits only the JVM and the jars that made it, at their paths and
# dates, so its name is a checksum of those. Our jars count by content too: all builds have one date.
name_archive() {
  set -- "$jdk/lib/modules" "$jar" "$home"/lib/*.jar
  checksum=$(
    {
      echo "$version $options"
      stat -L -c '%n %s %Y' "$@" || stat -L -f '%N %z %m' "$@"
      exec cat "$jdk/release" "$scripts/jvm.options" "$jar" "$home"/lib/echelon-*.jar
    } 2>/dev/null | cksum
  )
  archive=$cache/classes-${checksum%%[!0-9]*}.jsa
  copy=$archive.jars
}

# Whoever creates the folder $attempt makes the archive, and the others start without one. After a
# failure or a kill the folder stays, which puts off the next attempt for an hour.
make_archive() {
  attempt=$archive.attempt
  [ -d "$cache" ] || mkdir -p "$cache" 2>/dev/null
  [ -w "$cache" ] || return
  find "$cache" -maxdepth 1 -name 'classes-*.attempt' -mmin +60 -exec rm -rf {} + 2>/dev/null
  mkdir "$attempt" 2>/dev/null || return
  # shellcheck disable=SC2016
  on_exit 'rm -rf "$attempt"'
  [ ! -t 2 ] || say "preparing a faster start, once for this Java"
  if [ -f "$archive" ] || (dump_classes) </dev/null >"$attempt/log" 2>&1; then
    rm -rf "$attempt"
  else
    rm -rf "$attempt/new.jsa"
    [ -f "$archive" ] || rm -rf "$copy"
  fi 2>/dev/null
  trap - EXIT HUP INT TERM
}

is_plain() { case $1 in *[!A-Za-z0-9/._-]*) return 1 ;; esac; }

# shellcheck disable=SC2086
dump_classes() {
  unset ECHELON_BACKEND
  # The JVM leaves out the jars whose URL has an escape, as for a space, so those run from a copy.
  if ! is_plain "$home" && is_plain "$cache"; then
    rm -rf "$copy" && mkdir -p "$copy/lib" && cp "$home"/lib/*.jar "$copy/lib" &&
      cp "$jar" "$copy" || return
    jar=$copy/echelon-cli.jar
  fi
  "$java" "@$scripts/jvm.options" $options -XX:DumpLoadedClassList="$attempt/classes" \
    --add-exports java.base/jdk.internal.module=ALL-UNNAMED \
    -cp "$jar" dev.echelon.cli.ClassArchiveTraining "$attempt" &&
    "$java" "@$scripts/jvm.options" $options -Xshare:dump -cp "$jar" \
      -XX:SharedClassListFile="$attempt/classes" -XX:SharedArchiveFile="$attempt/new.jsa" &&
    mv -f "$attempt/new.jsa" "$archive" &&
    keep_newest_archives
}

keep_newest_archives() {
  # shellcheck disable=SC2012
  cd "$cache" && ls -t classes-*.jsa | tail -n +9 | while read -r old; do
    rm -rf "$old" "$old.jars"
  done
}

launch() {
  jar=$home/echelon-cli.jar
  # Java reads a colon in either path as the end of it.
  case $home in *:*) fail "Java cannot run from $home, since the path has a colon" ;; esac
  case $cache in *:*) cache= ;; esac

  # In an ASCII locale Java cannot open a file whose name has other letters.
  if [ "$(exec locale charmap 2>/dev/null)" = ANSI_X3.4-1968 ]; then
    export LC_ALL=C.UTF-8
  fi

  choose_options
  archive=
  if [ -n "$cache" ]; then
    name_archive
    [ -f "$archive" ] || make_archive
    [ -f "$archive" ] || archive=
    [ -z "$archive" ] || [ ! -f "$copy/echelon-cli.jar" ] || jar=$copy/echelon-cli.jar
  fi
  if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then
    options="$options -Dechelon.terminal=true"
  fi

  set -f
  # shellcheck disable=SC2086
  set -- $options ${JAVA_OPTS:-} -jar "$jar" "$@"
  [ -z "$archive" ] || set -- -XX:SharedArchiveFile="$archive" "$@"
  exec "$java" "@$scripts/jvm.options" "$@"
}

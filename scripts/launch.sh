# Sourced by the launchers, with $root set to the checkout. Finds a JDK, builds when needed, and starts a jar.

fail() {
    echo "weft: $*" >&2
    exit 1
}

# Prints the path with its symbolic links resolved. Older systems have no `readlink -f`.
resolve() {
    path=$1
    while [ -L "$path" ]; do
        link=$(readlink "$path")
        case $link in /*) path=$link ;; *) path=$(dirname "$path")/$link ;; esac
    done
    echo "$path"
}

# Sets $jdk to a JDK of version 25 or later: JAVA_HOME, the one on the PATH, or one in the usual places.
find_jdk() {
    on_path=$(command -v javac) && on_path=$(dirname "$(dirname "$(resolve "$on_path")")")
    for jdk in "${JAVA_HOME:-}" "$on_path" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
        /Library/Java/JavaVirtualMachines/*/Contents/Home /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
        "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME:-}"/.sdkman/candidates/java/* \
        "${HOME:-}"/.jdks/* "${HOME:-}"/.local/share/mise/installs/java/* "${HOME:-}"/.asdf/installs/java/*; do
        if [ -x "$jdk/bin/javac" ] && [ -f "$jdk/release" ]; then
            version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$jdk/release")
            [ "${version:-0}" -ge 25 ] && return
        fi
    done
    fail "no JDK 25 was found. Install one, or set JAVA_HOME to it."
}

# is_stale JAR MODULE: whether the jar is missing, or older than a source that it may depend on. A removed source
# shows in its folder's time.
is_stale() {
    [ -f "$1" ] || return 0
    [ -n "$(cd "$root" && find pom.xml ./*/pom.xml ./*/src/main extras/*/pom.xml extras/*/src/main "$2/pom.xml" "$2/src/main" -newer "$1" | head -n 1)" ]
}

# build MODULE NAME: makes sure of MODULE/target/NAME.jar, and sets $jar to a copy of it. Maven rewrites a jar in
# place, which would break any JVM that runs from it.
build() {
    jar=$root/$1/target/launch/$2.jar
    is_stale "$jar" "$1" || return 0
    command -v mvn >/dev/null || fail "Maven is needed to build, but there is no mvn on the PATH."
    echo "weft: building $1..." >&2
    lock=
    command -v flock >/dev/null && lock="flock pom.xml"
    if ! log=$(cd "$root" && JAVA_HOME=$jdk $lock mvn -B -q -P '!lint' -Dmaven.test.skip -pl "$1" -am package 2>&1 </dev/null); then
        echo "$log" >&2
        fail "the build failed."
    fi
    { mkdir -p "${jar%/*}" && cp "$root/$1/target/$2.jar" "$jar.$$" && mv "$jar.$$" "$jar"; } || fail "cannot write $jar."
}

# The JVM takes the encoding of file names from the locale, and under C or POSIX cannot name a file outside ASCII.
use_utf8() {
    [ "$(locale charmap 2>/dev/null)" = UTF-8 ] && return
    LC_ALL=$(locale -a 2>/dev/null | grep -i -E '^(C|en_US)\.utf-?8$' | head -n 1)
    export LC_ALL="${LC_ALL:-C.UTF-8}"
}

# systemd passes a listening socket as descriptor 3, and the JVM can take one only as its standard input.
take_socket() {
    [ "${LISTEN_PID:-}" != $$ ] || exec 0<&3 3<&-
}

# launch MODULE NAME ARGUMENT...: replaces this shell with the JVM, in the caller's folder.
launch() {
    find_jdk
    use_utf8
    build "$1" "$2"
    shift 2
    take_socket
    exec "$jdk/bin/java" -jar "$jar" "$@"
}

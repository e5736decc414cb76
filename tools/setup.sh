# shellcheck shell=bash
# What tools/run, tests/run and the linters share: installing packages, and building.
# It prints only to standard error and leaves standard input alone.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# shellcheck disable=SC2034 # for the scripts that source this one
build_packages=(gcc libc6-dev binutils cmake ninja-build pkg-config libxml2-dev libjansson-dev libgsl-dev
    libpng-dev libjpeg-dev libserialport-dev libmicrohttpd-dev)

# Installs the packages that are missing. PACKAGE:COMMAND is not missing if COMMAND is on the PATH.
# Without apt it does nothing, and the build says what it lacks.
install_packages() {
    local installed entry missing=() as_root=()

    command -v apt-get >/dev/null || return 0
    installed=$'\n'$(dpkg-query -W -f '${db:Status-Status} ${Package}\n')$'\n'
    for entry in "$@"; do
        [[ $installed == *$'\n'"installed ${entry%:*}"$'\n'* ]] && continue
        [[ $entry == *:* ]] && command -v "${entry#*:}" >/dev/null && continue
        missing+=("${entry%:*}")
    done
    ((${#missing[@]})) || return 0

    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq </dev/null >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

# build FOLDER TARGET [CMAKE_OPTION...] brings TARGET up to date, and shows the log only on failure.
build() {
    local folder=$root/$1 target=$2

    shift 2
    mkdir -p "$folder"
    (
        flock 9
        # A build folder does not survive the checkout being moved.
        if ! grep -qsxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$folder/CMakeCache.txt" ||
            [[ ! -f $folder/build.ninja ]]; then
            echo "Building in ${folder#"$root"/}/ for the first time" >&3
            rm -rf "$folder/CMakeCache.txt" "$folder/CMakeFiles"
            cmake -G Ninja -S "$root" -B "$folder" "$@" || exit
        fi
        cmake --build "$folder" --target "$target"
    ) 9>"$folder/lock" 3>&2 >"$folder/log.$$" 2>&1 </dev/null || {
        cat "$folder/log.$$" >&2
        rm -f "$folder/log.$$"
        return 1
    }
    rm -f "$folder/log.$$"
}

# Installs the checkers and the browser driver that package-lock.json names, unless they are there.
install_node_modules() {
    install_packages nodejs:node npm:npm
    cmp -s "$root/package-lock.json" "$root/node_modules/.installed" && return 0
    (cd "$root" && npm ci --ignore-scripts --no-audit --no-fund </dev/null >&2) || return
    cp "$root/package-lock.json" "$root/node_modules/.installed"
}

# shellcheck shell=bash
# What the scripts share: installing packages and building. Sourced, never run.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
export CCACHE_BASEDIR=$root # so that a second checkout finds what the first has compiled

is_installed() {
    local package
    for package in ${1//|/ }; do
        if dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed'; then
            return 0
        fi
    done
    return 1
}

# Installs those of these Debian packages that are missing. "a|b" is content with either, and installs a.
# It fails rather than remove a package that is in the way.
need() {
    if ! command -v apt-get >/dev/null; then
        return 0 # elsewhere, CMake names what is missing
    fi
    local wanted missing=() as_root=()
    for wanted in "$@"; do
        is_installed "$wanted" || missing+=("${wanted%%|*}")
    done
    if ((${#missing[@]} == 0)); then
        return 0
    fi
    echo "Installing ${missing[*]}" >&2
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq >&2 || echo "The package lists could not all be updated." >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends --no-remove "${missing[@]}" >&2
}

need_build_packages() {
    need g++ cmake ninja-build 'pkgconf|pkg-config' ccache catch2 fonts-inter \
        juce-modules-source juce-tools lv2-dev libhwy-dev libsndfile1-dev libsoxr-dev libcli11-dev \
        libmysofa-dev libwavpack-dev libzip-dev libpipewire-0.3-dev libpulse-dev \
        nlohmann-json3-dev libboost-dev portaudio19-dev 'libjack-jackd2-dev|libjack-dev' libasound2-plugins \
        libfreetype-dev libx11-dev libxext-dev libxrandr-dev libxinerama-dev libxcursor-dev \
        libfontconfig-dev libpng-dev libjpeg-dev zlib1g-dev "$@"
}

need_bench_packages() {
    need_build_packages libfftw3-dev libzita-convolver-dev "$@"
}

# Passes options to CMake, which remembers them. Without any, a configured build is left as it is.
configure() {
    if [[ ! -e $build/build.ninja && ! -e $build/Makefile ]]; then
        cmake -S "$root" -B "$build" -G Ninja "$@" >&2
    elif (($# > 0)); then
        cmake -S "$root" -B "$build" "$@" >&2
    fi
}

# Builds these targets, and says nothing if there is nothing to do.
make_targets() {
    cmake --build "$build" -j "$jobs" --target "$@" |
        { grep --line-buffered -v -e 'no work to do' -e 'Re-checking globbed' || true; } >&2
}

# Runs the tests of the build in this folder, and ends with those that were skipped and why. The rest goes to CTest.
run_tests() {
    local folder=$1 status=0
    shift
    ctest "$@" -j "$jobs" || status=$?
    awk '/^[0-9]+\/[0-9]+ Test: / { sub(/^[^ ]+ Test: /, ""); name = $0 }
        isReason && NF == 0 { isReason = 0; if (!seen[name reason]++) print "Skipped: " name "\n        " reason }
        /^ *SKIPPED:/ { isReason = 1; reason = ""; sub(/SKIPPED:/, "") }
        isReason { $1 = $1; reason = reason " " $0 }' "$folder/Testing/Temporary/LastTest.log"
    return "$status"
}

# shellcheck shell=bash
# Defines set_up_gazebo, which readies Gazebo Classic 11 and our bridge for it. Gazebo is the machine's own, or else a
# cached chroot of Debian 11, the last Debian to package it.

gazebo_packages=(gazebo gazebo-plugin-base libgazebo-dev libddsc-dev g++ make cmake pkg-config)
gazebo_cache=${RIDEHAIL_GAZEBO_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/ridehail/gazebo}
gazebo_root=$gazebo_cache/bullseye

have_own_gazebo() {
    command -v gzserver >/dev/null && pkg-config --exists 'gazebo >= 11' 2>/dev/null
}

install_missing() {
    local apt=(apt-get -qq -o DPkg::Lock::Timeout=600)
    if ! dpkg -s "$@" >/dev/null 2>&1; then
        "${apt[@]}" update || true
        DEBIAN_FRONTEND=noninteractive "${apt[@]}" install -y --no-install-recommends "$@" >&2
    fi
}

debian_mirror() {
    # shellcheck disable=SC2016 # apt fills in the field.
    apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p
}

# Mounts exist only in a namespace that ends with the process, so an interrupted build leaves plain files alone.
make_gazebo_root() {
    local mirror=${RIDEHAIL_DEBIAN_MIRROR-} partial=$gazebo_root.partial
    install_missing mmdebstrap debian-archive-keyring
    if [[ -z $mirror && -z $(debian_mirror) ]]; then
        apt-get -qq update || true
    fi
    mirror=${mirror:-$(debian_mirror)}
    if [[ -z $mirror ]]; then
        echo "error: apt knows no Debian mirror. Set RIDEHAIL_DEBIAN_MIRROR to one, or install Gazebo 11." >&2
        return 1
    fi
    echo "Setting up Gazebo 11 in $gazebo_root. This is done once, and takes some minutes." >&2
    rm -rf --one-file-system "$partial"
    if ! unshare --mount --pid --fork --kill-child --mount-proc \
        mmdebstrap --mode=root --variant=essential --include="${gazebo_packages[*]}" \
        --aptopt='Acquire::Check-Valid-Until "false"' --aptopt='Acquire::Retries "3"' \
        --dpkgopt=force-unsafe-io --dpkgopt='path-exclude=/usr/share/doc/*' \
        bullseye "$partial" "deb $mirror bullseye main" >"$gazebo_cache/setup.log" 2>&1; then
        tail -n 20 "$gazebo_cache/setup.log" >&2
        echo "error: Gazebo could not be set up. The whole log is $gazebo_cache/setup.log." >&2
        return 1
    fi
    echo "127.0.0.1 localhost" >"$partial/etc/hosts"
    mv "$partial" "$gazebo_root"
}

# Takes the root that holds Gazebo, the plugin's folder within it, and the package.
build_bridge() {
    local work=$1$2.partial enter=(env)
    [[ -z $1 ]] || enter=(env -i PATH=/usr/bin:/bin "$(command -v chroot)" "$1")
    echo "Building the Gazebo bridge..." >&2
    rm -rf --one-file-system "$work"
    mkdir -p "$work"
    cp -r "$3" "$work/source"
    if ! {
        "${enter[@]}" cmake -S "$2.partial/source" -B "$2.partial/build" -DCMAKE_CXX_FLAGS=-O1 &&
            "${enter[@]}" cmake --build "$2.partial/build" && [[ -f $work/build/libride_hailing_bridge.so ]]
    } >"$work/log" 2>&1; then
        cat "$work/log" >&2
        echo "error: the bridge was not built. It needs CMake, g++ and the headers of Gazebo and Cyclone DDS." >&2
        return 1
    fi
    mkdir -p "$1$2"
    mv "$work/build/libride_hailing_bridge.so" "$1$2"
    rm -rf --one-file-system "$work"
}

# Takes the checkout's root. Sets gazebo_chroot, which is empty for the machine's own Gazebo, and gazebo_plugins.
set_up_gazebo() {
    local package=$1/ros_ws/src/ride_hailing_gazebo version
    version=$(cat "$package"/CMakeLists.txt "$package"/src/* | sha256sum | cut -c 1-12)
    if have_own_gazebo; then
        gazebo_chroot='' gazebo_plugins=$gazebo_cache/bridge-$(pkg-config --modversion gazebo)-$version
    elif ((EUID == 0)); then
        gazebo_chroot=$gazebo_root gazebo_plugins=/opt/bridge-$version
    else
        echo "error: Gazebo Classic 11 and its headers are not installed. Install them, or run this as root." >&2
        return 1
    fi
    mkdir -p "$gazebo_cache"
    (
        flock 9
        if [[ -n $gazebo_chroot && ! -d $gazebo_chroot ]]; then
            make_gazebo_root
        fi
        if [[ ! -f $gazebo_chroot$gazebo_plugins/libride_hailing_bridge.so ]]; then
            build_bridge "$gazebo_chroot" "$gazebo_plugins" "$package"
        fi
    ) 9>"$gazebo_cache/lock" </dev/null
}

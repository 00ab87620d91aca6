# shellcheck shell=bash
# Defines set_up_cyclone, which makes Cyclone DDS loadable from the distribution's package: installed if we are root,
# and otherwise unpacked under artifacts/.

cyclone_package() {
    apt-cache "$@" search --names-only '^libddsc(0|11)(debian|t64)?$' | awk '{ print $1; exit }'
}

install_cyclone() {
    local apt=(apt-get -qq -o DPkg::Lock::Timeout=120) package
    "${apt[@]}" update || true
    package=$(cyclone_package)
    [[ -n $package ]] && DEBIAN_FRONTEND=noninteractive "${apt[@]}" install -y --no-install-recommends "$package"
}

# With lists and a cache of its own, apt needs no root to fetch a package and whatever it lacks.
unpack_cyclone() {
    local target=$1 work=$1.partial package archive
    local options=(-o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache" -o Debug::NoLocking=1)
    rm -rf "$work"
    mkdir -p "$work/lists/partial" "$work/cache/archives/partial"
    apt-get -qq "${options[@]}" update || true
    package=$(cyclone_package "${options[@]}")
    [[ -n $package ]] || return 1
    apt-get -qq "${options[@]}" install -y --download-only --reinstall --no-install-recommends "$package" || return 1
    for archive in "$work"/cache/archives/*.deb; do
        dpkg -x "$archive" "$work/root" || return 1
    done
    mv "$work/root" "$target"
    rm -rf "$work"
}

# A sourced ROS 2 has its own on the library path, which ldconfig does not list.
have_cyclone() {
    local folders folder
    IFS=: read -ra folders <<<"${LD_LIBRARY_PATH-}"
    for folder in "${folders[@]}"; do
        [[ -e $folder/libddsc.so.0 || -e $folder/libddsc.so.0debian || -e $folder/libddsc.so.11 ]] && return
    done
    [[ -d $1 || $(PATH=$PATH:/sbin:/usr/sbin ldconfig -p 2>/dev/null) =~ libddsc\.so\.(0|11) ]]
}

# Takes the checkout's root. A failure is only a warning: what needs the library says so when it cannot load it.
set_up_cyclone() {
    local unpacked=$1/artifacts/cyclone folder
    if ! have_cyclone "$unpacked"; then
        mkdir -p "$1/artifacts"
        (
            flock 9
            have_cyclone "$unpacked" && exit
            echo "Setting up Cyclone DDS..."
            { ((EUID == 0)) && install_cyclone; } || unpack_cyclone "$unpacked" ||
                echo "warning: Cyclone DDS could not be set up. docs/install.md names its package."
        ) 9>"$1/artifacts/cyclone.lock" </dev/null >&2
    fi
    for folder in "$unpacked"/usr/lib/*-linux-gnu; do
        if [[ -d $folder ]]; then
            export LD_LIBRARY_PATH=${LD_LIBRARY_PATH:+$LD_LIBRARY_PATH:}$folder
        fi
    done
}

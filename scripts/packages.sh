# Sourced by the other scripts.

# On Debian and Ubuntu, installs those of the named packages that are missing, and says which.
install_missing() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null || return 0
    local package missing=() as_root=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing system packages: ${missing[*]}" >&2
    [ "$(id -u)" -eq 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq >&2 &&
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

need_cargo() {
    command -v cargo >/dev/null && return
    echo "Strew is built with Rust, and cargo was not found. Install Rust 1.95 or later with rustup." >&2
    exit 1
}

# Rust needs a linker.
build_packages=(gcc libc6-dev)
# MIDI is built against ALSA.
midi_packages=(pkg-config libasound2-dev)
# The window loads these when it opens. Most desktops have them all.
window_packages=(libvulkan1 libxkbcommon-x11-0 libxcursor1 libxi6 libxrandr2 libx11-xcb1 libwayland-client0 libwayland-cursor0)

# shellcheck shell=bash
# Shared by the checks of installed copies. Sourcing it moves to a scratch folder outside the tree.
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit
cp -r "$checkout/examples" examples

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# build_examples FOLDER CMAKE_OPTION...
build_examples() {
    cmake -S examples -G Ninja -B "$@" >/dev/null
    cmake --build "$1"
}

# run_examples FOLDER
run_examples() {
    "$1/whole_surface"
    # (40, 24) is the corner of tile 5 in the fourth row of 16 tiles: slot (3 * 16 + 5) * 64.
    "$1/kept_plan" | grep -Fx 'frame 2: slot 3392 holds 0x001f'
}

# run_command PATH: the Dreamcast's N order of a 4x4 square, and back.
run_command() {
    local surface=(--layout dreamcast --size 4x4 --bits 8)
    printf abcdefghijklmnop >linear.bin
    "$1" swizzle linear.bin -o swizzled.bin "${surface[@]}"
    [[ $(<swizzled.bin) == aebfimjncgdhkolp ]] || fail "$1 swizzled to $(<swizzled.bin)"
    "$1" unswizzle swizzled.bin -o - "${surface[@]}" | cmp - linear.bin
}

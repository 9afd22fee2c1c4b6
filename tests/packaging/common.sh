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

# run_open_texture PATH: an .astc file of one "void extent" block, whose colour is its last 8 bytes.
# Where astcenc is not installed, the refusal is checked instead.
run_open_texture() {
    printf '\x13\xab\xa1\x5c\6\6\1\5\0\0\3\0\0\1\0\0' >flat.astc
    printf '\xfc\xfd\xff\xff\xff\xff\xff\xff\x20\x20\x40\x40\x60\x60\xff\xff' >>flat.astc
    local said expected='0: 5x3 astc6x6, mean colour #204060ff'
    if ! c++ -E -x c++ -include astcenc.h /dev/null >/dev/null 2>&1; then
        echo "Skipped decoding ASTC: astcenc is not installed"
        expected='without astcenc'
    fi
    said=$("$1" flat.astc 2>&1) || true
    [[ $said == *"$expected" ]] || fail "$1 said: $said"
}

# check_help_files PREFIX: they lie where man and bash-completion look.
check_help_files() {
    cmp "$1/share/man/man1/twizzle.1" "$checkout/docs/twizzle.1"
    cmp "$1/share/bash-completion/completions/twizzle" "$checkout/cli/completion.bash"
}

# run_command PATH: the Dreamcast's N order of a 4x4 square, and back.
run_command() {
    local surface=(--layout dreamcast --size 4x4 --bits 8)
    printf abcdefghijklmnop >linear.bin
    "$1" swizzle linear.bin -o swizzled.bin "${surface[@]}"
    [[ $(<swizzled.bin) == aebfimjncgdhkolp ]] || fail "$1 swizzled to $(<swizzled.bin)"
    "$1" unswizzle swizzled.bin -o - "${surface[@]}" | cmp - linear.bin
}

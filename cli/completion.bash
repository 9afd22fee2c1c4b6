# shellcheck shell=bash
# Completion of twizzle's arguments in bash. Commands, flags, layouts and formats come from the
# program that is being completed, so they are always its own. File names are left to readline,
# which knows how to quote them.

# _twizzle_listed PROGRAM HEADING: the names under that heading of `twizzle formats`.
_twizzle_listed() {
    "$1" formats 2>/dev/null | sed -n "/^$2/,/^\$/s/^  \([^ ][^ ]*\).*/\1/p"
}

# _twizzle_values PROGRAM COMMAND FLAG: the words that the flag takes, if it takes words.
_twizzle_values() {
    case $2:$3 in
    tex3ds:--format)
        echo rgba8 rgb8 rgba5551 rgb565 rgba4 la8 hilo8 l8 a8 la4 l4 a4 etc1 etc1a4 \
            auto-l8 auto-l4 auto-etc1
        ;;
    tex3ds:--mipmap)
        echo bartlett bessel blackman bohman box catrom cosine cubic gaussian hamming hanning \
            hermite jinc kaiser lagrange lanczos lanczos-radius lanczos-sharp lanczos2 \
            lanczos2-sharp mitchell parzen point quadratic robidoux robidoux-sharp sinc spline \
            triangle welsh
        ;;
    tex3ds:--compress) echo auto none lz10 lz11 huff rle ;;
    tex3ds:--quality) echo low medium high ;;
    tex3ds:--border) echo none transparent edge ;;
    pvrtex:--format) echo rgb565 argb1555 argb4444 yuv pal4bpp pal8bpp normal bumpmap auto autoyuv ;;
    pvrtex:--compress) echo small ;;
    pvrtex:--mipmap) echo quality fast ;;
    pvrtex:--resize) echo none near up down ;;
    pvrtex:--mip-resize) echo none x2 x4 up down opt ;;
    pvrtex:--edge) echo clamp reflect wrap zero ;;
    pvrtex:--normal-style) echo regular texconv ;;
    convert:--format) _twizzle_listed "$1" Pixel && _twizzle_listed "$1" YUV ;;
    *:--format | *:--to-format | *:--palette-format) _twizzle_listed "$1" Pixel ;;
    *:--layout | *:--to-layout) _twizzle_listed "$1" Layouts ;;
    *:--isa) _twizzle_listed "$1" Instruction ;;
    *:--to) echo png jpg tga bmp bin && _twizzle_listed "$1" Containers ;;
    *:--mips | *:--to-mips) echo all ;;
    *:--compression) echo auto none lz10 lz11 huffman rle ;;
    *:--quality) echo fast normal best ;;
    *:--byte-swap) echo 16 32 ;;
    *:--block-height | *:--block-depth) echo 1 2 4 8 16 32 ;;
    *:--palette-order) echo plain csm1 ;;
    *:--ps2-4bit) echo auto pages turned as8 ;;
    *:--yuv-matrix) echo bt601 bt709 ;;
    *:--yuv-range) echo video full ;;
    esac
}

# _twizzle_offer PREFIX WORDS: offers those of the words that start so.
_twizzle_offer() {
    local word
    for word in $2; do
        [[ $word != "$1"* ]] || COMPREPLY+=("$word")
    done
}

_twizzle() {
    local IFS=$' \t\n' program=${1/#\~\//$HOME/} typed=$2 command=${COMP_WORDS[1]-}
    local at=$((COMP_CWORD - 1)) word
    COMPREPLY=()

    if [[ $COMP_CWORD -eq 1 && $typed == -* ]]; then
        _twizzle_offer "$typed" '--help --version'
        return
    elif [[ $COMP_CWORD -eq 1 || ($COMP_CWORD -eq 2 && $command == help) ]]; then
        _twizzle_offer "$typed" "$("$program" --help 2>/dev/null |
            sed -n '/^Commands:/,/^$/s/^  \([^ ]*\).*/\1/p')"
        return
    fi

    for word in "${COMP_WORDS[@]:2:at-1}"; do
        if [[ $word == -- ]]; then
            compopt -o default
            return
        fi
    done

    # Bash makes three words of --flag=value.
    [[ ${COMP_WORDS[at]} != = ]] || at=$((at - 1))

    local line flags='' flag='' value=''
    local option='^  ((-.), )?(--[^ ]+) ([^ ]*)'
    while IFS= read -r line; do
        [[ $line =~ $option ]] || continue
        flags+=" ${BASH_REMATCH[3]}"
        if [[ ${COMP_WORDS[at]} == "${BASH_REMATCH[2]}" ||
            ${COMP_WORDS[at]} == "${BASH_REMATCH[3]}" ]]; then
            flag=${BASH_REMATCH[3]} value=${BASH_REMATCH[4]}
        fi
    done < <("$program" help "$command" 2>/dev/null)

    # A value in brackets may be left out, so a flag may follow.
    if [[ $typed == -* && (-z $value || $value == \[*) ]]; then
        _twizzle_offer "$typed" "$flags"
    elif [[ -z $value || $value == FILE ]]; then
        compopt -o default
    else
        _twizzle_offer "$typed" "$(_twizzle_values "$program" "$command" "$flag")"
    fi
}

complete -F _twizzle twizzle

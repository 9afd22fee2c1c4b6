/* Patterns as people write them. */
#include "pattern.h"
#include "text.h"

/* One address bit as it was typed. */
struct typed_term {
    coordinate_bits bits;
    enum axis bare_axis; /* for a letter without a number; otherwise AXES */
    bool inverted;
};

struct reader {
    const char *start, *at;
    twz_error *error;
};

static twz_status refuse(const struct reader *reader, const char *expected)
{
    if (!*reader->at)
        return FAIL(reader->error, TWZ_ERROR_PATTERN, "the pattern ends where it needs %s",
                    expected);
    return FAIL(reader->error, TWZ_ERROR_PATTERN, "character %u of the pattern is not %s",
                (unsigned)(reader->at - reader->start) + 1, expected);
}

static void skip_separators(struct reader *reader)
{
    while (*reader->at == ' ' || *reader->at == ',' || *reader->at == '\t' || *reader->at == '\r' ||
           *reader->at == '\n')
        reader->at++;
}

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

/* Reads "x" or "x12" into `term`. Only a term's sole letter may lack the number. */
static twz_status read_coordinate_bit(struct reader *reader, struct typed_term *term, bool first)
{
    const char letter = lower_case(*reader->at);
    if (letter < 'x' || letter > 'z')
        return refuse(reader, "x, y or z");
    const enum axis axis = (enum axis)(letter - 'x');
    if (!is_digit(*++reader->at)) {
        term->bare_axis = axis;
        return first && *reader->at != '^' ? TWZ_OK : refuse(reader, "the number of a bit");
    }
    unsigned number = 0;
    for (; is_digit(*reader->at); reader->at++) {
        number = number * 10 + (unsigned)(*reader->at - '0');
        if (number >= bits_of_axis(axis))
            return FAIL(reader->error, TWZ_ERROR_PATTERN, "the highest bit of %c is %c%u", letter,
                        letter, bits_of_axis(axis) - 1);
    }
    term->bits ^= X(axis_shift(axis) + number);
    return TWZ_OK;
}

static twz_status read_term(struct reader *reader, struct typed_term *term)
{
    *term = (struct typed_term){.bare_axis = AXES};
    twz_status status = read_coordinate_bit(reader, term, true);
    skip_separators(reader);
    while (status == TWZ_OK && term->bare_axis == AXES && *reader->at == '^') {
        reader->at++;
        skip_separators(reader);
        if (*reader->at == '1') {
            term->inverted = !term->inverted;
            reader->at++;
        } else {
            status = read_coordinate_bit(reader, term, false);
        }
        skip_separators(reader);
    }
    return status;
}

/* From the lowest address bit up, a bare letter takes the lowest bit of its axis that is free. */
static twz_status number_terms(twz_pattern *draft, const struct typed_term *typed, twz_error *error)
{
    coordinate_bits taken = 0;
    for (unsigned i = 0; i < draft->count; i++)
        taken |= at_most_one_bit(typed[i].bits) ? typed[i].bits : 0;
    for (unsigned i = 0; i < draft->count; i++) {
        const struct typed_term *term = &typed[draft->count - 1 - i];
        const enum axis axis = term->bare_axis;
        coordinate_bits bits = term->bits;
        if (axis != AXES) {
            const unsigned number = lowest_bit(~axis_part(taken, axis));
            if (number == bits_of_axis(axis))
                return FAIL(error, TWZ_ERROR_PATTERN, "the pattern has more than %u bits of %c",
                            number, axis_letter(axis));
            bits = X(axis_shift(axis) + number);
            taken |= bits;
        }
        draft->terms[i] = public_term(bits);
        draft->invert |= (uint32_t)term->inverted << i;
    }
    return TWZ_OK;
}

twz_status twz_pattern_from_text(twz_pattern *pattern, const char *text, twz_error *error)
{
    if (!pattern || !text)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the pattern or its text is null");
    struct reader reader = {text, text, error};
    struct typed_term typed[TWZ_MAX_PATTERN_BITS];
    twz_pattern draft = {0};
    skip_separators(&reader);
    do {
        if (draft.count == TWZ_MAX_PATTERN_BITS)
            return FAIL(error, TWZ_ERROR_PATTERN, "a pattern has at most 32 bits");
        const twz_status status = read_term(&reader, &typed[draft.count++]);
        if (status != TWZ_OK)
            return status;
    } while (*reader.at);

    const twz_status status = number_terms(&draft, typed, error);
    return status == TWZ_OK ? twzi_finish_pattern(pattern, &draft, error) : status;
}

size_t twz_pattern_to_text(const twz_pattern *pattern, char *text, size_t size)
{
    struct text out = twzi_text_start(text, size);
    if (!pattern || pattern->count > TWZ_MAX_PATTERN_BITS)
        return 0;
    for (unsigned i = pattern->count; i--;) {
        const twz_term term = pattern->terms[i];
        const uint32_t parts[AXES] = {term.x, term.y, term.z};
        const char *joint = out.length ? " " : "";
        for (enum axis axis = AXIS_X; axis < AXES; axis++) {
            for (uint32_t rest = parts[axis]; rest; rest &= rest - 1, joint = "^")
                twzi_text_add(&out, "%s%c%u", joint, axis_letter(axis), lowest_bit(rest));
        }
        if (pattern->invert >> i & 1)
            twzi_text_add(&out, "^1");
    }
    return out.length;
}

/* Lays a .bntx out as the games' own are: header, strings, dictionary, BRTI blocks, data, and the
 * table of the pointers that a game rebases. */
#include "bntx.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SCRATCH_AT = 0x58,
    POINTERS_AT = 0x198,
    /* The strings follow the pointers, and the header has 16 bits for their offset. */
    MAX_TEXTURES = (UINT16_MAX - POINTERS_AT) / 8,
    MAX_NAME = UINT16_MAX,
    SUFFIX_SIZE = 8, /* of "_8139" and its zero */

    BLOCK_HEADER_SIZE = 16,
    EMPTY_STRING_AT = BLOCK_HEADER_SIZE + 4, /* in _STR, after the count */
    NODE_SIZE = 16,
    RUNTIME_SIZE = 0x100, /* each of two areas after a BRTI, for the game's own use */
    MIP_POINTERS_AT = BRTI_SIZE + 2 * RUNTIME_SIZE,
    PAGE_LOG2 = 12,
    PAGE = 1 << PAGE_LOG2,
    DATA_ALIGNMENT = 512,
    SECTION_SIZE = 24,
    RELOCATIONS_AT = 16 + 2 * SECTION_SIZE /* in _RLT */
};

struct place {
    uint64_t info, data;
    char *made_name; /* for a texture that came without one */
};

struct plan {
    const twz_texture *textures;
    size_t count;
    struct name_node file_name;
    struct name_node *nodes; /* the root, then one for each texture */
    struct name_node *pool;  /* every name once, sorted */
    uint64_t *pool_at;
    size_t pool_count;
    struct place *places;
    uint64_t strings, dictionary, infos_end, data_block, relocations;
};

/* ---- Planning -------------------------------------------------------------------------------- */

static twz_status set_name(struct name_node *node, const char *name, twz_error *error)
{
    *node = (struct name_node){.name = name, .length = strlen(name)};
    if (node->length > MAX_NAME)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "bntx holds names of up to %d bytes, and one has %llu", MAX_NAME,
                    (unsigned long long)node->length);
    return TWZ_OK;
}

/* One that has no name takes the file's, with its index if there are several. */
static twz_status name_texture(struct plan *plan, size_t index, twz_error *error)
{
    const char *name = plan->textures[index].name;
    if ((!name || !*name) && plan->count == 1) {
        name = plan->file_name.name;
    } else if (!name || !*name) {
        const size_t size = plan->file_name.length + SUFFIX_SIZE;
        char *made = twzi_allocate(size, 1, error);
        if (!made)
            return TWZ_ERROR_MEMORY;
        snprintf(made, size, "%s_%u", plan->file_name.name, (unsigned)index);
        name = plan->places[index].made_name = made;
    }
    const twz_status status = set_name(&plan->nodes[index + 1], name, error);
    if (status != TWZ_OK)
        return status;
    const size_t twin = twzi_link_name(plan->nodes, index + 1) - 1;
    if (twin != index)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "bntx holds each name once, and textures %u and %u have the same",
                    (unsigned)twin, (unsigned)index);
    return TWZ_OK;
}

static twz_status plan_names(struct plan *plan, const char *name, twz_error *error)
{
    if (!name || !*name)
        name = plan->count == 1 ? plan->textures->name : NULL;
    twz_status status = set_name(&plan->file_name, name && *name ? name : "texture", error);
    plan->nodes[0] = (struct name_node){.name = "", .bit = -1};
    for (size_t i = 0; i < plan->count && status == TWZ_OK; i++)
        status = name_texture(plan, i, error);
    if (status != TWZ_OK)
        return status;

    /* The root's empty name sorts first. */
    bool has_file_name = false;
    for (size_t i = 0; i <= plan->count; i++) {
        plan->pool[plan->pool_count++] = plan->nodes[i];
        has_file_name |= !twzi_compare_names(&plan->nodes[i], &plan->file_name);
    }
    if (!has_file_name)
        plan->pool[plan->pool_count++] = plan->file_name;
    qsort(plan->pool, plan->pool_count, sizeof *plan->pool, twzi_compare_names);
    return TWZ_OK;
}

static uint64_t relocation_count(const struct plan *plan, unsigned section)
{
    return section == 0 ? 4 + 2 * (uint64_t)plan->count : 1 + (uint64_t)plan->count;
}

/* Gives the size of the file. */
static uint64_t plan_places(struct plan *plan)
{
    plan->strings = POINTERS_AT + 8 * (uint64_t)plan->count;
    uint64_t at = plan->strings + EMPTY_STRING_AT;
    for (size_t i = 0; i < plan->pool_count; i++) {
        plan->pool_at[i] = at;
        at += round_up(2 + plan->pool[i].length + 1, 2);
    }
    plan->dictionary = round_up(at, 8);
    at = plan->dictionary + 8 + NODE_SIZE * ((uint64_t)plan->count + 1);
    for (size_t i = 0; i < plan->count; i++) {
        plan->places[i].info = at;
        at += MIP_POINTERS_AT + 8 * plan->textures[i].surface.mips;
    }
    plan->infos_end = at;
    at = round_up(at + BLOCK_HEADER_SIZE, PAGE);
    plan->data_block = at - BLOCK_HEADER_SIZE;
    for (size_t i = 0; i < plan->count; i++) {
        plan->places[i].data = at;
        at = round_up(at + plan->textures[i].size, DATA_ALIGNMENT);
    }
    plan->relocations = round_up(at, PAGE);
    return plan->relocations + RELOCATIONS_AT +
           8 * (relocation_count(plan, 0) + relocation_count(plan, 1));
}

static uint64_t string_at(const struct plan *plan, const struct name_node *node)
{
    const struct name_node *found =
        bsearch(node, plan->pool, plan->pool_count, sizeof *plan->pool, twzi_compare_names);
    return plan->pool_at[found - plan->pool];
}

/* ---- Writing --------------------------------------------------------------------------------- */

static void write_block_header(struct writer *writer, uint64_t at, const char *tag, uint64_t end,
                               bool is_last)
{
    twzi_write_text(writer, at, tag);
    write_u32(writer, at + 4, is_last ? 0 : end - at);
    write_u32(writer, at + 8, end - at);
}

static void write_header(struct writer *writer, const struct plan *plan)
{
    twzi_write_text(writer, 0, "BNTX");
    write_u32(writer, AT_VERSION, 0x00040000);
    write_u16(writer, AT_BYTE_ORDER, LITTLE_ENDIAN_MARK);
    write_u8(writer, AT_ALIGNMENT_LOG2, PAGE_LOG2);
    write_u8(writer, AT_POINTER_BITS, 64);
    write_u32(writer, AT_FILE_NAME, string_at(plan, &plan->file_name) + 2); /* past the length */
    write_u16(writer, AT_FIRST_BLOCK, plan->strings);
    write_u32(writer, AT_RELOCATIONS, plan->relocations);
    write_u32(writer, AT_FILE_SIZE, writer->file.size);
    twzi_write_text(writer, AT_PLATFORM, "NX  ");
    write_u32(writer, AT_COUNT, plan->count);
    write_u64(writer, AT_TEXTURES, POINTERS_AT);
    write_u64(writer, AT_DATA_BLOCK, plan->data_block);
    write_u64(writer, AT_DICTIONARY, plan->dictionary);
    write_u64(writer, AT_SCRATCH, SCRATCH_AT);
    for (size_t i = 0; i < plan->count; i++)
        write_u64(writer, POINTERS_AT + 8 * i, plan->places[i].info);
}

static void write_names(struct writer *writer, const struct plan *plan)
{
    write_block_header(writer, plan->strings, "_STR", plan->places[0].info, false);
    write_u32(writer, plan->strings + BLOCK_HEADER_SIZE, plan->pool_count - 1);
    for (size_t i = 0; i < plan->pool_count; i++) {
        write_u16(writer, plan->pool_at[i], plan->pool[i].length);
        twzi_write_text(writer, plan->pool_at[i] + 2, plan->pool[i].name);
    }
    twzi_write_text(writer, plan->dictionary, "_DIC");
    write_u32(writer, plan->dictionary + 4, plan->count);
    for (size_t i = 0; i <= plan->count; i++) {
        const struct name_node *node = &plan->nodes[i];
        const uint64_t at = plan->dictionary + 8 + NODE_SIZE * i;
        write_u32(writer, at, (uint32_t)node->bit);
        write_u16(writer, at + 4, node->children[0]);
        write_u16(writer, at + 6, node->children[1]);
        write_u64(writer, at + 8, string_at(plan, node));
    }
}

/* What the GPU must read to get a channel of the decoded picture. Grey, and alpha without colour,
 * are stored in the first channels of a format that has red. */
static twz_selector stored_channel(unsigned channels, twz_selector wanted)
{
    if (wanted < TWZ_SELECTOR_RED)
        return wanted;
    const bool is_alpha = wanted == TWZ_SELECTOR_ALPHA;
    if (channels == HAS_ALPHA)
        return is_alpha ? TWZ_SELECTOR_RED : TWZ_SELECTOR_ZERO;
    if (!(channels & HAS_GREY))
        return wanted;
    if (!is_alpha)
        return TWZ_SELECTOR_RED;
    return channels & HAS_ALPHA ? TWZ_SELECTOR_GREEN : TWZ_SELECTOR_ONE;
}

static twz_selector selector_to_store(const twz_texture *texture, unsigned channel)
{
    const twz_selector *given = texture->selectors;
    unsigned channels = twzi_format(texture->format)->channels;
    if (channels == HAS_RED && !(given[0] || given[1] || given[2] || given[3]))
        channels = HAS_GREY;
    const twz_selector wanted = given[channel] ? given[channel] : own_selector(channel);
    if (wanted == TWZ_SELECTOR_ALPHA &&
        (texture->format == TWZ_FORMAT_RGBX8 || texture->format == TWZ_FORMAT_BGRX8))
        return TWZ_SELECTOR_ONE;
    return stored_channel(channels, wanted);
}

static uint32_t view_of(const twz_texture *texture)
{
    if (texture->cube)
        return texture->surface.layers > 6 ? VIEW_CUBE_ARRAY : VIEW_CUBE;
    if (texture->surface.layers > 1)
        return VIEW_2D_ARRAY;
    return texture->surface.depth > 1 ? VIEW_3D : VIEW_2D;
}

static twz_status write_texture(struct writer *writer, const struct plan *plan, size_t index,
                                twz_error *error)
{
    const twz_texture *texture = &plan->textures[index];
    const struct place *place = &plan->places[index];
    const uint64_t at = place->info;
    twz_surface surface;
    const twz_status status = twz_texture_check(texture, &surface, NULL, error);
    if (status != TWZ_OK)
        return status;

    write_block_header(writer, at, "BRTI",
                       index + 1 < plan->count ? place[1].info : plan->data_block, false);
    write_u8(writer, at + BRTI_FLAGS, FLAG_HAS_LAYOUT);
    write_u8(writer, at + BRTI_DIMENSIONS, surface.depth > 1 ? 3 : 2);
    write_u16(writer, at + BRTI_MIPS, texture->surface.mips);
    write_u16(writer, at + BRTI_SAMPLES, 1);
    write_u32(writer, at + BRTI_FORMAT,
              twzi_code_from_format(twzi_bntx_codes, texture->format, texture->srgb));
    write_u32(writer, at + BRTI_ACCESS, 0x20);
    write_u32(writer, at + BRTI_WIDTH, surface.width);
    write_u32(writer, at + BRTI_HEIGHT, surface.height);
    write_u32(writer, at + BRTI_DEPTH, texture->surface.depth);
    write_u32(writer, at + BRTI_LAYERS, texture->surface.layers);
    write_u32(writer, at + BRTI_LAYOUT2, 0x00010007);
    write_u32(writer, at + BRTI_DATA_SIZE, texture->size);
    write_u32(writer, at + BRTI_ALIGNMENT, DATA_ALIGNMENT);
    for (unsigned i = 0; i < 4; i++)
        write_u8(writer, at + BRTI_SELECTORS + i,
                 (unsigned)(selector_to_store(texture, i) - TWZ_SELECTOR_ZERO));
    write_u8(writer, at + BRTI_VIEW, view_of(texture));
    write_u64(writer, at + BRTI_NAME, string_at(plan, &plan->nodes[index + 1]));
    write_u64(writer, at + BRTI_PARENT, AT_PLATFORM);
    write_u64(writer, at + BRTI_MIP_POINTERS, at + MIP_POINTERS_AT);
    write_u64(writer, at + BRTI_RUNTIME, at + BRTI_SIZE);
    write_u64(writer, at + BRTI_RUNTIME + 8, at + BRTI_SIZE + RUNTIME_SIZE);

    twz_mip info;
    for (uint32_t mip = 0; twz_get_mip(&surface, mip, 0, &info) == TWZ_OK; mip++) {
        /* The height in use, since some readers do not halve one that is too large. */
        if (mip == 0)
            write_u32(writer, at + BRTI_LAYOUT, highest_bit(info.block_height_gobs));
        write_u64(writer, at + MIP_POINTERS_AT + 8 * mip, place->data + info.swizzled_offset);
    }
    twzi_write_bytes(writer, place->data, texture->data, texture->size);
    return TWZ_OK;
}

/* Lists `groups` runs of `pointers` pointers, with `skip` other words after each. */
static void add_relocation(struct writer *writer, uint64_t *at, uint64_t position, size_t groups,
                           uint32_t pointers, uint32_t skip)
{
    write_u32(writer, *at, position);
    write_u16(writer, *at + 4, groups);
    write_u8(writer, *at + 6, pointers);
    write_u8(writer, *at + 7, skip);
    *at += 8;
}

/* A pointer is listed in the section that it points into: the descriptions, or the data. */
static void write_relocations(struct writer *writer, const struct plan *plan)
{
    const uint64_t table = plan->relocations;
    twzi_write_text(writer, table, "_RLT");
    write_u32(writer, table + 4, table);
    write_u32(writer, table + 8, 2);
    const uint64_t starts[] = {0, plan->data_block};
    const uint64_t ends[] = {plan->infos_end, table};
    for (unsigned i = 0; i < 2; i++) {
        const uint64_t section = table + 16 + SECTION_SIZE * i;
        write_u32(writer, section + 8, starts[i]);
        write_u32(writer, section + 12, ends[i] - starts[i]);
        write_u32(writer, section + 16, i ? relocation_count(plan, 0) : 0);
        write_u32(writer, section + 20, relocation_count(plan, i));
    }

    uint64_t at = table + RELOCATIONS_AT;
    add_relocation(writer, &at, AT_TEXTURES, 1, 1, 0);
    add_relocation(writer, &at, AT_DICTIONARY, 1, 2, 0);
    add_relocation(writer, &at, POINTERS_AT, plan->count, 1, 0);
    add_relocation(writer, &at, plan->dictionary + 16, plan->count + 1, 1, 1);
    for (size_t i = 0; i < plan->count; i++) {
        add_relocation(writer, &at, plan->places[i].info + BRTI_NAME, 1, 3, 0);
        add_relocation(writer, &at, plan->places[i].info + BRTI_RUNTIME, 1, 2, 0);
    }
    add_relocation(writer, &at, AT_DATA_BLOCK, 1, 1, 0);
    for (size_t i = 0; i < plan->count; i++)
        add_relocation(writer, &at, plan->places[i].info + MIP_POINTERS_AT, 1,
                       plan->textures[i].surface.mips, 0);
}

static twz_status plan_and_write(struct writer *writer, struct plan *plan, const char *name,
                                 twz_error *error)
{
    twz_status status = plan_names(plan, name, error);
    if (status == TWZ_OK)
        status = twzi_start_file(writer, plan_places(plan), error);
    if (status != TWZ_OK)
        return status;
    write_header(writer, plan);
    write_names(writer, plan);
    write_block_header(writer, plan->data_block, "BRTD", plan->relocations, true);
    write_relocations(writer, plan);
    for (size_t i = 0; i < plan->count && status == TWZ_OK; i++)
        status = write_texture(writer, plan, i, error);
    return status;
}

twz_status twzi_write_bntx(struct writer *writer, const twz_texture *textures, size_t count,
                           const char *name, twz_error *error)
{
    if (count > MAX_TEXTURES)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "bntx holds up to %d textures, not %llu",
                    MAX_TEXTURES, (unsigned long long)count);
    struct plan plan = {
        .textures = textures,
        .count = count,
        .nodes = twzi_allocate(count + 1, sizeof *plan.nodes, error),
        .pool = twzi_allocate(count + 2, sizeof *plan.pool, error),
        .pool_at = twzi_allocate(count + 2, sizeof *plan.pool_at, error),
        .places = twzi_allocate(count, sizeof *plan.places, error),
    };
    const twz_status status = plan.nodes && plan.pool && plan.pool_at && plan.places
                                  ? plan_and_write(writer, &plan, name, error)
                                  : TWZ_ERROR_MEMORY;
    for (size_t i = 0; plan.places && i < count; i++)
        twzi_free(plan.places[i].made_name);
    twzi_free(plan.places);
    twzi_free(plan.pool_at);
    twzi_free(plan.pool);
    twzi_free(plan.nodes);
    return status;
}

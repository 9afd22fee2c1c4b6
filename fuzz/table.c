/* Every target. A new one is a file in targets/ and a line here. */
#include "fuzz.h"

#define TARGET(name) #name, run_##name, sow_##name
#define CONTAINER(name) #name, run_container, sow_container

const struct target fuzz_targets[] = {
    {TARGET(detect), {0}}, /* the slowest starts first */
    {CONTAINER(dds), {TWZ_CONTAINER_DDS}},
    {CONTAINER(astc), {TWZ_CONTAINER_ASTC}},
    {CONTAINER(nutexb), {TWZ_CONTAINER_NUTEXB}},
    {CONTAINER(bntx), {TWZ_CONTAINER_BNTX}},
    {CONTAINER(t3x), {TWZ_CONTAINER_T3X}},
    {CONTAINER(clim), {TWZ_CONTAINER_BCLIM, TWZ_CONTAINER_BFLIM}},
    {CONTAINER(ctpk), {TWZ_CONTAINER_CTPK}},
    {CONTAINER(smdh), {TWZ_CONTAINER_SMDH}},
    {CONTAINER(pvr), {TWZ_CONTAINER_PVR}},
    {CONTAINER(pvm), {TWZ_CONTAINER_PVM}},
    {CONTAINER(dt), {TWZ_CONTAINER_DT, TWZ_CONTAINER_TEX}},
    {CONTAINER(kmg), {TWZ_CONTAINER_KMG}},
    {TARGET(palette), {0}},
    {TARGET(compression), {0}},
    {TARGET(tex3ds), {0}},
    {TARGET(pvrtex), {0}},
    {TARGET(pattern), {0}},
    {TARGET(surface), {0}},
    {TARGET(blocks), {0}},
    {TARGET(replace), {0}},
    {TARGET(infer), {0}},
    {0},
};

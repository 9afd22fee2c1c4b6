/* BC6H, against its definition and two other decoders. */
#include "known_blocks.h"

/* A random block of each mode in order, chosen for pixels between 0 and 1, from Pillow 9.4. */
static const struct known_block from_pillow[] = {
    {TWZ_FORMAT_BC6H, "20b9df5af36ee2454f9abbc2683ec3e7",
     "745b45ff745848ff73504fff877053ff724d52ff877053ff697755ff7e7153ff"
     "737454ff5e7957ff6e7555ff755f42ff6e7555ff724955ff755f42ff724955ff"},
    {TWZ_FORMAT_BC6H, "95b59a6983589ec620e2e95e0fb45a25",
     "1d1f65ff8d08ffff630cfcffd206ffff1d1f65ffd206ffff152f49ff0e3e36ff"
     "1d1f65ff2d1884ff630cfcff8d08ffff740a33ff310109ff3e020fffd21f94ff"},
    {TWZ_FORMAT_BC6H, "6273e8b79f9e21f509b444d536e75895",
     "7ce1f6ff76def1ff86e3f3ff89e7efff73dceeff8be9edff8be9edff88e6f0ff"
     "78dff3ff8be9edff85e2f4ff8be9edff86e3f3ff89e7efff86e3f3ff86e3f3ff"},
    {TWZ_FORMAT_BC6H, "4678b4892fbc6186d9c6e6e9d13bc522",
     "c94ecaffd057c5ffcc52c8ffca50c9ffd159c4ffc94ecaffca50c9ffd159c4ff"
     "c05ac6ffd159c4ffcd54c7ffca50c9ffc159cdffc159cfffc74ccbffc94ecaff"},
    {TWZ_FORMAT_BC6H, "0afbb1430fd0e9ce62ae09b2876e5683",
     "f34786fff24888fff34684fff34684fff34684fff44682fff24888fff34786ff"
     "ea457affec447cffee4381ffed437efff1418bfff04286fff44093fff1418bff"},
    {TWZ_FORMAT_BC6H, "2e9b749a11c62614efbf0df3d5e43379",
     "4d7734ff4a912dff51673bff4e7136ff52613dff506c39ff4c7d32ff4d7734ff"
     "38aa42ff42ae52ff46af56ff3cac4aff35a93fff35a93fff46af56ff35a93fff"},
    {TWZ_FORMAT_BC6H, "124fb6b2dabfa3922555abef2f652507",
     "b54210ffffc90fffdcb114ff7e3817ff883a15ff1e6730ffdcb114ffbf450fff"
     "933b14ff7d9719ff527f1effb54210ffb54210ff337327ffffe10dffca480eff"},
    {TWZ_FORMAT_BC6H, "d68c2ec2c0dcb7eb67fd1beb9c2f00c6",
     "241317ff28141aff113760ff172a56ff182553ff28141aff17110dff152e5aff"
     "1a2150ff1b1210ff2d151cff0e4067ff0e4067ff152e5aff28141aff19110eff"},
    {TWZ_FORMAT_BC6H, "fa2ebbcb1634137d62bd1d1de5c51a7b",
     "c87e1fffbf9c25ffc48d22ffda5f18ffbbac29ffd16e1cffcd761dffda5f18ff"
     "3e7806ff51960dff5ba811ff65b919ff346703ff468309ff6fca21ff397004ff"},
    {TWZ_FORMAT_BC6H, "de1306afae74936e896b04d2fda2e21e",
     "93011cffe20016ff270943ff01ffffff102977ff1a145dff16ffffff00bb55ff"
     "93011cff620226ff03ffffff003a00ff0b54a4ff08ffffff00bb55ff003a00ff"},
    {TWZ_FORMAT_BC6H, "43bcc44e93852aada453460fb8770ed1",
     "531a2fff020e13ff37192aff191621ff0e141dff251726ff000a0bffcc1e3aff"
     "061019ff010d11ff0a121bff0a121bff000b0dffcc1e3aff831c35ff000c0eff"},
    {TWZ_FORMAT_BC6H, "47f55d675fc1960d9ec1236bda7fe38e",
     "c01dc3ffca27c9ff9e0eaeffdb38d4ffaa12b5ffa50fb2ffd633d1ffbb1bc0ff"
     "d12dceffe03ed7ffec55dfffc01dc3ffaa12b5ffe74adbffe74adbffc521c6ff"},
    {TWZ_FORMAT_BC6H, "2bf1a9fdf4b0535211ac2198bd40dff6",
     "cc9832ffce9231ffe36520ffdf6b23ffce9231ffd08a2fffdb7226ffdd6f25ff"
     "e5621fffe16822ffcc9832ffd47f2cffe95c1effe5621fffd87829ffe95c1eff"},
    {TWZ_FORMAT_BC6H, "ef77a6b61fb7dd728b92cfc9909f636e",
     "bf99c0ffbf99c1ffbf99c0ffbf99c1ffbf99c1ffbf99c1ffbf99c1ffbf99c1ff"
     "bf99c0ffbf99c1ffbf99c1ffbf99c1ffbf99c0ffbf99c1ffbf99c1ffbf99c1ff"},
};

/* The same from Mesa 22.3's software renderer, since Pillow 9.4 misreads many signed blocks. */
static const struct known_block from_mesa[] = {
    {TWZ_FORMAT_BC6H_SIGNED, "281b7074496239788b4be41ae3d8ffb3",
     "4f6b12ff387d16ff3b7a15ff387d16ff4b6615ff477313ff3f7714ff477313ff"
     "5f7e0eff3b7a15ff348217ff348217ff6da00bff477313ff387d16ff4f7012ff"},
    {TWZ_FORMAT_BC6H_SIGNED, "41900a106447a2a59bce184c7337814d",
     "003b00ff001a00ff000b00ff0e2214ff003b00ff008b01ff952922ff45271dff"
     "008b01ff0e2214ff072010ff021e0bff202518ff45271dff031f0dff031f0dff"},
    {TWZ_FORMAT_BC6H_SIGNED, "e231df84b3a28c23171d4a65786e0c8a",
     "20636cff1f6670ff20636cff21626aff27635bff236168ff1d6a76ff21626aff"
     "1e635bff20635bff2d635bff1f656eff2d635bff29635bff2b635bff29635bff"},
    {TWZ_FORMAT_BC6H_SIGNED, "0638b1c033e4d285204b24c382cb3f5f",
     "660dc2ff680cd1ff6f0fcbff650ad5ff6f0cb5ff680cd1ff650ad5ff6f0fcbff"
     "6d0cb7ff6b0eceff7010c9ff7010c9ff660dc2ff7010c9ff690dd0ff660bd3ff"},
    {TWZ_FORMAT_BC6H_SIGNED, "2abde00a3b0a79a839928b320bf8d562",
     "ef621affe8661dfffb5b17ffea6924ffec641bffe56b25ffdd6f25ffd87026ff"
     "d87026fff76523fff76523ffef621affef6824fffb5b17ffe8661dfff36019ff"},
    {TWZ_FORMAT_BC6H_SIGNED, "ce4b3bf54cf382b188577f98d982be7e",
     "1e78fdff502d8dff1f6060ff226effff1999f0ff2f4270ff443282ff2c5affff"
     "1c85f7ff1f6060ff294c6bff3150ffff1e78fdff3c377bff502d8dff1e78fdff"},
    {TWZ_FORMAT_BC6H_SIGNED, "1207986830c94ddad04e923da2990b43",
     "6b1c37ff39272aff104b18ff01ff07ff39272aff1e361eff086d10ff03d40aff"
     "023795ff104b18ff03d40aff05970dff023795ffff70afff023795ff1e361eff"},
    {TWZ_FORMAT_BC6H_SIGNED, "96249567581ce7fc88434372819aa6a7",
     "040a2fff0a1c66ff070795ff050827ff18030eff080e79ff070795ff0b0518ff"
     "060720ff091470ff080e79ff08061cff060720ff0c4c4cff080a83ff0e0414ff"},
    {TWZ_FORMAT_BC6H_SIGNED, "1a059d74b8ef1b5b3084e722e4ab5148",
     "069174ff027d23ff027f2dff02ff01ff069174ff094412ff094412ff1c1095ff"
     "03ff02ff0d2c24ff131b49ff079595ff0d2c24ff079595ff058c5fff058c5fff"},
    {TWZ_FORMAT_BC6H_SIGNED, "5e33862cb9a957ec14a2804b19c9cf27",
     "ff23ffffff23ffff0009ffff030006ffff02ffff050003ff02010cff01021cff"
     "0000ffff01021cff0009ffff02010cff00057bff0009ffff01021cff090001ff"},
    {TWZ_FORMAT_BC6H_SIGNED, "039a768ccaa18728a67a7675092fcf81",
     "0e27ffff010107ff010107ff03063aff04086fff03063aff060ff2ff03063aff"
     "010210ff34b0ffff000000ff153cffff000000ff000002ff226dffff02031eff"},
    {TWZ_FORMAT_BC6H_SIGNED, "e7276ad0a3a71bd5f4f8c6ab5bf27f93",
     "0e01b5ffff4826ff66085affff4826ff35056effff1c37ffff153cffd00f42ff"
     "ff153cff23037bff0e01b5ffff4826ffff4826ff480664ff1302a0ff870b4fff"},
    {TWZ_FORMAT_BC6H_SIGNED, "6bfc7fe7ce26914fc8a77555e98a356f",
     "f4123fffcc0926ffe40e36ffd50b2cffef103cffe40e36ffef103cffef103cff"
     "db0c30ffc10820ffd50b2cffe00d33ffef103cfff81445ffbc071effe90f39ff"},
    {TWZ_FORMAT_BC6H_SIGNED, "4f08b4cf366e9963fad02ac9cbb78db3",
     "682e2eff682e2eff682e2eff682e2eff682e2eff682e2eff682e2eff682e2eff"
     "682e2eff682e2eff682e2eff682e2eff682e2eff682e2eff682e2eff682e2eff"},
};

static void test_unsigned_modes_match_pillow(void **state)
{
    (void)state;
    check_known_blocks(from_pillow, COUNT_OF(from_pillow), 1); /* Pillow rounds down */
}

static void test_signed_modes_match_mesa(void **state)
{
    (void)state;
    check_known_blocks(from_mesa, COUNT_OF(from_mesa), 0);
}

/* Mode 11 with all indices 0 shows its first endpoint, whose codes here are 462, 1023 and 0, or
 * 231, 511 and -1. Unsigned, 462 widens to 29600 and scales to the half 0x3801; signed, 231 widens
 * to 14816 and scales to 0x3811. They are 127.6 and 129.6 of 255. */
static void test_values_are_rounded_and_clamped(void **state)
{
    (void)state;
    static const struct known_block known[] = {
        {TWZ_FORMAT_BC6H, "c3b9ff01000000000000000000000000", "80ff00ff"},
        {TWZ_FORMAT_BC6H_SIGNED, "e39cfffe070000000000000000000000", "82ff00ff"},
    };
    check_known_blocks(known, COUNT_OF(known), 0);
}

static void test_reserved_modes_are_opaque_black(void **state)
{
    (void)state;
    static const struct known_block known[] = {
        {TWZ_FORMAT_BC6H, "13777777777777777777777777777777", "000000ff"},
        {TWZ_FORMAT_BC6H, "17777777777777777777777777777777", "000000ff"},
        {TWZ_FORMAT_BC6H_SIGNED, "1b777777777777777777777777777777", "000000ff"},
        {TWZ_FORMAT_BC6H_SIGNED, "1f777777777777777777777777777777", "000000ff"},
    };
    check_known_blocks(known, COUNT_OF(known), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_unsigned_modes_match_pillow),
        cmocka_unit_test(test_signed_modes_match_mesa),
        cmocka_unit_test(test_values_are_rounded_and_clamped),
        cmocka_unit_test(test_reserved_modes_are_opaque_black),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

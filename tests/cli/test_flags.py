"""What the surface flags do to the bytes."""

from support import ProgramTest, main, noise

# A 4x4 surface whose elements are 0 to 15, in Z order.
Z_ORDER = bytes([0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15])
ROWS = bytes(range(16))
MORTON = "--layout morton --size 4x4 --bits 8"


class Flags(ProgramTest):
    def test_every_spelling_of_one_surface_agrees(self):
        for flags in (MORTON,
                      "--layout=PS3 --size=4X4x1 --bits=08 --isa=SCALAR -j1",
                      "--layout Morton --size 0x4x0X4 --bits 0x8 --jobs 2",
                      "--layout morton --size 16x13 --block 4x4 --bits 8",
                      "--layout psp --bits 32 " + MORTON,
                      "--pattern yxyx --size 4x4 --bits 8",
                      "--layout custom --pattern 'y1 x1 y0 x0' --size 4x4 --bits 8",
                      "--x-mask 0101 --y-mask 1010 --size 4x4 --bits 8",
                      "--x-mask 0b101 --y-mask 0xA --size 4x4 --bits 8",
                      "--x-mask 0101 --y-mask 0010 --z-mask 1000 --size 4x2x2 --bits 8"):
            with self.subTest(flags):
                self.assertEqual(self.piped(f"swizzle {flags}", ROWS), Z_ORDER)

    def test_offset_skips_input_and_is_never_octal(self):
        data = bytes(10) + ROWS + b"trailer"
        (self.folder / "in").write_bytes(data)
        for offset in ("10", "010", "0xa"):
            line = f"swizzle {MORTON} --offset {offset}"
            self.assertEqual(self.piped(line, data), Z_ORDER)
            self.assertEqual(self.output(f"{line} in -o -"), Z_ORDER)

    def test_flip_turns_the_linear_side(self):
        upside_down = ROWS[12:] + ROWS[8:12] + ROWS[4:8] + ROWS[:4]
        self.assertEqual(self.piped(f"swizzle {MORTON} --flip", upside_down), Z_ORDER)
        self.assertEqual(self.piped(f"unswizzle {MORTON} --flip", Z_ORDER), upside_down)

    def test_byte_swap_is_on_the_swizzled_side_counted_from_the_offset(self):
        for group in (2, 4):
            swapped = b"".join(Z_ORDER[i:i + group][::-1] for i in range(0, 16, group))
            flags = f"{MORTON} --byte-swap {group * 8}"
            self.assertEqual(self.piped(f"swizzle {flags}", ROWS), swapped)
            self.assertEqual(self.piped(f"unswizzle {flags} --offset 1", b"?" + swapped), ROWS)
            (self.folder / "in").write_bytes(b"?" + swapped)
            self.assertEqual(self.output(f"unswizzle {flags} --offset 1 in -o -"), ROWS)
            self.assertEqual((self.folder / "in").read_bytes(), b"?" + swapped)

    def test_all_mips_is_the_longest_chain_of_the_layout(self):
        data = noise(1 << 16)
        for surface, mips in (("switch --size 100x30", 7), ("switch --size 4x4x16", 5),
                              ("switch --size 1x1", 1), ("dreamcast --size 64x64", 7),
                              ("3ds --size 128x32", 3), ("3ds --size 64x8", 1)):
            with self.subTest(surface):
                line = f"swizzle --layout {surface} --bits 16 --mips"
                self.assert_same_bytes(self.piped(f"{line} all", data),
                                       self.piped(f"{line} {mips}", data))

    def test_all_mips_is_refused_where_they_are_not_known(self):
        line = "swizzle --layout ps5 --size 64x64 --bits 32 --mips all - -o -"
        self.assertIn("mip", self.error(2, line))

    def test_any_number_of_threads_gives_the_same_bytes(self):
        (self.folder / "in").write_bytes(noise(24 << 20))
        for flags in ("--layout switch --size 1921x1083 --bits 32 --mips all --flip",
                      "--layout switch --size 5001x4999 --block 6x5 --bits 128 --mips 3",
                      "--layout switch --size 100x300x70 --bits 24 --mips all --flip",
                      "--layout switch --size 300x700 --bits 32 --mips all --layers 11",
                      "--layout switch --size 33x33 --bits 32 --mips 3 --layers 1500",
                      "--layout dreamcast --size 4096x4096 --bits 4 --mips all",
                      "--layout 3ds --size 1024x1024 --bits 24 --mips all --layers 3",
                      "--layout gamecube --size 4099x4097 --bits 4 --flip",
                      "--layout ps2 --size 4096x4096 --bits 4",
                      "--layout xbox360 --size 3000x3000 --bits 8",
                      "--layout wiiu --size 1500x1500 --bits 32 --tile-mode 8",
                      "--pattern 'x0 y8 y7 y6 y5 y4 y3 y2 y1 y0 y9' --size 4096x4096 --bits 4"):
            for command in ("swizzle", "unswizzle"):
                with self.subTest(f"{command} {flags}"):
                    line = f"{command} {flags} in -o - -j"
                    alone = self.output(f"{line} 1")
                    self.assertGreater(len(alone), 6 << 20, "too small to be split")
                    for threads in (2, 1000):
                        self.assert_same_bytes(self.output(f"{line} {threads}"), alone)


if __name__ == "__main__":
    main()

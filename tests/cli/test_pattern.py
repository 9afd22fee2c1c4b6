"""twizzle pattern."""

import json
import struct

from support import ProgramTest, formats, main, noise

# Block, bits, size, block height, X and Y. Each element was checked against tegra_swizzle 0.4.0.
SWITCH_MASKS = [
    ("1x1", 32, "64x64", 8, "0000110001001011", "0000001110110100"),
    ("1x1", 32, "256x256", 16, "0111100001001011", "1000011110110100"),
    ("4x4", 128, "8x8", 1, "0000000000000010", "0000000000000001"),
    ("4x4", 128, "16x16", 1, "0000000000010010", "0000000000000101"),
    ("4x4", 128, "32x32", 1, "0000000000110010", "0000000000001101"),
    ("4x4", 128, "64x64", 2, "0000000011010010", "0000000000101101"),
    ("4x4", 128, "128x128", 4, "0000001110010010", "0000000001101101"),
    ("4x4", 128, "256x256", 8, "0000111100010010", "0000000011101101"),
    ("4x4", 128, "512x512", 16, "0011111000010010", "0000000111101101"),
    ("4x4", 128, "1024x1024", 16, "0111111000010010", "1000000111101101"),
    ("4x4", 64, "8x8", 1, "0000000000000001", "0000000000000010"),
    ("4x4", 64, "16x16", 1, "0000000000000101", "0000000000001010"),
    ("4x4", 64, "32x32", 1, "0000000000100101", "0000000000011010"),
    ("4x4", 64, "64x64", 2, "0000000010100101", "0000000001011010"),
    ("4x4", 64, "128x128", 4, "0000001100100101", "0000000011011010"),
    ("4x4", 64, "256x256", 8, "0000111000100101", "0000000111011010"),
    ("4x4", 64, "512x512", 16, "0011110000100101", "0000001111011010"),
]

DREAMCAST_2X4 = r"""2x4 at 16 bits on dreamcast

Mip 0      2x4 elements; 16 bytes at offset 0
X mask     0000000000000010
Y mask     0000000000000101
Letters                 yxy
Tile       2x2 elements; the mip has 1x2 tiles
Bit table  x0 y0

Where each element of the top left 2x4 goes, in elements:

   y\x | 0 1
  -----+----
     0 | 0 2
     1 | 1 3
  -----+----
     2 | 4 6
     3 | 5 7
"""


class Pattern(ProgramTest):
    def found(self, flags):
        return json.loads(self.output(f"pattern {flags} --json"))

    def text(self, flags):
        return self.output(f"pattern {flags}").decode("ascii")

    def test_switch_masks(self):
        for block, bits, size, gobs, x_mask, y_mask in SWITCH_MASKS:
            flags = f"--layout switch --size {size} --block {block} --bits {bits}"
            with self.subTest(flags):
                found = self.found(flags)
                self.assertEqual((found["x_mask"], found["y_mask"]), (x_mask, y_mask))
                self.assertEqual(found["block_height_gobs"], gobs)
                self.assertIn(f"X mask     {x_mask}\nY mask     {y_mask}\n", self.text(flags))

    def test_the_whole_text(self):
        self.assertEqual(self.text("--layout dreamcast --size 2x4 --bits 16"), DREAMCAST_2X4)

    def test_letters(self):
        for flags, letters in [("3ds --size 256x256 --bits 32", "yyyyyxxxxxyxyxyx"),
                               ("switch --size 16x16 --block 4x4 --bits 128", "x0yxy"),
                               ("morton --size 1x1 --bits 8", "")]:
            self.assertEqual(self.found(f"--layout {flags}")["letters"], letters)

    def test_masks_grow_past_16_digits(self):
        found = self.found("--layout morton --size 1024x1024 --bits 8")
        self.assertEqual((found["x_mask"], found["y_mask"]), ("01" * 10, "10" * 10))

    def test_only_volumes_have_a_z_mask(self):
        found = self.found("--layout morton --size 2x8x4 --bits 8")
        self.assertEqual((found["z_mask"], found["letters"]), ("0000000000010100", "yzyzyx"))
        self.assertNotIn("z_mask", self.found("--layout morton --size 2x8 --bits 8"))

    def test_without_masks_it_gives_the_reason_and_the_tile(self):
        for flags, table in [("psp --size 24x16 --bits 16", "y2 y1 y0 x2 x1 x0"),
                             ("xbox360 --size 32x32 --bits 32", "x4^y3 x3 x2 y0 x1 x0")]:
            found = self.found(f"--layout {flags}")
            self.assertEqual([found[key] for key in ("x_mask", "y_mask", "letters")], [None] * 3)
            self.assertIn(table, found["tile"]["table"])
            text = self.text(f"--layout {flags}")
            self.assertRegex(found["reason"], r"\w+ \w+")
            self.assertIn(found["reason"], text)
            self.assertIn(table, text)

    def test_a_smaller_mip(self):
        for mips in ("", "--mips all"):
            found = self.found(f"--layout 3ds --size 64x64 --bits 8 {mips} --mip 2")
            self.assertEqual((found["width"], found["swizzled_offset"]), (16, 4096 + 1024))
            self.assertEqual(found["letters"], "yxyxyxyx")
            self.assertEqual(found["grid"][0][:9], [0, 1, 4, 5, 16, 17, 20, 21, 64])

    def test_dreamcast_mips_are_stored_smallest_first(self):
        found = self.found("--layout dreamcast --size 64x64 --bits 16 --mip 4")
        self.assertEqual((found["width"], found["swizzled_offset"]), (4, 16))

    def test_the_grid_is_where_swizzle_puts_elements_in_every_layout(self):
        numbered = struct.pack("<16384H", *range(16384))
        for layout in formats()["layouts"]:
            name = layout["name"]
            size = 1 if name == "ps2" else 2
            data = noise(16384) if size == 1 else numbered
            flags = f"--layout {name} --size 128x128 --bits {size * 8}"
            flags += " --pattern 'y1 x1^y0 y0 x0'" if name == "custom" else ""
            with self.subTest(flags):
                swizzled = self.piped(f"swizzle {flags}", data)
                grid = self.found(flags)["grid"]
                self.assertEqual([len(row) for row in grid], [16] * 16)
                for y, row in enumerate(grid):
                    gathered = b"".join(swizzled[at * size:(at + 1) * size] for at in row)
                    self.assertEqual(gathered, data[y * 128 * size:][:16 * size])
                table = self.text(flags).split("\n\n")[-1]
                self.assertLessEqual(max(map(len, table.splitlines())), 80)

    def test_elements_that_are_parted_are_counted_in_bytes(self):
        flags = "--layout switch --size 64x64 --bits 24"
        self.assertEqual(self.found(flags)["grid"][0][:7], [0, 3, 6, 9, 12, 15, 34])
        self.assertIn("goes, in bytes", self.text(flags))


if __name__ == "__main__":
    main()

"""Every failure is one line that names its cause, with the right exit status."""

import os

from support import ProgramTest, main

SURFACE = "--layout switch --size 64x64 --bits 32"


class Usage(ProgramTest):
    def check(self, cases):
        for line, words in cases:
            with self.subTest(line):
                self.assertIn(words, self.error(2, line))
                self.assertEqual(self.names(), [])

    def check_flags(self, cases):
        self.check((f"unswizzle in -o out {flags}", words) for flags, words in cases)

    def test_something_is_missing_or_left_over(self):
        self.check([
            ("", "a command is missing"),
            ("--layout 3ds swizzle", "a command must come before '--layout'"),
            (f"swizzle {SURFACE} -o out", "an input file is missing"),
            (f"swizzle {SURFACE} in", "-o is missing"),
            (f"swizzle {SURFACE} in -o", "--output needs a value"),
            (f"swizzle {SURFACE} in -o ''", "--output is empty"),
            (f"swizzle {SURFACE} '' -o out", "input file is empty"),
            (f"swizzle {SURFACE} in more -o out", "unexpected argument 'more'"),
            ("formats all", "unexpected argument 'all'"),
            (f"pattern {SURFACE} --mips 2 --mip 2", "no mip 2: the last is 1"),
            (f"pattern {SURFACE} --mip 0xffffffff", "no mip 4294967295"),
        ])
        self.check_flags([
            ("--size 8x8 --bits 8", "--layout is missing"),
            ("--layout 3ds --bits 8", "--size is missing"),
            ("--layout 3ds --size 8x8", "--bits is missing"),
            ("--bits", "--bits needs a value"),
            ("--flip=1", "--flip takes no value"),
        ])

    def test_unknown_names_get_the_known_ones(self):
        self.check([("swizle", "did you mean swizzle?"), ("help dance", "known: convert, ")])
        self.check_flags([
            ("--layout swtich", "did you mean switch?"),
            ("--layout n64", "3ds, switch, dreamcast"),
            ("--layout 3ds --size 8x8 --format rgba9", "did you mean rgba8?"),
            ("--isa mmx", "scalar, sse2, avx2, avx512, neon"),
            ("--ps2-4bit x", "pages, turned, as8"),
            ("--layuot 3ds", "did you mean --layout?"),
            ("-layout 3ds", "did you mean --layout?"),
            ("--mip 2", "did you mean --mips?"),
            ("--colour=red", "unknown option '--colour' (see twizzle unswizzle --help)"),
            ("-q", "unknown option '-q'"),
        ])

    def test_malformed_values(self):
        sizes = ("64", "64x", "x64", "0x64", "64x0", "8x8x8x8", "-8x8", "8.5x8")
        numbers = ("", "-1", "+1", " 1", "1k", "0x", "0b1", "1e3")
        self.check_flags([(f"--size {text}", "takes WxH or WxHxD") for text in sizes])
        self.check_flags([(f"--offset '{text}'", "takes a whole number") for text in numbers])
        self.check_flags([(f"{flag} 0", f"{flag} must be at least 1")
                          for flag in ("--bits", "--mips", "--layers", "--block-height", "--jobs")])
        self.check_flags([
            ("--block 4x4x4", "--block takes WxH,"),
            ("--byte-swap 64", "16 or 32"),
            ("--size 4294967304x8", "too large"),
            ("--bits 4294967304", "too large"),
            ("--offset 18446744073709551617", "too large"),
        ])

    def test_invalid_surfaces_are_refused_before_the_file_is_opened(self):
        self.check_flags([
            ("--layout morton --size 12x12 --bits 8", "powers of two"),
            ("--layout switch --size 40000x8 --bits 8", "32768"),
            ("--layout switch --size 32768x32768 --bits 128", "4 GiB"),
            ("--layout switch --size 8x8 --bits 7", "7"),
            (f"{SURFACE} --block-height 3", "block height"),
            (f"{SURFACE} --tile-mode 4", "tile mode"),
            (f"{SURFACE} --format bc1", "bc1 means --block 4x4 --bits 64"),
            ("--layout linear --size 3x2 --bits 8 --byte-swap 32", "groups of 4 bytes"),
        ])

    def test_faulty_custom_layouts(self):
        self.check_flags((f"--size 8x8 --bits 8 {flags}", words) for flags, words in [
            ("--x-mask 100010 --y-mask 100001", "bit 5"),
            ("--pattern 'x0 x0'", "x0"),
            ("--pattern yxq", "yxq"),
            ("--x-mask 12 --y-mask 1", "binary digits"),
            ("--x-mask 01", "--y-mask is missing"),
            ("--pattern yx --x-mask 01 --y-mask 10", "not both"),
            ("--layout 3ds --pattern yx", "3ds has its own pattern"),
            ("--layout custom", "needs --pattern"),
        ])


class Data(ProgramTest):
    def test_a_short_file_gives_both_sizes(self):
        (self.folder / "hero.bin").write_bytes(bytes(131072))
        line = "unswizzle --layout switch --size 512x512 --block 4x4 --bits 128 hero.bin -o out"
        self.assertEqual(self.error(1, line),
                         "hero.bin: 512x512 in 4x4 blocks of 128 bits on switch needs 262144 bytes,"
                         " the file has 131072 (--bits 64 would fit)")
        self.assertEqual(self.names(), ["hero.bin"])

    def test_the_mend_suits_the_shortfall_in_a_file_and_in_a_pipe(self):
        for flags, size, ending in [
            ("", 8192, "has 8192 (--bits 16 would fit)"),
            ("", 0, "needs 16384 bytes, the file has 0"),
            ("--bits 128", 4096, "(--block 4x4 --bits 128 would fit)"),
            ("--mips 3", 16384, "(--mips 1 would fit)"),
            ("--layers 6", 81920, "(--layers 5 would fit)"),
            ("--offset 128", 16400, "has 16272 there, of 16400 in all (--offset 16 would fit)"),
            ("--offset 999", 100, "from offset 999, the file has 0 there, of 100 in all"),
            ("--size 50x50", 10000, "(that is its linear size: is it not swizzled?)"),
        ]:
            with self.subTest(flags):
                (self.folder / "in").write_bytes(bytes(size))
                line = f"unswizzle {SURFACE} {flags} -o out"
                message = self.error(1, line, "in")
                self.assertEqual(message[-len(ending):], ending)
                self.assertEqual(self.error(1, line, "-", input=bytes(size)),
                                 "standard input" + message[len("in"):])

    def test_with_a_format_the_mend_is_a_format(self):
        (self.folder / "hero.bin").write_bytes(bytes(131072))
        for command in ("unswizzle", "convert"):
            line = f"{command} --layout switch --size 512x512 hero.bin -o out.png --format"
            self.assertEqual(self.error(1, line, "DXT5"),
                             "hero.bin: 512x512 bc3 on switch needs 262144 bytes,"
                             " the file has 131072 (bc1 would fit)")
            for given, mend in (("pal8", "pal4"), ("psp-dxt5", "psp-dxt1"), ("rgba8", "bc1")):
                self.assertIn(f"({mend} would fit)", self.error(1, line, given, "--layout=vita"))

    def test_files_that_cannot_be_read_or_written(self):
        (self.folder / "in").write_bytes(bytes(16384))
        (self.folder / "folder").mkdir()
        for files, message in [("none -o out", "none: cannot read.*No such file"),
                               ("folder -o out", "folder: cannot read.*Is a directory"),
                               ("in -o none/out", "none/out: cannot write.*No such file"),
                               ("in -o folder", "folder: cannot write.*Is a directory")]:
            self.assertRegex(self.error(1, f"swizzle {SURFACE} {files}"), "^" + message)
        self.assertEqual(self.names(), ["folder", "in"])

    def test_names_cannot_drive_the_terminal(self):
        name = os.fsdecode("é%s\x1b[2J\n\x9b\u202e".encode() + b"\xff\xc0\x8a")
        shown = r"é%s\x1b[2J\x0a\xc2\x9b\xe2\x80\xae\xff\xc0\x8a"
        self.assertIn(shown, self.error(1, f"swizzle {SURFACE} -o out", name))
        for line in ("", "convert in -o out --format", "swizzle --layout",
                     "swizzle --size", "formats", "pattern --pattern"):
            self.assertIn(shown, self.error(2, line, name))
        self.assertIn(shown, self.error(2, "swizzle", "--" + name))

    def test_a_very_long_name_leaves_room_for_the_cause(self):
        self.assertIn("too long", self.error(1, f"swizzle {SURFACE} -o out", "\a" * 9000))


if __name__ == "__main__":
    main()

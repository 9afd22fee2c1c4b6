"""The program gives the bytes that other implementations gave."""

import zlib

from support import ROOT, ProgramTest, main, read_table, vector_input


def flags_of(row):
    names = ("layout", "size", "block", "bits", "mips", "layers")
    options = "" if row["options"] == "-" else row["options"]
    return " ".join([f"--{name} {row[name]}" for name in names] + [options])


class Vectors(ProgramTest):
    def test_every_row_holds_both_ways(self):
        rows = [row for path in sorted(ROOT.glob("tests/vectors/*.tsv"))
                for row in read_table(path)]
        self.assertGreater(len(rows), 400)
        longest = vector_input(max(int(row["linear_size"]) for row in rows))
        for row in rows:
            flags = flags_of(row)
            with self.subTest(flags):
                linear = longest[:int(row["linear_size"])]
                (self.folder / "linear.bin").write_bytes(linear)
                self.output(f"swizzle {flags} linear.bin -o swizzled.bin")
                swizzled = (self.folder / "swizzled.bin").read_bytes()
                self.assertEqual(len(swizzled), int(row["swizzled_size"]))
                self.assertEqual(f"{zlib.crc32(swizzled):08x}", row["crc32"])
                self.assert_same_bytes(self.output(f"unswizzle {flags} swizzled.bin -o -"), linear)
                for name in self.names():
                    (self.folder / name).unlink()


if __name__ == "__main__":
    main()

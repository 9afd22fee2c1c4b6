"""Real files, which are kept beside the checkout and not in it."""

import unittest

from support import CORPUS, ProgramTest, formats, main, read_table


@unittest.skipUnless(CORPUS.is_dir(), "there is no ../shared/corpus")
class Corpus(ProgramTest):
    def test_switch_pairs_hold_on_every_instruction_set(self):
        folder = CORPUS / "switch"
        rows = read_table(folder / "pairs.tsv")
        sets = [isa["name"] for isa in formats()["instruction_sets"] if isa["available"]]
        self.assertTrue(rows)
        self.assertIn("scalar", sets)
        for row in rows:
            linear, swizzled = folder / row["linear"], folder / row["swizzled"]
            for isa in sets:
                flags = f"{row['args']} --isa {isa} -o -"
                with self.subTest(flags):
                    self.assert_same_bytes(self.output(f"unswizzle {flags}", swizzled),
                                           linear.read_bytes())
                    self.assert_same_bytes(self.output(f"swizzle {flags}", linear),
                                           swizzled.read_bytes())


if __name__ == "__main__":
    main()

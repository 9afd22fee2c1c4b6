"""Many inputs to a folder."""

import os
import pty
import signal
import subprocess
import time

from support import PROGRAM, main, noise
from textures import TextureTest, dxt1_file, speckles


class Batches(TextureTest):
    def dds(self, name, seed=0):
        self.write(name, dxt1_file(8, 8, 1, noise(32 + seed)[:32]))
        return self.picture(name)

    def test_a_folder_keeps_its_shape_at_any_number_of_threads(self):
        pictures = {f"sub {i % 3}/é{i}": self.dds(f"in/sub {i % 3}/é{i}.DDS", i) for i in range(90)}
        self.write("in/readme.txt", b"no texture")
        self.write("in/.hidden.dds", b"")
        for jobs in (1, 7):
            self.assertIn("passed over 1 of 91", self.notices(f"convert in -o {jobs} -j {jobs}"))
            self.assertEqual(self.tree(str(jobs)), sorted(f"{name}.png" for name in pictures))
        for name, picture in pictures.items():
            self.assert_picture(self.picture(f"1/{name}.png"), picture, 2)
            self.assertEqual(self.read(f"1/{name}.png"), self.read(f"7/{name}.png"))

    def test_a_bad_file_does_not_stop_the_rest(self):
        self.dds("in/a.dds")
        self.write("in/b.dds", b"not one")
        self.dds("in/c.dds")
        errors = self.notices("convert in none.dds -o out --to png -j 1", status=1).splitlines()
        self.assertEqual([line.split(":")[0] for line in errors], ["in/b.dds", "none.dds"])
        self.assertEqual(self.tree("out"), ["a.png", "c.png"])

    def test_a_single_match_goes_into_the_folder_too(self):
        self.dds("a.dds")
        self.output("convert a.dds -o out --to tga")
        self.assertEqual(self.tree("out"), ["a.tga"])

    def test_no_two_inputs_share_an_output(self):
        pictures = [self.dds(name, i) for i, name in enumerate(("x/a.dds", "y/A.dds", "z/a.dds"))]
        self.assertIn("is taken", self.notices("convert x/a.dds y/A.dds z/a.dds -o out --to png"))
        for name, picture in zip(("a.png", "A.dds.png", "a-2.png"), pictures):
            self.assert_picture(self.picture(f"out/{name}"), picture, 2)

    def test_no_output_overwrites_an_input(self):
        self.dds("in/a.dds")
        edited = self.write("in/a.png", speckles(8, 8))
        self.notices("convert in -o ./in/ --to png")
        self.assertEqual(self.tree("in"), ["a.dds", "a.dds.png", "a.png"])
        self.output("convert in/a.png --all -o in")
        self.assertIn("a-2.png", self.tree("in"))
        self.assert_picture(self.picture("in/a.png"), edited)

    def test_an_output_folder_inside_the_input_is_not_read(self):
        self.dds("in/a.dds")
        for _ in range(2):
            self.output("convert in -o in/out --to png")
            self.assertEqual(self.tree("in"), ["a.dds", "out/a.png"])

    def test_all_gives_each_input_a_folder(self):
        for name in "ab":
            self.write(f"{name}.dds", dxt1_file(8, 8, 2, noise(40)))
        self.assertIn("2 of 2 files have more", self.notices("convert a.dds b.dds -o top --to png"))
        self.output("convert a.dds b.dds --all -o out")
        self.assertEqual(self.tree("out"), ["a/a.png", "a/a_mip1.png", "b/b.png", "b/b_mip1.png"])

    def test_dumps_there_and_back(self):
        pictures = [self.write(f"in/{i}.png", speckles(16, 8, i)) for i in range(2)]
        flags = "--layout psp --size 16x8 --format pal8"
        self.output(f"convert in {flags} -o raw --to bin")
        self.notices(f"convert raw {flags} -o back")
        for i, picture in enumerate(pictures):
            self.assert_picture(self.picture(f"back/{i}.png"), picture)

    def test_bad_usage_is_said_once(self):
        self.dds("in/a.dds")
        self.dds("in/b.dds")
        (self.folder / "empty").mkdir()
        self.assertIn("unknown format", self.error(2, "convert in -o out --to dds --format bc9"))
        self.assertIn("must name a folder", self.error(2, "convert in -o in/a.dds"))
        self.assertIn("no file", self.error(1, "convert empty -o out"))

    def test_a_terminal_gets_a_bar_that_goes_away(self):
        for i in range(3):
            self.dds(f"in/{i}.dds")
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        subprocess.run([PROGRAM, "convert", "in", "-o", "out", "-j", "1"], cwd=self.folder,
                       stderr=theirs, env={**os.environ, "TERM": "xterm"}, check=True, timeout=60)
        os.write(theirs, b"end")
        text = b""
        while not text.endswith(b"end"):
            text += os.read(ours, 4096)
        self.assertRegex(text, rb"\[#+ +\] 2/3(\r\x1b\[K)+end")

    def test_an_interruption_leaves_no_temporary_file(self):
        # The palette goes to a pipe that nobody reads, so the dump stays unfinished.
        self.write("a.png", speckles(8, 8))
        os.mkfifo(self.folder / "pipe")
        line = "convert a.png --format pal8 --palette pipe -o a.bin"
        with subprocess.Popen([PROGRAM, *line.split()], cwd=self.folder) as process:
            deadline = time.monotonic() + 60
            while len(self.names()) < 3 and time.monotonic() < deadline:
                time.sleep(0.01)
            unfinished = self.names()
            process.terminate()
        self.assertEqual((len(unfinished), process.returncode), (3, -signal.SIGTERM))
        self.assertEqual(self.names(), ["a.png", "pipe"])


if __name__ == "__main__":
    main()

"""The help, the list of formats and docs/commands.md are true."""

import math
import re

from support import ROOT, ProgramTest, formats, main


class Help(ProgramTest):
    def commands(self):
        listing = self.output("--help").decode().split("Commands:\n")[1].split("\n\n")[0]
        names = [line.split()[0] for line in listing.splitlines()]
        self.assertLessEqual({"swizzle", "unswizzle", "pattern", "formats"}, set(names))
        return names

    def run_examples(self, text):
        lines = re.findall(r"^ *twizzle (.*)", text.replace("\\\n", ""), re.MULTILINE)
        self.assertTrue(lines)
        for name in ("in.bin", "in.dds"):
            (self.folder / name).write_bytes(bytes(1 << 20))
        (self.folder / "textures").mkdir(exist_ok=True)
        for name in ("hero", "sky", "px", "nx", "py", "ny", "pz", "nz"):
            self.output(f"convert in.bin --layout linear --size 64x64 --format l8 -o {name}.png")
        self.output("convert hero.png sky.png -o menu.bntx")
        self.output("convert hero.png -o hero.nutexb")
        self.output("convert hero.png -o textures/hero.nutexb")
        waves = bytes(int(128 + 60 * math.sin(x / 7 + y * y / 400) + 60 * math.cos(x * y / 300))
                      for y in range(64) for x in range(128))
        self.output("swizzle --layout psp --size 128x64 --bits 8 - -o dump.bin", input=waves)
        for line in lines:
            result = self.run_program(line)
            self.assertEqual(result.returncode, 0, (line, result.stderr))

    def test_version_is_the_headers(self):
        header = (ROOT / "include/twizzle/twizzle.h").read_text(encoding="utf-8")
        version = re.search(r'TWZ_VERSION "(.*)"', header)[1]
        self.assertEqual(self.output("--version").decode(), f"twizzle {version}\n")

    def test_help_fits_a_terminal_and_its_examples_run(self):
        for command in ["", *self.commands()]:
            with self.subTest(command):
                text = self.output(f"{command} --help")
                self.assertEqual(self.output(f"{command} -h"), text)
                self.assertEqual(self.output(f"help {command}"), text)
                self.assertLessEqual(max(map(len, text.splitlines())), 80)
                self.run_examples(text.decode().split("Examples:\n")[1])

    def test_the_manual_has_every_flag_and_its_examples_run(self):
        manual = (ROOT / "docs/commands.md").read_text(encoding="utf-8")
        for command in self.commands():
            for flag in re.findall(r"--[a-z][\w-]*", self.output(f"{command} --help").decode()):
                self.assertRegex(manual, f"`{flag}[ `]")
        self.run_examples("".join(re.findall(r"```sh\n(.*?)```", manual, re.DOTALL)))

    def test_formats_lists_every_layout(self):
        layouts = {layout["name"]: layout for layout in formats()["layouts"]}
        self.assertEqual(set(layouts), set("3ds switch dreamcast morton psp vita ps2 ps4 ps5 "
                                           "gamecube xbox360 wiiu linear custom".split()))
        self.assertIn("ps3", layouts["morton"]["aliases"])
        self.assertIn("wii", layouts["gamecube"]["aliases"])
        text = self.output("formats").decode()
        for name, layout in layouts.items():
            self.assertRegex(text, f"\n  {name} +{re.escape(layout['summary'])}\n")

    def test_formats_lists_pixel_formats_and_containers(self):
        pixel = {row["name"]: row for row in formats()["formats"]}
        self.assertIn("dxt5", pixel["bc3"]["aliases"])
        self.assertEqual([pixel["bc1"][key] for key in ("element_width", "bits")], [4, 64])
        containers = {row["name"]: row for row in formats()["containers"]}
        self.assertLessEqual({"dds", "astc", "nutexb", "bntx"}, set(containers))
        self.assertIn("bc7", containers["nutexb"]["formats"])
        self.assertNotIn("bc7", containers["astc"]["formats"])
        text = self.output("formats").decode()
        for name in (*pixel, *containers):
            self.assertIn(f"\n  {name} ", text)


if __name__ == "__main__":
    main()

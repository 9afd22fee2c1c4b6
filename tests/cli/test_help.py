"""The help and the list of formats are true."""

import re

from manual import ExampleTest, commands
from support import ROOT, formats, main


class Help(ExampleTest):
    def run_examples(self, text):
        lines = re.findall(r"^ *twizzle (.*)", text.replace("\\\n", ""), re.MULTILINE)
        self.assertTrue(lines)
        self.make_inputs()
        for line in lines:
            result = self.run_program(line)
            self.assertEqual(result.returncode, 0, (line, result.stderr))

    def test_version_is_the_headers(self):
        header = (ROOT / "include/twizzle/twizzle.h").read_text(encoding="utf-8")
        version = re.search(r'TWZ_VERSION "(.*)"', header)[1]
        self.assertEqual(self.output("--version").decode(), f"twizzle {version}\n")

    def test_help_fits_a_terminal_and_its_examples_run(self):
        for command in ["", *commands()]:
            with self.subTest(command):
                text = self.output(f"{command} --help")
                self.assertEqual(self.output(f"{command} -h"), text)
                self.assertEqual(self.output(f"help {command}"), text)
                self.assertLessEqual(max(map(len, text.splitlines())), 80)
                self.run_examples(text.decode().split("Examples:\n")[1])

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

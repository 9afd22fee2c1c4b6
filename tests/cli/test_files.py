"""Streams, devices, memory, and output that is written whole or not at all."""

import os
import resource
import stat
import subprocess
import unittest

from support import ProgramTest, is_sanitized, main, noise

# The linear layout moves nothing, so the output is known.
COPY = "swizzle --layout linear --size 32x32 --bits 8"
DATA = noise(1024)
MIB = 1 << 20


def limit(kind, value):
    return lambda: resource.setrlimit(kind, (value, value))


class FileTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.input = self.folder / "in"
        self.input.write_bytes(DATA)
        self.out = self.folder / "out"


class Output(FileTest):
    def test_a_new_file_follows_the_umask(self):
        self.output(f"{COPY} in -o out", umask=0o027)
        self.assertEqual(stat.S_IMODE(self.out.stat().st_mode), 0o640)
        self.assertEqual((self.out.read_bytes(), self.names()), (DATA, ["in", "out"]))

    def test_an_old_file_is_replaced_and_keeps_its_mode(self):
        self.out.write_bytes(b"old" * 1000)
        self.out.chmod(0o751)
        with self.out.open("rb") as reader:
            self.output(f"{COPY} in -o out", umask=0o077)
            self.assertEqual(reader.read(), b"old" * 1000)
        self.assertEqual(self.out.read_bytes(), DATA)
        self.assertEqual(stat.S_IMODE(self.out.stat().st_mode), 0o751)

    def test_a_failure_in_mid_write_leaves_the_old_file_and_no_other(self):
        self.out.write_bytes(b"old")
        for name in ("out", "new"):
            message = self.error(1, f"{COPY} in -o {name}",
                                 preexec_fn=limit(resource.RLIMIT_FSIZE, 500))
            self.assertEqual(message, f"{name}: cannot write: File too large")
        self.assertEqual((self.out.read_bytes(), self.names()), (b"old", ["in", "out"]))

    @unittest.skipIf(os.geteuid() == 0, "root may write to any file")
    def test_a_read_only_file_is_not_replaced(self):
        self.out.write_bytes(b"old")
        self.out.chmod(0o444)
        self.assertIn("Permission denied", self.error(1, f"{COPY} in -o out"))
        self.assertEqual(self.out.read_bytes(), b"old")

    def test_the_output_may_be_the_input(self):
        self.output("swizzle --layout linear --size 512x2 --bits 8 --flip in -o in")
        self.assertEqual(self.input.read_bytes(), DATA[512:] + DATA[:512])

    def test_links_are_followed_even_to_a_file_that_is_not_there_yet(self):
        (self.folder / "sub").mkdir()
        (self.folder / "sub" / "link").symlink_to("target")
        self.out.symlink_to(self.folder / "sub" / "link")
        for data in (DATA, DATA[::-1]):
            self.output(f"{COPY} - -o out", input=data)
            self.assertEqual((self.folder / "sub" / "target").read_bytes(), data)
            self.assertTrue(self.out.is_symlink())

    def test_a_loop_of_links_is_an_error(self):
        self.out.symlink_to("out")
        self.assertIn("out: cannot write", self.error(1, f"{COPY} in -o out"))

    def test_awkward_names(self):
        for name in ("-x", "héros 1 %s.bin", "n" * 255):
            self.output(f"{COPY} in -o", name)
            self.assertEqual(self.output(f"{COPY} -o - --", name), DATA)


class Streams(FileTest):
    def test_a_named_pipe_is_written_directly(self):
        os.mkfifo(self.out)
        reader = os.open(self.out, os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        self.output(f"{COPY} in -o out")
        self.assertEqual(os.read(reader, 4096), DATA)
        self.assertTrue(self.out.is_fifo())

    def test_redirected_output_is_added_to_and_not_replaced(self):
        with self.out.open("ab") as file:
            for name in ("-", "/dev/stdout", "/dev/fd/1"):
                self.output(f"{COPY} in -o {name}", stdout=file)
        self.assertEqual(self.out.read_bytes(), DATA * 3)

    @unittest.skipUnless(os.path.exists("/dev/full"), "there is no /dev/full")
    def test_a_full_standard_output_is_noticed(self):
        with open("/dev/full", "wb") as full:
            for line in (f"{COPY} in -o -", "formats", "--help", "--version", "swizzle --help",
                         "pattern --layout 3ds --size 8x8 --bits 8 --json"):
                self.assertEqual(self.error(1, line, stdout=full),
                                 "standard output: cannot write: No space left on device")

    def test_a_closed_pipe_is_noticed(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        self.assertIn("Broken pipe", self.error(1, f"{COPY} in -o -", stdout=writer))

    def test_standard_input_is_left_just_after_the_surface(self):
        reader, writer = os.pipe()
        os.write(writer, DATA)
        os.close(writer)
        line = "swizzle --layout linear --size 10x10 --bits 8 --offset 5 - -o -"
        for source in (reader, self.input):
            with open(source, "rb", buffering=0) as stream:
                self.assertEqual(self.output(line, stdin=stream), DATA[5:105])
                self.assertEqual(self.output(line, stdin=stream), DATA[110:210])
                self.assertEqual(stream.read(), DATA[210:])

    def test_a_device_without_an_end_can_be_read(self):
        self.assertEqual(self.output(f"{COPY} /dev/zero -o -"), bytes(1024))


@unittest.skipIf(is_sanitized(), "a sanitizer needs a vast address space")
class Memory(FileTest):
    LARGE = "unswizzle --layout switch --size 4096x2560 --bits 32"  # 40 MiB each way

    def test_a_huge_claim_gets_the_shortfall_without_the_memory(self):
        line = "unswizzle --layout switch --size 16384x16384 --bits 32 -o out"
        for name in ("in", "-"):
            message = self.error(1, line, name, input=DATA,
                                 preexec_fn=limit(resource.RLIMIT_AS, 64 * MIB))
            self.assertIn("needs 1073741824 bytes, the file has 1024", message)

    def test_input_and_output_and_16_mib_are_enough(self):
        cap = limit(resource.RLIMIT_AS, (40 + 40 + 16) * MIB)
        os.truncate(self.input, 5 << 30)
        self.output(f"{self.LARGE} --offset 0x100000001 in -o out", preexec_fn=cap)
        self.assertEqual(self.out.stat().st_size, 40 * MIB)
        self.output(f"{self.LARGE} -j 1000 - -o -", input=bytes(41 * MIB), preexec_fn=cap,
                    stdout=subprocess.DEVNULL)

    def test_running_out_is_an_error(self):
        os.truncate(self.input, 40 * MIB)
        for cap in (32, 64):
            message = self.error(1, f"{self.LARGE} in -o out",
                                 preexec_fn=limit(resource.RLIMIT_AS, cap * MIB))
            self.assertIn("memory", message)
        self.assertEqual(self.names(), ["in"])


if __name__ == "__main__":
    main()

"""A reader of .t3x files that shares nothing with the program, and pictures to feed it."""

import random
import struct

from PIL import Image

from support import ProgramTest


def unpack_lz(kind, body, size):
    out, stream = bytearray(), iter(body)
    while len(out) < size:
        flags = next(stream)
        for bit in range(7, -1, -1):
            if len(out) >= size:
                break
            code = next(stream)
            if not flags >> bit & 1:
                out.append(code)
                continue
            more, least = (1, 3) if kind == 0x10 else {0: (2, 17), 1: (3, 273)}.get(
                code >> 4, (1, 1))
            for _ in range(more):
                code = code << 8 | next(stream)
            for _ in range((code >> 12 & 0xFFFF) + least):
                out.append(out[-1 - (code & 0xFFF)])
    return out


def unpack_huffman(body, size):
    out, node = bytearray(), 1
    words = body[2 * body[0] + 2:]
    for (word,) in struct.iter_unpack("<I", words[:len(words) & ~3]):
        for bit in map(int, f"{word:032b}"):
            child = (node & ~1) + 2 * (body[node] & 63) + 2 + bit
            if body[node] & 0x80 >> bit:
                out.append(body[child])
                child = 1
            node = child
    return out[:size]


def unpack_runs(body, size):
    out, at = bytearray(), 0
    while len(out) < size:
        code = body[at]
        taken = 1 if code & 0x80 else code + 1
        out += body[at + 1:at + 1 + taken] * (code - 0x80 + 3 if code & 0x80 else 1)
        at += 1 + taken
    return out


def unpack(stream):
    kind, size, body = stream[0], int.from_bytes(stream[1:4], "little"), stream[4:]
    if kind in (0x10, 0x11):
        body = unpack_lz(kind, body, size)
    elif kind:
        body = {0x28: unpack_huffman, 0x30: unpack_runs}[kind](body, size)
    return bytes(body[:size])


class T3x:
    def __init__(self, data):
        count, sides, self.format, last_mip = struct.unpack_from("<HBBB", data)
        self.width, self.height, self.mips = 8 << (sides & 7), 8 << (sides >> 3 & 7), last_mip + 1
        self.header, self.stream = data[:5 + 12 * count], data[5 + 12 * count:]
        self.texels = unpack(self.stream)
        self.places = []  # the left, top, right and bottom of what each sub-image covers
        for _, _, left, top, right, bottom in struct.iter_unpack("<6H", self.header[5:]):
            u0, v0, u1, v1 = (top, right, bottom, left) if top < bottom else (
                left, top, right, bottom)
            self.places.append((u0 * self.width >> 10, (1024 - v0) * self.height >> 10,
                                u1 * self.width >> 10, (1024 - v1) * self.height >> 10))

    def pixel(self, x, y, mip=0):
        """Of an rgba8 texture."""
        at = sum(self.width * self.height >> 2 * larger for larger in range(mip))
        at += 64 * (y // 8 * (self.width >> mip + 3) + x // 8)
        at += sum((x >> i & 1) << 2 * i | (y >> i & 1) << 2 * i + 1 for i in range(3))
        return tuple(self.texels[4 * at:4 * at + 4][::-1])


class Tex3dsTest(ProgramTest):
    def picture(self, name, size=(8, 8), colour=None):
        """Of one colour, or else of opaque noise."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        noise = random.Random(name).randbytes(3 * size[0] * size[1])
        image = Image.new("RGBA", size, colour) if colour else Image.frombytes("RGB", size, noise)
        image.save(path, "PNG")
        return name

    def texture(self, line, *more):
        return T3x(self.output(f"tex3ds -z none -o - {line}", *more))

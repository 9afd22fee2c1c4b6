#!/usr/bin/env python3
"""Draws docs/performance.svg: bench/chart.py < OUTPUT_OF_TWIZZLE_BENCH > docs/performance.svg"""

import math
import statistics
import sys
from collections import defaultdict
from collections.abc import Iterable

WIDTH, HEIGHT = 720, 340
LEFT, RIGHT, TOP, BOTTOM = 48, 180, 40, 36
SMALLEST, LARGEST = 12, 28  # log2 of the bytes
HIGHEST = 1.25
ALIGNED_SUITES = ("small", "medium", "between", "large")
COLOURS = {
    "twizzle": "#0969da",
    "twizzle, AVX2": "#54aeff",
    "twizzle, 16 bytes off": "#8250df",
    "tegra_swizzle (Switch)": "#bf8700",
    "scalar baseline": "#6e7781",
}

Shares = dict[str, dict[int, list[float]]]


def read_shares(lines: Iterable[str]) -> Shares:
    """For each line of the chart and each size, the shares of memcpy of all its cases."""
    shares: Shares = {name: defaultdict(list) for name in COLOURS}
    suite = ""
    for line in lines:
        fields = line.split()
        if line.startswith("=="):
            suite = fields[1].rstrip(":")
        if len(fields) != 11 or not fields[3].endswith("swizzle"):
            continue
        bits = int(fields[1])
        size = math.log2(int(fields[2].split("x")[0]) ** 2 * bits / (128 if bits >= 64 else 8))
        if not size.is_integer() or size < SMALLEST:
            continue
        share = float(fields[6])
        found = {}
        if suite in ALIGNED_SUITES:
            found["twizzle"] = share
            for name, ratio in (("scalar baseline", fields[7]),
                                ("tegra_swizzle (Switch)", fields[8])):
                if ratio != "-":
                    found[name] = share / float(ratio)
        elif suite in ("avx2", "off16"):
            found["twizzle, AVX2" if suite == "avx2" else "twizzle, 16 bytes off"] = share
        for name, value in found.items():
            shares[name][int(size)].append(value)
    return shares


def place(size: int, share: float) -> tuple[float, float]:
    return (LEFT + (WIDTH - LEFT - RIGHT) * (size - SMALLEST) / (LARGEST - SMALLEST),
            HEIGHT - BOTTOM - (HEIGHT - TOP - BOTTOM) * share / HIGHEST)


def text(x: float, y: float, words: str, anchor: str = "start", colour: str = "#1f2328") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{words}</text>'


def draw(shares: Shares) -> list[str]:
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
             'font-family="sans-serif" font-size="13">',
             f'<rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/>',
             text(LEFT, 22, "Speed as a share of memcpy: geometric mean of all layouts, both ways")]
    for share in (0, 0.25, 0.5, 0.75, 1):
        x, y = place(SMALLEST, share)
        parts.append(f'<path d="M{x:.0f} {y:.0f}H{WIDTH - RIGHT}" '
                     f'stroke="{"#1f2328" if share == 1 else "#d0d7de"}"/>')
        parts.append(text(x - 8, y + 4, f"{share:g}", "end"))
    for size in range(SMALLEST, LARGEST + 1, 2):
        x, y = place(size, 0)
        label = f"{2 ** (size % 10)} {'KiB' if size < 20 else 'MiB'}"
        parts.append(text(x, y + 20, label, "middle"))
    for row, (name, colour) in enumerate(COLOURS.items()):
        points = [place(size, statistics.geometric_mean(values))
                  for size, values in sorted(shares[name].items())]
        if points:
            parts.append(f'<polyline fill="none" stroke="{colour}" stroke-width="2.5" points="'
                         + " ".join(f"{x:.0f},{y:.0f}" for x, y in points) + '"/>')
            parts.append(text(WIDTH - RIGHT + 14, TOP + 56 + 22 * row, name, colour=colour))
    return parts + ["</svg>"]


if __name__ == "__main__":
    print("\n".join(draw(read_shares(sys.stdin))))

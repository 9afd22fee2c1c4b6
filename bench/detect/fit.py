#!/usr/bin/env python3
"""Fits the weights with which the detector ranks its guesses, and prints src/detect/weights.c.

Each DIR is a folder of dumps from `generate.py --set tuning`. The model is that of
src/detect/weigh.c: one layer of rectified sums over the facts of evidence.h. It is fitted so that
the right guesses of each dump get the largest share of the odds.
"""

# NumPy's annotations need a newer mypy than Debian's.
# mypy: disable-error-code="import"

import argparse
import re
import sys
import textwrap
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from collect import Case, Floats, collect

SOURCES = Path(__file__).resolve().parents[2] / "src/detect"
EPOCHS = 24
BATCH = 32
RATE = 0.008
DECAY = 0.3
DROPOUT = 0.1
CAUTION = 0.7  # more weight for the search's own odds, as real dumps are not quite like these


def constants() -> tuple[int, int, int]:
    """How many facts are odds, how many sums there are, and the weight that stands for 1."""
    names = re.findall(r"^ +(\w+)", (SOURCES / "evidence.h").read_text(encoding="utf-8"), re.M)
    numbers = dict(re.findall(r"(\w+) = (\d+)", (SOURCES / "weigh.h").read_text(encoding="utf-8")))
    return names.index("ODDS_COUNT"), int(numbers["SUMS"]), int(numbers["WEIGHT_ONE"])


ODDS, SUMS, WEIGHT_ONE = constants()


@dataclass
class Model:
    inner: Floats  # by input and sum; the last input is always 1
    outer: Floats  # by sum
    direct: Floats  # by input

    def parts(self) -> list[Floats]:
        return [self.inner, self.outer, self.direct]

    def weigh(self, inputs: Floats) -> Floats:
        return np.asarray(np.maximum(inputs @ self.inner, 0) @ self.outer + inputs @ self.direct)


def inputs_of(case: Case) -> Floats:
    inputs = np.hstack([case.facts, np.ones((len(case.facts), 1), np.float32)])
    lead = inputs[:, :ODDS] - inputs[case.facts[:, 0].argmax(), :ODDS]
    inputs[:, :ODDS] = np.sign(lead) * np.log2(1 + np.abs(lead) / 2)
    return inputs


def gradients(model: Model, cases: list[Case], rng: np.random.Generator) -> list[Floats]:
    inputs = np.vstack([case.facts for case in cases])
    right = np.concatenate([case.right for case in cases])
    sizes = [len(case.right) for case in cases]
    starts = np.cumsum([0] + sizes[:-1])
    kept = (rng.random((len(cases), SUMS)) > DROPOUT).astype(np.float32) / (1 - DROPOUT)
    sums = inputs @ model.inner
    gates = (sums > 0) * np.repeat(kept, sizes, axis=0)
    scores = (sums * gates) @ model.outer + inputs @ model.direct
    odds = np.exp(scores - np.repeat(np.maximum.reduceat(scores, starts), sizes)) + 1e-20
    shares = [part / np.repeat(np.add.reduceat(part, starts), sizes)
              for part in (odds, odds * right)]
    error = ((shares[0] - shares[1]) / len(cases)).astype(np.float32)
    return [inputs.T @ (gates * error[:, None] * model.outer), (sums * gates).T @ error,
            inputs.T @ error]


def descend(cases: list[Case], rng: np.random.Generator) -> Model:
    """By AdamW, from the search's own ranking."""
    width = cases[0].facts.shape[1]
    model = Model(rng.normal(0, 0.03, (width, SUMS)).astype(np.float32),
                  rng.normal(0, 0.1, SUMS).astype(np.float32), np.zeros(width, np.float32))
    model.direct[0] = 3
    means = [np.zeros_like(part) for part in model.parts()]
    squares = [np.zeros_like(part) for part in model.parts()]
    steps = EPOCHS * len(cases) // BATCH
    order = np.concatenate([rng.permutation(len(cases)) for _ in range(EPOCHS)])
    for step in range(steps):
        rate = RATE * min(1, (step + 1) / 100) * (1 - step / steps)
        batch = [cases[index] for index in order[step * BATCH:(step + 1) * BATCH]]
        for part, mean, square, slope in zip(model.parts(), means, squares,
                                             gradients(model, batch, rng)):
            mean += 0.1 * (slope - mean)
            square += max(0.01, 1 / (step + 1)) * (slope * slope - square)
            part -= rate * (mean / (np.sqrt(square) + 1e-6) + DECAY * part)
    return model


def fit(cases: list[Case], seed: int) -> Model:
    """The inputs are scaled for the descent, and the scales then folded into the weights."""
    usable = [Case(case.right, inputs_of(case)) for case in cases if case.right.any()]
    everything = np.vstack([case.facts for case in usable])
    middle, spread = everything.mean(axis=0), everything.std(axis=0) + 0.1
    middle[:ODDS], spread[:ODDS], middle[-1], spread[-1] = 0, 1, 0, 1
    model = descend([Case(case.right, (case.facts - middle) / spread) for case in usable],
                    np.random.default_rng(seed))
    model.inner /= spread[:, None]
    model.inner[-1] -= middle @ model.inner
    model.direct /= spread
    model.direct[0] += CAUTION
    return model


def as_source(model: Model) -> str:
    def row(values: Floats, indent: str) -> str:
        numbers = ", ".join(str(round(value * WEIGHT_ONE)) for value in values.tolist())
        return textwrap.fill(f"{{{numbers}}},", 100, initial_indent=indent,
                             subsequent_indent=indent + " ")

    return "\n".join(["/* Written by bench/detect/fit.py. */", '#include "weigh.h"', "",
                      "/* clang-format off */", "const struct weights twzi_weights = {", "    {",
                      *(row(column, " " * 8) for column in model.inner.T), "    },",
                      row(model.outer, " " * 4), row(model.direct, " " * 4), "};"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--evidence", type=Path, required=True, help="twizzle-bench-evidence")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("folders", type=Path, nargs="+", metavar="DIR")
    options = parser.parse_args()
    for path in (options.evidence, *(folder / "manifest.tsv" for folder in options.folders)):
        if not path.is_file():
            sys.exit(f"{path}: no such file")
    cases = [case for folder in options.folders
             for case in collect(options.evidence.resolve(), folder)]
    print(as_source(fit(cases, options.seed)))


if __name__ == "__main__":
    main()

"""Seeded mutations of the inputs of our own parsers, under caps on time and memory.

    python -m tests.io.mutations rds|formulas|models|text COUNT [FIRST_SEED]

It prints each seed on which anything came out but an answer or one of our own errors, and then ends with status 1.
"""

import ast
import functools
import io
import json
import linecache
import random
import re
import resource
import signal
import struct
import sys
import tempfile
import traceback
import warnings
import zipfile
from pathlib import Path

import pyfdagg
from pyfdagg.datasets import load_pbc_cohort
from pyfdagg.io.formats.rds import read_objects
from pyfdagg.io.formats.source import read_bytes
from pyfdagg.parity.saved import compare_saved
from pyfdagg.rlang.formula import design
from tests.data import pickled
from tests.rlang import grammar

DATA = Path(__file__).parents[1] / "data"
COHORT = load_pbc_cohort()[0][:20].select(["log_bilirubin", "protime", "age", "sex"])
SECONDS, GIBIBYTES = 60, 4  # a case may have to compile a kernel first
WORDS = [
    0,
    1,
    2,
    3,
    -1,
    9,
    10,
    13,
    14,
    16,
    19,
    238,
    254,
    255,
    511,
    525,
    526,
    531,
    787,
    1026,
    2**31 - 1,
    -(2**31),
    10**7,
]
TOKENS = [
    *"()+-*/:^~.,=|&!<>`'\"\\#$[{;\n\0é",
    "%in%",
    "%%",
    "::",
    "1e309",
    "1e9",
    "0",
    "-1",
    "NA",
    "NULL",
    "Inf",
    "''",
]
NODES = [
    None,
    True,
    -1,
    0,
    1,
    10**6,
    10**30,
    0.5,
    float("nan"),
    "",
    "x",
    "<f4",
    "|O",
    [],
    {},
    {"list": []},
    [0],
    [2, 2],
]
X = pyfdagg.read_curves(DATA / "visits.csv").curves[:5]


def mutated(content, rng):
    content = bytearray(content)
    for _ in range(rng.choice([1, 1, 2, 5])):
        at, other, size = rng.randrange(len(content) + 1), rng.randrange(len(content) + 1), rng.choice([1, 4, 8, 40])
        zeros = content.find(b"\0\0", at)  # where a word of a binary file is likely to begin
        match rng.randrange(8):
            case 0 | 1 | 2 if zeros >= 0:
                content[zeros : zeros + 4] = struct.pack(">i", rng.choice(WORDS))
            case 3:
                del content[at : at + size]
            case 4:
                content[at:at] = content[other : other + size]
            case 5:
                content[at : at + size] = content[other : other + size]
            case _:
                content[at : at + 1] = bytes([rng.choice([rng.randrange(256), *b'0919-,;\n"'])])
    return bytes(content)


@functools.cache
def r_files():
    """Each with the names of its tables, or None if it holds a fit."""
    files = DATA / "study_files"
    tables = [DATA / "visits.rds", *sorted(files.glob("*.rds")), *sorted(files.glob("*.RData"))]
    names = {path: list(read_objects(read_bytes(path), path)) for path in tables}
    fits = [(read_bytes(DATA / name), None) for name in ("bayesglm.rds", "fpca.rds")]
    return fits + [(read_bytes(path), own if len(own) > 2 else [None]) for path, own in names.items()]


def rds(rng, path):
    content, names = rng.choice(r_files())
    path.write_bytes(mutated(content, rng))
    if names is None:
        compare_saved(path, source="recorded")
    else:
        pyfdagg.read_curves(path, sheet=rng.choice(names))


def text(rng, path):
    path.write_bytes(
        mutated(rng.choice(sorted(DATA.glob("visits*.[ct][sx][vt]"))).read_bytes()[: rng.choice([200, 900])], rng)
    )
    pyfdagg.read_curves(path)


def formulas(rng, _):
    def expanded(sort, depth):
        forms = grammar.SIMPLE[sort] + grammar.COMPOUND.get(sort, []) * (depth < 3)
        return re.sub(r"<([a-z]+)>", lambda part: expanded(part[1], depth + 1), rng.choice(forms))

    split = re.compile(r"[\w.]+|.").findall
    tokens = split(f"y ~ {expanded('terms', 0)}")
    for _ in range(rng.choice([1, 1, 2, 4])):
        at, donor = rng.randrange(len(tokens) + 1), split(expanded(rng.choice(list(grammar.SIMPLE)), 1)) or ["a"]
        tokens[at : at + rng.randrange(2)] = rng.choice([[], [rng.choice(TOKENS)], [rng.choice(donor)], donor])
    data = grammar.table(0)
    pyfdagg.bayesglm("".join(tokens), data, maxit=3).predict(data[:3])


def models(rng, path):
    """The zip's own checksums catch a changed byte, so the members are changed and packed again."""
    original = rng.choice(sorted(DATA.glob("models_v*/*.pyfdagg")))
    with zipfile.ZipFile(original) as archive:
        tree, arrays = json.loads(archive.read("model.json")), archive.read("arrays.bin")
    if rng.random() < 0.3:
        arrays = mutated(arrays, rng)
    else:
        places = list(_places(tree))
        (parent, key), (other, other_key) = rng.choice(places), rng.choice(places)
        parent[key] = json.loads(json.dumps(rng.choice([rng.choice(NODES), other[other_key]])))
        if rng.random() < 0.2:
            del parent[key]
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr("model.json", json.dumps(tree))
        archive.writestr("arrays.bin", arrays)
    path.write_bytes(mutated(stream.getvalue(), rng) if rng.random() < 0.1 else stream.getvalue())
    model = pyfdagg.load(path)
    if original.parent.name == "models_v4" or "cohort" in original.stem or original.stem == "regressor":
        use = model.transform if isinstance(model, pyfdagg.CohortFPCA) else model.predict
        use(pickled.COHORT if original.parent.name >= "models_v6" else COHORT)
    elif isinstance(model, pyfdagg.PACE | pyfdagg.MixedFPCA):
        model.reconstruct(X)
    else:
        model.predict(X.counts[:, None] if isinstance(model, pyfdagg.BayesGLMClassifier) else X)


def _places(node):
    for key in range(len(node)) if isinstance(node, list) else node if isinstance(node, dict) else ():
        yield node, key
        yield from _places(node[key])


@functools.cache
def _raises(file):
    statements = [
        node for node in ast.walk(ast.parse("".join(linecache.getlines(file)))) if isinstance(node, ast.Raise)
    ]
    return {line for node in statements for line in range(node.lineno, node.end_lineno + 1)}


def is_ours(error):
    """Whether it is a ValueError from one of our own raise statements, and not the accident of some library."""
    last = traceback.extract_tb(error.__traceback__)[-1]
    is_here = last.filename.startswith(str(Path(pyfdagg.__file__).parent))
    return isinstance(error, ValueError) and is_here and last.lineno in _raises(last.filename)


class TooSlow(BaseException):
    pass


def _too_slow(*_):
    raise TooSlow


def main(kind, count, first=0):
    resource.setrlimit(resource.RLIMIT_AS, (GIBIBYTES * 2**30,) * 2)
    signal.signal(signal.SIGALRM, _too_slow)
    warnings.simplefilter("ignore")
    design.MOST_COLUMNS = 500  # a fit takes the cube of this, which is no fault of the parser's
    case, answered, faults = {"rds": rds, "formulas": formulas, "models": models, "text": text}[kind], 0, 0
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(int(first), int(first) + int(count)):
            signal.alarm(SECONDS)
            try:
                case(random.Random(seed), Path(folder, "file"))
                answered += 1
            except (Exception, TooSlow) as error:
                if not is_ours(error):
                    faults += 1
                    ours = [f for f in traceback.extract_tb(error.__traceback__) if f"{Path('pyfdagg')}/" in f.filename]
                    where = f"{Path(ours[-1].filename).name}:{ours[-1].lineno}" if ours else ""
                    print(f"{where} {type(error).__name__}: {str(error)[:100]!r}, seed {seed}", flush=True)
    signal.alarm(0)
    print(f"{answered} answered, {int(count) - answered - faults} refused, {faults} faults")
    return faults > 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))

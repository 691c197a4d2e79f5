"""From the records that r_reference/watch/ writes to a `Run`."""

import dataclasses
import re
import struct
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ...rlang.values.plain import plain
from ...rlang.values.reading import unserialize
from ...rlang.values.value import RValue
from ...rlang.values.writing import serialize
from .run import Call, Run

_FILES = "*.records"
_EXAMPLE_FILE = re.compile(r"Rex[0-9a-f]+")  # the temporary file that example() runs
_SIZE = struct.Struct("=d")
_OWN_HANDLER = "The script set options(error = ), so R went on after an error: {}"


class Records:
    """Reading them fills in `run`. `script` is the name by which a place in the script is told."""

    def __init__(self, run: Run, script: str) -> None:
        self.run, self.script = run, script
        self.opened: list[Path] = []
        self.has_ending = False
        self._calls: dict[str, tuple[float, Call]] = {}
        self._read: Counter[Path] = Counter()  # bytes of each file

    def read_new(self, folder: Path) -> None:
        """The whole records that have been written since the last reading. R may still be running."""
        for path in sorted(folder.glob(_FILES)):
            for record in self._each(path):
                getattr(self, f"_{plain(record.pop('event'))}")(record)

    def finish(self, folder: Path) -> None:
        self.read_new(folder)
        if any(path.stat().st_size > self._read[path] for path in folder.glob(_FILES)):
            self.run.faults.append("An R process ended while it wrote down a call, so that call is lost.")
        self.run.calls = [call for _, call in sorted(self._calls.values(), key=lambda timed: timed[0])]

    def _each(self, path: Path) -> Iterator[dict[str, Any]]:
        if path.stat().st_size == self._read[path]:
            return
        with open(path, "rb") as stream:
            stream.seek(self._read[path])
            while len(head := stream.read(_SIZE.size)) == _SIZE.size:
                size = int(_SIZE.unpack(head)[0])
                if not size or len(content := stream.read(size)) < size:
                    return
                self._read[path] = stream.tell()
                record = unserialize(content)
                assert record is not None
                yield record.entries()

    def _start(self, record: dict[str, Any]) -> None:
        facts = {name: plain(value) for name, value in record.items()}
        self._calls[facts["id"]] = facts["time"], Call(facts["name"], self._place(facts))

    def _place(self, facts: dict[str, Any]) -> str:
        line, top = (f"{facts[name]:.0f}" if facts[name] >= 1 else "" for name in ("line", "top"))
        if not line:
            return "in an R that the script started"
        is_example = _EXAMPLE_FILE.fullmatch(facts["file"] or "")
        place = "a help example" if is_example else f"{facts['file'] or self.script}:{line}"
        return f"{place}, from line {top}" if top and (facts["file"] or top != line) else place

    def _end(self, record: dict[str, Any]) -> None:
        started, call = self._calls[name := plain(record["id"])]
        arguments = record["arguments"]
        names = arguments.labels("names") or [""] * len(arguments.data)
        finished = dataclasses.replace(
            call,
            is_finished=record.get("result") is not None or record.get("error") is not None,
            formals=_texts(record["formals"]),
            arguments=[(name, self._kept(value)) for name, value in zip(names, arguments.data)],
            result=None if record.get("result") is None else self._kept(record["result"]),
            error=" ".join(_texts(record.get("error"))) or None,
            warnings=_texts(record["warnings"]),
            random_state=None if record["seed"] is None else self.run.keep(serialize(record["seed"])),
            seconds=plain(record["seconds"]),
        )
        self._calls[name] = started, finished

    def _object(self, record: dict[str, Any]) -> None:
        assert self.run.objects is not None
        self.run.objects[plain(record["name"])] = self._kept(record["value"])

    def _loaded(self, record: dict[str, Any]) -> None:
        self.run.versions |= record["versions"].entries()

    def _ending(self, record: dict[str, Any]) -> None:
        self._loaded(record)
        self.has_ending = True
        self.run.further_calls = {name: int(count) for name, count in (plain(record["counts"]) or {}).items()}
        if plain(record["has_own_error_handler"]) and (error := plain(record["last_error"])):
            self.run.faults.append(_OWN_HANDLER.format(" ".join(error.split())))

    def _file(self, record: dict[str, Any]) -> None:
        self.opened.append(Path(plain(record["directory"]), plain(record["path"])))

    def _doubt(self, record: dict[str, Any]) -> None:
        if (text := plain(record["text"])) not in self.run.doubts:
            self.run.doubts.append(text)

    def _fault(self, record: dict[str, Any]) -> None:
        self.run.faults.append(plain(record["text"]))

    def _kept(self, raw: RValue) -> str:
        return self.run.keep(raw.data.tobytes())


def _texts(value: RValue | None) -> list[str]:
    return [] if value is None else [text or "NA" for text in value.data]

"""A study's folder: settings.json, and results.jsonl with a line appended for each finished repetition."""

import contextlib
import dataclasses
import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from ..._files import PathLike, naming, try_lock, write_text
from ...errors import FileFormatError
from .design import Settings

FORMAT, VERSION = "pyfdagg-study", 1


class Store:
    def __init__(self, folder: PathLike) -> None:
        self.folder = Path(folder)
        self._settings, self._results = self.folder / "settings.json", self.folder / "results.jsonl"

    def settings(self) -> Settings:
        try:
            document = json.loads(self._settings.read_text())
            version = document["version"] if document["format"] == FORMAT else None
            if version == VERSION:
                return Settings(**document["settings"])
        except FileNotFoundError:
            raise FileNotFoundError(f"{self.folder} holds no study.") from None
        except (ValueError, KeyError, TypeError):
            version = None
        if version is None:
            raise FileFormatError(f"{self._settings} is not the settings of a pyfdagg study.")
        raise FileFormatError(f"{self.folder} has format version {version}; upgrade pyfdagg to read it.")

    def lines(self) -> list[dict[str, Any]]:
        """The finished repetitions. A last line that a kill cut short is not one."""
        found = []
        for number, text in enumerate(self._results.read_bytes().split(b"\n")[:-1] if self._results.exists() else []):
            try:
                found.append(json.loads(text))
            except ValueError:
                raise FileFormatError(
                    f"Line {number + 1} of {self._results} is damaged. Delete it to redo it."
                ) from None
        return found

    @contextlib.contextmanager
    def writing(self, settings: Settings, extend: bool) -> Iterator[Callable[[dict[str, Any]], None]]:
        """Claim the folder for `settings`, and give the function that appends a line."""
        if self._settings.exists():
            _require_same(self.settings(), settings, extend, self.folder)
        elif self._results.exists() and self._results.stat().st_size:
            raise FileFormatError(f"{self.folder} holds results but no settings.json. Choose another folder.")
        self.folder.mkdir(parents=True, exist_ok=True)
        with naming(self._results), open(self._results, "a+b") as stream:
            if not try_lock(stream):
                raise ValueError(f"Another study is running in {self.folder}.")
            document = {"format": FORMAT, "version": VERSION, "settings": dataclasses.asdict(settings)}
            write_text(self._settings, json.dumps(document, indent=1))
            stream.truncate(self._results.read_bytes().rfind(b"\n") + 1)

            def append(line: dict[str, Any]) -> None:
                stream.write(json.dumps(line).encode() + b"\n")
                stream.flush()

            yield append


def _require_same(stored: Settings, wanted: Settings, extend: bool, folder: Path) -> None:
    changes, grows = [], True
    for name, old in dataclasses.asdict(stored).items():
        if old != (new := getattr(wanted, name)):
            changes.append(f"{name} {old}, not {new}")
            grows &= set(old) <= set(new) if isinstance(old, tuple) else name in ("repetitions", "draws") and old < new
    if changes and not (extend and grows):
        advice = "Pass --extend to add to it, or choose another folder." if grows else "Choose another folder."
        raise ValueError(f"{folder} was made with other settings: {'; '.join(changes)}. {advice}")

"""Commands in advice, quoted for the user's shell: a POSIX one, or cmd and PowerShell on Windows."""

import re
import shlex
import sys

_PLAIN_ON_WINDOWS = re.compile(r"[\w+=:./\\-]+")
_BACKSLASHES_BEFORE_A_QUOTE = re.compile(r'(\\*)("|\Z)')


def quoted(word: str) -> str:
    if sys.platform != "win32":
        return shlex.quote(word)
    if _PLAIN_ON_WINDOWS.fullmatch(word):
        return word
    return f'"{_BACKSLASHES_BEFORE_A_QUOTE.sub(_escaped, word)}"'


def command(*words: str) -> str:
    return " ".join(map(quoted, words))


def _escaped(found: re.Match[str]) -> str:
    backslashes, quote = found.groups()
    return 2 * backslashes + ('\\"' if quote else "")

"""The line on which each key of a TOML text stands; tomllib does not keep it."""

import re
import tomllib
from collections import deque

KeyPath = tuple[str | int, ...]

_TOKEN = re.compile(
    r'''\#.*|"""(?:\\[\s\S]|[^\\])*?"{3,5}|'{3}[\s\S]*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|'''
    r"""[\[\]{},=.\n]|[^\s\[\]{},=.\#"']+"""
)


def key_lines(text: str) -> dict[KeyPath, int]:
    """Map every table, key and array item of a valid TOML text to its line."""
    return _Scanner(text).lines


class _Scanner:
    def __init__(self, text: str) -> None:
        self.lines: dict[KeyPath, int] = {}
        self._entries: dict[KeyPath, int] = {}
        self._tokens: deque[tuple[str, int]] = deque()
        line = 1
        for token in _TOKEN.findall(text + "\n"):
            if not token.startswith("#"):
                self._tokens.append((token, line))
            line += token.count("\n")
        table: KeyPath = ()
        while self._skip("\n"):
            if self._tokens[0][0] == "[":
                table = self._header()
            else:
                self._value(self._key(table, "="))

    def _skip(self, *tokens: str) -> bool:
        while self._tokens and self._tokens[0][0] in tokens:
            self._tokens.popleft()
        return bool(self._tokens)

    def _header(self) -> KeyPath:
        is_entry, line = self._tokens[1][0] == "[", self._tokens[0][1]
        self._skip("[")
        path = self._key((), "]")
        self._skip("]")
        if is_entry:
            self._entries[path] = self._entries.get(path, -1) + 1
            path = (*path, self._entries[path])
        self.lines[path] = line
        return path

    def _key(self, path: KeyPath, closer: str) -> KeyPath:
        while True:
            token, line = self._tokens.popleft()
            if token == closer:
                return path
            if token != ".":
                if path in self._entries:
                    path = (*path, self._entries[path])
                path = (*path, tomllib.loads(f"key = {token}")["key"] if token[0] in "\"'" else token)
                self.lines.setdefault(path, line)

    def _value(self, path: KeyPath) -> None:
        opener, line = self._tokens.popleft()
        self.lines.setdefault(path, line)
        if opener not in ("[", "{"):
            while self._tokens[0][0] not in (",", "]", "}", "\n"):
                self._tokens.popleft()
            return
        index = 0
        while self._skip("\n", ",") and self._tokens[0][0] not in ("]", "}"):
            self._value((*path, index) if opener == "[" else self._key(path, "="))
            index += 1
        self._tokens.popleft()

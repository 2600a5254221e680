"""The places of a problem's variables, or of its constraints, by name."""

from collections.abc import Callable
from typing import Any, TypeVar

Value = TypeVar("Value")


class Directory:
    """It reads the names from the model when it first needs them."""

    def __init__(self, noun: str, names: Callable[[], list[str]]) -> None:
        self._noun = noun
        self.names = names
        self._made = 0
        self._places: dict[str, int] | None = None

    def _all(self) -> dict[str, int]:
        if self._places is None:
            self._places = {name: place for place, name in enumerate(self.names())}
        return self._places

    def index(self, name: str) -> int:
        """The place of a name."""
        try:
            return self._all()[name]
        except KeyError:
            raise KeyError(f"the problem has no {self._noun} {name!r}") from None

    def fresh(self, name: str | None) -> str:
        """`name` if it is free, or for None a letter and a number that are."""
        places = self._all()
        if name is None:
            # A name is never made twice, so a removed item's handle cannot come to mean another.
            letter = "x" if self._noun == "variable" else "c"
            self._made = max(self._made, len(places)) + 1
            while f"{letter}{self._made}" in places:
                self._made += 1
            return f"{letter}{self._made}"
        if not isinstance(name, str) or not name:
            raise TypeError(f"the name of a {self._noun} must be a string with text, not {name!r}")
        if name in places:
            raise ValueError(f"the problem has a {self._noun} {name!r} already")
        return name

    def add(self, name: str) -> None:
        """Note that the model has a new last name."""
        places = self._all()
        places[name] = len(places)

    def forget(self) -> None:
        """Note that the places have moved."""
        self._made = max(self._made, len(self._all()))
        self._places = None


class ByName(dict[Any, Value]):
    """A dict whose keys are names, and which also takes the variable or constraint itself."""

    def __missing__(self, key: Any) -> Value:
        if not isinstance(getattr(key, "name", None), str):
            raise KeyError(key)
        return self[key.name]

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)

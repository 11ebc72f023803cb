"""One remembered value, and what it was made for."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

Value = TypeVar("Value")


@dataclass(eq=False)
class Memo(Generic[Value]):
    """`is_same` says whether two keys ask for the same value."""

    is_same: Callable[[Any, Any], bool] = operator.eq
    _key: object = None
    _value: Value | None = None

    def put(self, key: object, value: Value | None) -> None:
        self._key, self._value = key, value

    def get(self, key: object) -> Value | None:
        return self._value if self.is_same(self._key, key) else None

    def forget(self) -> None:
        self.put(None, None)

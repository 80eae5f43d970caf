"""What every section of the settings can do."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, Self, get_args

from hubnet.config.schema import Config, merge


@dataclass(frozen=True)
class Section:
    @classmethod
    def from_config(cls, config: Mapping[str, Any]) -> Self:
        """Make a section of checked keys and values. A key that is left out is None."""
        return cls(**{key.name: _frozen(config.get(key.name), key.type) for key in fields(cls)})

    def as_config(self) -> Config:
        return {key.name: _plain(getattr(self, key.name)) for key in fields(self)}

    def changed(self, **config: Any) -> Self:
        """A copy with other values, as in ``settings.changed(model={"method": "mb"})``."""
        if unknown := config.keys() - {key.name for key in fields(self)}:
            raise TypeError(f"{type(self).__name__} has no key {min(unknown)}.")
        return self.from_config(merge(self.as_config(), config))


def _frozen(value: Any, annotation: Any) -> Any:
    if isinstance(value, list):
        return tuple(_frozen(item, None) for item in value)
    if not isinstance(value, Mapping):
        return value
    if isinstance(annotation, type) and issubclass(annotation, Section):
        return annotation.from_config(value)
    if annotation == Config:
        return value
    return {name: _frozen(item, get_args(annotation)[1]) for name, item in value.items()}


def _plain(value: Any) -> Any:
    if isinstance(value, Section):
        return value.as_config()
    if isinstance(value, Mapping):
        return {name: _plain(item) for name, item in value.items()}
    return list(map(_plain, value)) if isinstance(value, tuple) else value

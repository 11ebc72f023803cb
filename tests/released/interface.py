"""Describes the public interface as plain data, so that a release can be recorded and compared."""

import argparse
import dataclasses
import inspect
from importlib import import_module

import tsos_core

COMMANDS = ("serve", "detect", "inspect", "benchmark")


def parameters_of(function):
    return [
        {"name": p.name, "kind": p.kind.name, "default": default_of(p)}
        for p in inspect.signature(function).parameters.values()
    ]


def default_of(parameter):
    value = parameter.default
    if value is inspect.Parameter.empty:
        return None
    return "a function" if callable(value) else repr(value)


def attributes_of(kind):
    fields = [f.name for f in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    return sorted(name for name in {*fields, *vars(kind)} if not name.startswith("_"))


def classes():
    """The public ones, and those that a public function returns."""
    history = import_module(tsos_core.Stage.__module__).History
    seed_reading = import_module(tsos_core.read_seeds.__module__).SeedReading
    return [tsos_core.Network, tsos_core.Result, tsos_core.Stage, history, seed_reading]


def flags_of(command):
    """Each flag or positional argument, with what it takes and what it is when left out."""
    parser = argparse.ArgumentParser()
    import_module(f"tsos_app.cli.{command}").add_arguments(parser)
    return {
        flag: {
            "nargs": action.nargs,
            "default": action.default,
            "required": action.required,
            "choices": None if action.choices is None else list(action.choices),
        }
        for action in parser._actions
        for flag in action.option_strings or [action.dest]
    }


def answer_of(result):
    return {
        "tau": result.tau,
        "delta": result.delta,
        "affinity_source": result.affinity_source,
        "communities": list(result.communities),
        "stages": [
            {
                "assignment": " ".join(map(str, stage.assignment.tolist())),
                "added": list(stage.added),
                "energy": round(stage.energy, 4),
            }
            for stage in result.stages
        ],
    }

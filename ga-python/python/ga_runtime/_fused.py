"""Runs the recorded steps of a function in as few passes over the arrays as can be."""

import functools
import types
import warnings
from collections.abc import Callable
from fractions import Fraction
from typing import Any, ParamSpec, TypeVar

import numpy as np

from . import _native
from ._arguments import BUILTINS
from ._native import Multivector, Program, Slot
from ._tracing import ARRAYS, CONSTANT, TRACED, Place, Step, Tape, Traced, leaves, mapped, tapes, values

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")
MOST_KEPT = 32
UNCHANGING = (*CONSTANT, Fraction, range, type, types.FunctionType, types.BuiltinFunctionType, np.ufunc)


def filled(x: Any, results: Any) -> Any:
    return mapped(lambda own: results[own.number] if isinstance(own, Place) else own, x)


def used(x: Any) -> list[int]:
    return [own.number for own in leaves(x, Place)]


def perform(step: Step, results: Any) -> Any:
    assert step.function is not None
    return step.function(*filled(step.arguments, results), **filled(step.named, results))


class Pass:
    """Steps whose results have one shape and one precision, as one program."""

    def __init__(self, steps: list[Step], numbers: list[int], users: list[set[int]], dtype: Any) -> None:
        self.steps, self.numbers, self.users, self.dtype = steps, numbers, users, dtype
        operands = [own for number in numbers for own in used([steps[number].arguments, steps[number].rule])]
        self.inputs = sorted(set(operands) - set(numbers))
        self.outputs = [number for number in numbers if users[number] - set(numbers)]
        self.programs: list[Program] = []
        self.parts: list[Pass] | None = None
        """Set when a step turns out to have no closed form: the steps before it, itself, and those after."""

    def program(self, inputs: list[Multivector]) -> Program | None:
        slots = {number: place for place, number in enumerate(self.inputs + self.numbers)}
        known = {number: Slot(place) for number, place in slots.items()}
        rules = [rule for number in self.numbers if (rule := self.steps[number].rule)]
        calls = [(BUILTINS.get(row, row), algebra, as_lists(filled(given, known))) for row, algebra, given in rules]
        program, failed = Program.of(inputs, calls, [slots[own] for own in self.outputs], self.dtype == np.float32)
        if program:
            self.programs = [program, *self.programs[:MOST_KEPT]]
        elif failed is not None:
            parts = self.numbers[:failed], self.numbers[failed : failed + 1], self.numbers[failed + 1 :]
            self.parts = [Pass(self.steps, own, self.users, self.dtype) for own in parts if own != self.numbers and own]
        return program

    def step_by_step(self, results: Any) -> None:
        for number in self.numbers:
            results[number] = perform(self.steps[number], results)

    def run(self, results: dict[int, Any]) -> None:
        if self.parts:
            for part in self.parts:
                part.run(results)
            return
        given, recorded = [results[own] for own in self.inputs], self.steps[self.numbers[0]].shape
        shape = np.broadcast_shapes(*map(np.shape, given))
        # A shape that depends on values, as after a mask, can differ from the others this time.
        is_alike = all(np.shape(results[own]) == shape for own in self.inputs if self.steps[own].shape == recorded)
        if self.parts is not None or not is_alike or 0 in shape:
            return self.step_by_step(results)
        inputs = [x for own in given if (x := _native.operand(own)) is not None]
        outcome = next(filter(None, (program.run(inputs) for program in self.programs)), None)
        if outcome is None:
            outcome = program.run(inputs) if (program := self.program(inputs)) else None
        if outcome is None:
            return self.run(results)
        for number, x in zip(self.outputs, outcome[0], strict=True):
            step = self.steps[number]
            results[number] = x if step.is_multivector else x["1"].astype(step.dtype, copy=False)
        if outcome[1]:
            self.mend(results, np.unravel_index(outcome[1], shape), shape)

    def mend(self, results: dict[int, Any], missed: Any, shape: tuple[int, ...]) -> None:
        """Works out the items that the closed forms could not take."""
        few = {own: results[own] for own in self.inputs}
        few |= {own: np.broadcast_to(x, shape)[missed] for own, x in few.items() if np.shape(x)}
        self.step_by_step(few)
        places, count = np.arange(np.prod(shape)).reshape(shape), int(np.prod(shape))
        places[missed] = count + np.arange(len(missed[0]))
        for number in self.outputs:
            whole = np.concatenate([results[number].reshape(-1), few[number]])[places]
            is_lost = self.steps[number].is_multivector and not isinstance(whole, Multivector)
            results[number] = few[number].algebra.scalar(whole) if is_lost else whole


def as_lists(x: Any) -> Any:
    return [as_lists(own) for own in x] if isinstance(x, list | tuple) else x


class Plan:
    """The order of the passes and of the steps that stay plain calls."""

    def __init__(self, steps: list[Step], result: Any) -> None:
        self.steps, self.result = steps, result
        users: list[set[int]] = [set() for _ in steps]
        for own in used(result):
            users[own].add(len(steps))
        kinds: list[Any] = []
        levels: list[int] = []
        groups: dict[Any, list[int]] = {}
        for number, step in enumerate(steps):
            operands = used([step.arguments, step.named, step.rule])
            for own in operands:
                users[own].add(number)
            kinds.append(kind := self.kind(step))
            levels.append(max((levels[own] + (kinds[own] != kind) for own in operands), default=0))
            if step.function:
                groups.setdefault((levels[-1], kind), []).append(number)
        ordered = sorted(groups.items(), key=lambda group: group[0][0])
        self.passes = [Pass(steps, numbers, users, kind and kind[1]) for (_, kind), numbers in ordered]
        waiting = set(used(result))
        self.spent: list[list[int]] = []
        for later in reversed(self.passes):
            self.spent.insert(0, [number for number in later.inputs if number not in waiting])
            waiting |= {*later.inputs, *(k for number in later.numbers for k in used(steps[number].named))}

    def kind(self, step: Step) -> Any:
        """The shape and precision of its pass; None if it is a plain call."""
        if not step.rule or not step.shape:
            return None
        operands = [self.steps[own] for own in used(step.rule)]
        if not all(len(own.shape) <= len(step.shape) for own in operands):
            return None
        dtypes = [own.dtype for own in operands if own.shape] if step.dtype == np.bool_ else [step.dtype]
        dtype = np.result_type(*dtypes)
        return (step.shape, dtype) if dtype in (np.float32, np.float64) else None

    def run(self, arguments: list[Any]) -> Any:
        results = dict(enumerate(arguments))
        for own, spent in zip(self.passes, self.spent, strict=True):
            (own.step_by_step if own.dtype is None else own.run)(results)
            for number in spent:
                del results[number]
        return filled(self.result, results)


def signature(given: Any) -> Any:
    """All that a recording depends on. Of the lengths of the axes, that is which are equal and which are 1."""
    lengths = {1: 0}

    def describe(x: Any) -> Any:
        if isinstance(x, list | tuple | dict):
            return type(x), *map(describe, x.items() if isinstance(x, dict) else x)
        if not isinstance(x, TRACED):
            return type(x), x
        axes = [lengths.setdefault(own, len(lengths)) for own in getattr(x, "shape", ())]
        return type(x), getattr(x, "dtype", None), getattr(x, "algebra", None), *axes

    return describe(given)


def fused(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    """Records a function on its first call with arrays, and from then on runs its steps in one pass.

    The results are those of the function itself. It must depend only on its arguments: what it reads from outside
    is read once. It cannot branch on an array; use `numpy.where`. Floats can change from call to call, while
    other whole numbers, strings, algebras or precisions are recorded anew.
    """
    plans: dict[Any, Plan | None] = {}

    def warn(cause: str) -> None:
        name = getattr(function, "__name__", "the function")
        warnings.warn(f"`{name}` runs step by step, as {cause}", RuntimeWarning, stacklevel=3)

    @functools.wraps(function)
    def wrapper(*arguments: Parameters.args, **named: Parameters.kwargs) -> Any:
        given = leaves([arguments, named])
        if any(isinstance(x, Traced) for x in given) or not any(isinstance(x, ARRAYS) and x.shape for x in given):
            return function(*arguments, **named)
        if foreign := [x for x in given if not isinstance(x, TRACED + UNCHANGING)]:
            warn(f"an argument is a `{type(foreign[0]).__name__}`, which can change unseen")
            return function(*arguments, **named)
        key = signature([arguments, named])
        if key in plans:
            if (plan := plans[key]) is None:
                return function(*arguments, **named)
            try:
                return plan.run([x for x in given if isinstance(x, TRACED)])
            except Exception:
                # The function takes another way this time, or has an error of its own to raise.
                pass
        tapes.append(tape := Tape())
        try:
            traced = mapped(lambda x: tape.add(Step(None), x) if isinstance(x, TRACED) else x, [arguments, named])
            result = function(*traced[0], **traced[1])
            places = tape.places(result)
        finally:
            tapes.remove(tape)
        is_opaque = not all(isinstance(x, (Traced, *TRACED, *UNCHANGING)) for x in leaves(result))
        if gap := "its result is no array, tuple, list or dict" if is_opaque else tape.gap:
            warn(gap)
        if len(plans) >= MOST_KEPT:
            plans.clear()
        plans[key] = None if gap else Plan(tape.steps, places)
        return function(*arguments, **named) if is_opaque else values(result)

    return wrapper

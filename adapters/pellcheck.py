"""The library's side of pellcheck's line protocol, for Python 3.8 and later.

    from flint import __version__, fmpz
    from pellcheck import operators, serve

    serve(f"python-flint {__version__}", fmpz, operators(fmpz))

A call is named `operation` or `operation@form`. Values arrive as the library's type, counts as
int, and the rest as str, bytes or float. It returns one of these, a tuple, or None for `none`.
With a `modulus`, the exponent of `bigpow` is an int too.
"""

from __future__ import annotations

import itertools
import json
import operator
import re
import struct
import sys
import time
from dataclasses import dataclass
from typing import Any, Callable, Collection, Dict, Iterator, Mapping, NamedTuple
from urllib.parse import quote, unquote

__all__ = ["Adapter", "Operations", "only", "operators", "serve"]

Call = Callable[..., Any]
Operations = Dict[str, Call]

# A letter for each operand: value, number, text, spec of a format, bytes or float.
_OPERANDS = {
    name: letters
    for letters, names in {
        "v": "sqr neg abs wneg not bits ctz cto popcount sqrt sqrtrem isprime inv"
        " todec tobytes toubytes tof64 tof32",
        "vv": "add sub mul cmp wadd wsub wmul mulwide div rem divrem divfloor divceil diveuclid"
        " divexact and or xor bigpow negmod invmod sqrtmod jacobi gcd lcm xgcd ilog",
        "vvv": "addmod submod mulmod powmod",
        "vn": "shl shr shrx wshl rotl rotr pow wpow root oddroot bit lowbits toradix",
        "vnn": "setbit narrow",
        "vs": "format",
        "t": "fromdec",
        "tn": "fromradix",
        "b": "frombytes fromubytes reduce",
        "f": "fromf64",
    }.items()
    for name in names.split()
}

# So many calls are timed together.
_BATCH = 256

# What Python raises where a type does not have an operation.
_LACKING = (TypeError, AttributeError)


class _Declined(BaseException):
    """No `except Exception` in an adapter catches it."""


def only(condition: object) -> None:
    """Answers the present request with `unsupported` unless the condition holds."""
    if not condition:
        raise _Declined


def _text(word: str) -> str:
    return unquote(word[1:]) if word.startswith("=") else word


_READERS: Operations = {
    "n": lambda word: int(word, 16),
    "t": _text,
    "s": _text,
    "b": bytes.fromhex,
    "f": lambda word: struct.unpack(">d", bytes.fromhex(word))[0],
}


def _exists(call: Call, letters: str, types: Collection[Call]) -> bool:
    """Tries a call on small operands, with the values made by `types`."""
    others = {"n": 2, "t": "1", "s": "d", "b": b"\1", "f": 1.0}
    try:
        values = [make(number) for make, number in zip(types, (6, 3, 7))]
        call(*values, *(others[letter] for letter in letters[len(values) :]))
    except _LACKING:
        return False
    except (Exception, _Declined):
        pass  # Any other failure is for the tester to judge.
    return True


def operators(kind: Call) -> Operations:
    """The calls that Python's operators and built-in functions make, as far as `kind` has them.

    They must mean what they do for int. `kind` makes a value from an int.
    """
    table: Operations = {
        "add": operator.add,
        "add@in-place": operator.iadd,
        "sub": operator.sub,
        "sub@in-place": operator.isub,
        "mul": operator.mul,
        "mul@in-place": operator.imul,
        "sqr": lambda a: a * a,
        "neg": operator.neg,
        "abs": abs,
        "cmp": lambda a, b: (a > b) - (a < b),
        "cmp@equal": lambda a, b: 0 if a == b else -1 if a <= b else 1,
        "divfloor": divmod,
        "divfloor@apart": lambda a, b: (a // b, a % b),
        "shl": operator.lshift,
        "shr": operator.rshift,
        "and": operator.and_,
        "or": operator.or_,
        "xor": operator.xor,
        "not": operator.invert,
        "bits": lambda a: a.bit_length(),
        "pow": pow,
        "bigpow": pow,
        "powmod": pow,
        "todec": str,
        "fromdec": kind,
        "format": format,
        "tof64": float,
        "fromf64": kind,
    }
    return {
        name: call
        for name, call in table.items()
        for letters in [_OPERANDS[name.partition("@")[0]]]
        if _exists(call, letters, [kind] * letters.count("v"))
    }


class _Form(NamedTuple):
    call: Call
    # The name that the adapter gave it.
    origin: str
    # As in _OPERANDS, with `i` for a value that is passed as an int.
    letters: str


class _Held(NamedTuple):
    """An object of the library's type, with the digits that it stood for when last seen."""

    value: Any
    digits: str


def _attempt(action: Call, *operands: Any) -> Any:
    try:
        return action(*operands)
    except (Exception, _Declined):
        return None


def _canonical(digits: object) -> str:
    return re.sub("^(-?)0+(?=.)", r"\1", str(digits).lower())


def _brief(digits: str) -> str:
    return ascii(digits[:40])[1:-1] + "..." * (len(digits) > 40)


@dataclass
class Adapter:
    """Answers requests for one type. The fields from `bits` on are the keys of `describe`."""

    # With the version.
    name: str
    kind: type
    operations: Mapping[str, Call]
    # From and to hexadecimal. By default they go by way of int.
    read: Callable[[str], Any] | None = None
    write: Callable[[Any], str] | None = None
    # Whether to add the forms in which some of the values are an int.
    mixed: bool = True
    # The calls that may change their operands. If None, a call may change an operand that it
    # returns, and a form with `in-place` in its name may change any.
    in_place: Collection[str] | None = None
    bits: int | None = None
    signed: bool = True
    max_bits: int | None = None
    limb: str | None = None
    refuses: Collection[str] | None = None
    checked: Collection[str] | None = None
    rounding: str | None = None
    rounding_f32: str | None = None
    modulus: int | None = None
    least_bezout: bool | None = None
    source: str | None = None

    def __post_init__(self) -> None:
        self._read = self.read or (lambda digits: self.kind(int(digits, 16)))
        self._write = self.write or (lambda value: f"{int(value):x}")
        self._forms: dict[str, _Form] = {}
        # An exponent is no residue.
        letters = _OPERANDS if self.modulus is None else {**_OPERANDS, "bigpow": "vn"}
        for name, call in self.operations.items():
            # The tester warns of an operation that it does not know.
            form = _Form(call, name, letters.get(name.partition("@")[0], "vvv"))
            self._forms[name] = form
            if self.mixed and self.kind is not int:
                self._forms.update(self._mixed_forms(form))
        self._relations = self._find_relations()
        self._previous: list[_Held | None] = []

    def _mixed_forms(self, form: _Form) -> Iterator[tuple[str, _Form]]:
        count = form.letters.count("v")
        makers: Operations = {"i": int, "v": lambda number: self._read(f"{number:x}")}
        # A compiled method may take anything for `self`, and then read it as its own type.
        is_method = getattr(self.kind, getattr(form.call, "__name__", ""), None) is form.call
        for mix in map("".join, itertools.product("vi", repeat=count)):
            is_proper = "i" in mix and (mix[0] == "v" if is_method else "v" in mix)
            if is_proper and self._takes(form, [makers[letter] for letter in mix]):
                types = "-".join("int" if letter == "i" else "own" for letter in mix)
                name = form.origin + ("." if "@" in form.origin else "@") + types
                yield name, form._replace(letters=mix + form.letters[count:])

    def _takes(self, form: _Form, types: list[Call]) -> bool:
        if self.modulus is None:
            return _exists(form.call, form.letters, types)
        # A field owes nothing to an int that it refuses, or leaves to int's own arithmetic.
        return self._is_own(_attempt(lambda: form.call(*(make(1) for make in types))))

    def _find_relations(self) -> dict[str, Call]:
        """What must hold between a result and a copy of it, by the fault if it does not."""
        relations: dict[str, Call] = {}
        # What comes from `object` goes by identity.
        defined = {name for base in self.kind.__mro__[:-1] for name in vars(base)}
        if "__eq__" in defined:
            relations["unnormalised the result is not equal to"] = operator.eq
        cmp = self.operations.get("cmp")
        if cmp and not self._may_change("cmp", is_returned=False):
            relations["inconsistent the result does not compare equal to"] = (
                lambda a, b: int(cmp(a, b)) == 0
            )
        if "__hash__" in defined:
            relations["inconsistent the result does not hash like"] = lambda a, b: hash(a) == hash(
                b
            )
        return {
            fault: holds
            for fault, holds in relations.items()
            if _attempt(self._holds_for_copies, holds, "1")
        }

    def describe(self) -> dict[str, Any]:
        forms: dict[str, list[str]] = {}
        for name, _, form in (call.partition("@") for call in self._forms):
            forms.setdefault(name, []).extend([form] if form else [])
        description = {
            "bits": self.bits,
            "signed": self.signed,
            "max_bits": self.max_bits,
            "limb": self.limb,
            "operations": list(forms),
            "forms": {name: names for name, names in forms.items() if names},
            "refuses": None if self.refuses is None else list(self.refuses),
            "checked": None if self.checked is None else list(self.checked),
            "rounding": self.rounding,
            "rounding_f32": self.rounding_f32,
            "modulus": None if self.modulus is None else f"{self.modulus:x}",
            "least_bezout": self.least_bezout,
            "source": self.source,
            "times": True,
        }
        return {key: value for key, value in description.items() if value is not None}

    def answer(self, request: str) -> str:
        """The line for one request. An exception becomes an `error` line."""
        name, *words = request.split() or [""]
        previous, self._previous = self._previous, []
        if name == "hello":
            return f"{self.name} pellcheck/3"
        if name == "describe":
            return json.dumps(self.describe())
        if name == "time":
            return _attempt(self._time, *words) or "unsupported"
        form = self._forms.get(name)
        if not form:
            return "unsupported"
        operation = name.partition("@")[0]
        operands: list[_Held] = []
        results: list[_Held | None] = []
        try:
            returned = form.call(*self._arguments(form, words, previous, operands))
            parts = returned if type(returned) in (tuple, list) else [returned]
            shown = [self._show(operation, part) for part in parts]
            line = " ".join(shown)
            # A wide product may lie outside the type's range.
            if operation != "mulwide":
                results = [
                    _Held(part, digits) if self._is_own(part) else None
                    for part, digits in zip(parts, shown)
                ]
        except _Declined:
            return "unsupported"
        except Exception as error:
            if "i" in form.letters and isinstance(error, _LACKING):
                return "unsupported"
            line = "error " + ascii(error).replace("\n", " ")
        # An int cannot change, and has one form.
        if self.kind is not int:
            for fault in self._faults(form, operands, [held for held in results if held]):
                return f"fault {fault}"
        self._previous = results
        return line

    def _time(self, digits: str, name: str, *words: str) -> str:
        """A first call shows whether the operands last. If not, each call gets new ones."""
        form, count, total = self._forms[name], int(digits, 16), 0
        operands: list[_Held] = []
        call, first = form.call, tuple(self._arguments(form, list(words), [], operands))
        returned = call(*first)
        parts = returned if type(returned) in (tuple, list) else [returned]
        do_last = not any(
            self._may_change(form.origin, any(value is part for part in parts))
            or _canonical(self._write(value)) != _canonical(word)
            for value, word in operands
        )
        for done in range(0, count, _BATCH):
            batch = [
                first if do_last else tuple(self._arguments(form, list(words), [], []))
                for _ in range(min(_BATCH, count - done))
            ]
            began = time.perf_counter_ns()
            for arguments in batch:
                call(*arguments)
            total += time.perf_counter_ns() - began
        return f"{total:x}"

    def _arguments(
        self, form: _Form, words: list[str], previous: list[_Held | None], operands: list[_Held]
    ) -> Iterator[Any]:
        """Adds those of the library's type to `operands`."""
        for letter, word in zip(form.letters, words):
            if letter in _READERS:
                yield _READERS[letter](word)
                continue
            held = None
            if word.startswith("$"):
                held = dict(enumerate(previous, 1)).get(int(word[1:]))
                only(held)
            if letter == "i":
                yield int(held.digits if held else word, 16)
            else:
                operands.append(held or _Held(self._read(word), word))
                yield operands[-1].value

    def _is_own(self, part: object) -> bool:
        return isinstance(part, self.kind) and not isinstance(part, bool)

    def _show(self, operation: str, part: Any) -> str:
        if part is None:
            return "none"
        if self._is_own(part):
            return self._write(part)
        if isinstance(part, str):
            return "=" + quote(part, safe="") if operation == "format" else part
        if isinstance(part, (bytes, bytearray)):
            return part.hex()
        if isinstance(part, float):
            return struct.pack(">f" if operation == "tof32" else ">d", part).hex()
        return f"{operator.index(part):x}"

    def _may_change(self, name: str, is_returned: bool) -> bool:
        if self.in_place is None:
            return is_returned or "in-place" in name
        return name in self.in_place

    def _reprinted(self, digits: str) -> str:
        return self._write(self._read(digits))

    def _holds_for_copies(self, holds: Call, digits: str) -> bool:
        is_read_rightly = _canonical(self._reprinted(digits)) == _canonical(digits)
        return is_read_rightly and bool(holds(self._read(digits), self._read(digits)))

    def _faults(self, form: _Form, operands: list[_Held], results: list[_Held]) -> Iterator[str]:
        for value, digits in operands:
            if self._may_change(form.origin, any(value is result.value for result in results)):
                continue
            now = _attempt(self._write, value)
            if now == digits or _canonical(now) == _canonical(digits):
                continue
            # A fault in reading or printing shows in a copy that no call has touched, too.
            if now != _attempt(self._reprinted, digits):
                yield f"changed the operand {_brief(digits)} is now {_brief(now or 'unprintable')}"
        for value, digits in results:
            # An empty line would pass for a slip of the adapter.
            if not digits:
                yield "unnormalised the result prints as nothing"
            # The tester itself reports other digits that are no number.
            is_number = re.fullmatch("(?!-0+$)-?[0-9a-fA-F]+", digits)
            copy = _attempt(self._read, digits) if is_number else None
            if copy is None:
                continue
            for fault, holds in self._relations.items():
                if _attempt(holds, value, copy) and _attempt(holds, copy, value):
                    continue
                if _attempt(self._holds_for_copies, holds, digits):
                    yield f"{fault} a fresh copy of {_brief(digits)}"


def serve(name: str, kind: type, operations: Mapping[str, Call], **options: Any) -> None:
    """Answers requests until standard input ends. The options are the fields of `Adapter`."""
    # By default Python refuses to convert more than 4,300 decimal digits.
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    options.setdefault("source", getattr(sys.modules["__main__"], "__file__", None))
    adapter = Adapter(name, kind, operations, **options)
    for request in sys.stdin:
        sys.stdout.write(adapter.answer(request) + "\n")
        sys.stdout.flush()

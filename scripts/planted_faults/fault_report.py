"""Prints the results as Markdown."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from planting import Crate, Fault
from sides import NOTICED


@dataclass(frozen=True)
class Result:
    crate: Crate
    suite: dict[Fault, str]
    # Empty unless the faults are in fields.
    uniform: dict[Fault, str]
    # May hold only the first of the faults.
    stress: dict[Fault, str]
    unreached_by_stress: set[Fault]
    # How many of the results of `stress` are those of an earlier tester.
    carried_over: int


def noticed(outcomes: dict[Fault, str]) -> set[Fault]:
    return {fault for fault, outcome in outcomes.items() if outcome in NOTICED}


def in_order(faults: Iterable[Fault]) -> list[Fault]:
    return sorted(faults, key=lambda fault: (fault.file, fault.line, fault.number))


def print_list(title: str, lines: list[str]) -> None:
    if lines:
        print(f"\n## {title}\n", *(f"- {line}" for line in lines), sep="\n")


def print_faults(title: str, result: Result, faults: set[Fault]) -> None:
    lines = [
        f"{fault.file}:{fault.line}, `{fault.function}`: {fault.change} "
        f"({result.crate.name}:{fault.number}; stress: {result.stress[fault]})"
        for fault in in_order(faults)
    ]
    print_list(f"{result.crate.name}: {title}", lines)


def print_unreached(result: Result) -> None:
    faults = in_order(noticed(result.suite) & result.unreached_by_stress)
    counts = Counter(f"{fault.file}, `{fault.function}`" for fault in faults)
    title = f"{result.crate.name}: {len(faults)} that the suite notices and stress never reaches"
    print_list(title, [f"{function}: {count}" for function, count in counts.items()])


def print_report(results: list[Result], neither: bool, unreached: bool) -> None:
    print("| Crate | Planted | Noticed by any | By `stress` | By its own suite | ", end="")
    print("By uniform cases | `stress` as a share of any |\n|---|--:|--:|--:|--:|--:|--:|")
    for result in results:
        stress, suite = noticed(result.stress), noticed(result.suite) & result.stress.keys()
        uniform = noticed(result.uniform) & result.stress.keys()
        either = len(stress | suite | uniform)
        share = f"{len(stress) / either:.1%}" if either else "-"
        counts = (either, len(stress), len(suite), len(uniform) if result.uniform else "-")
        cells = (result.crate.name, len(result.stress), *counts, share)
        print("| " + " | ".join(map(str, cells)) + " |")
    for result in results:
        name, suite, tried = result.crate.name, noticed(result.suite), set(result.stress)
        if len(tried) < len(result.suite):
            print(f"\n{name}: only a part. Of all {len(result.suite)}, its suite notices ", end="")
            print(f"{len(suite)}.")
        if result.carried_over:
            print(f"\n{name}: {result.carried_over} results are those of an earlier tester.")
        missed = tried - noticed(result.stress)
        others = suite | noticed(result.uniform)
        print_faults("missed only by stress", result, missed & others)
        if neither:
            print_faults("noticed by neither", result, missed - others)
        if unreached:
            print_unreached(result)

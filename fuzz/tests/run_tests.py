"""Runs the tests in this folder several at a time, since they mostly wait for a clock.

Arguments choose the tests whose names contain one of them.
"""

from __future__ import annotations

import sys
import unittest
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from mock_project import build_mock


def cases_in(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for entry in suite:
        yield from cases_in(entry) if isinstance(entry, unittest.TestSuite) else [entry]


def passes(case: unittest.TestCase) -> bool:
    result = unittest.TestResult()
    case.run(result)
    for failed, trace in result.errors + result.failures:
        print(f"FAILED {failed}\n{trace}")
    return result.wasSuccessful()


def main() -> int:
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{word}*" for word in sys.argv[1:]] or None
    cases = list(cases_in(loader.discover(str(Path(__file__).parent))))
    build_mock()
    with ThreadPoolExecutor(4) as pool:
        passed = sum(pool.map(passes, cases))
    print(f"{passed} passed, {len(cases) - passed} failed")
    return 0 if cases and passed == len(cases) else 1


if __name__ == "__main__":
    sys.exit(main())

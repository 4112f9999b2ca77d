"""Certificates at the limits and past them."""

import sys
from collections.abc import Iterator
from itertools import count

sys.set_int_max_str_digits(0)

HEAD = "format: pellcheck/1\nd: 2\nclaim: does-not-divide\nunit:\n- {a: 1, b: 1, e: 1}\n"


def prime_factors(n: int) -> list[int]:
    primes = []
    for p in count(2):
        if p * p > n:
            break
        if n % p == 0:
            primes.append(p)
        while n % p == 0:
            n //= p
    return primes + [n] * (n > 1)


def with_rows(rows: int) -> str:
    """Pairs of rows that cancel."""

    def pair(i: int) -> Iterator[str]:
        a = 3 + i % 2000
        for e in (10**6 + i, -(10**6) - i):
            yield f"- {{a: {a}, b: 1, e: {e}, primes: {prime_factors(a * a - 2)}}}\n"

    return HEAD + "".join(row for i in range(rows // 2) for row in pair(i))


def with_coefficients(digits: int) -> str:
    """An even power of 1 + √2, whose coefficients are the worst case for a gcd."""
    a, b, bound = 1, 0, 10 ** (digits - 1)
    while b < bound:
        a, b = 3 * a + 4 * b, 2 * a + 3 * b
    return HEAD + f"- {{a: {a}, b: {b}, e: 1}}\n"


def with_prime(digits: int) -> str:
    """A prime k·2^m + 1 with k < 2^m, by Proth's test."""
    m = digits * 10 // 3 - 10
    candidates = (k * 2**m + 1 for k in count(10 ** (digits - 1) // 2**m + 1))
    n = next(n for n in candidates if pow(3, n // 2, n) == n - 1)
    return HEAD + f"primes: [{{n: {n}, base: 3, factors: {[2] * m}}}]\n"


def within_the_limits() -> dict[str, str]:
    return {
        "5,000 rows": with_rows(5_000),
        "50,000 rows": with_rows(50_000),
        "16 MB, mostly comments": with_rows(5_000) + f"# {'x' * 97}\n" * 160_000,
        "50,000-digit coefficients": with_coefficients(50_000),
        "1,000 exponents of 1,000 digits": HEAD + f"- {{a: 1, b: 1, e: {'8' * 1000}}}\n" * 1000,
        "a 200-digit prime": with_prime(200),
    }


def past_the_limits() -> dict[str, str]:
    large = "9" * 200
    aliases = "".join(f"k{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n" for i in range(1, 60))
    return {
        "100,001 rows": with_rows(100_000),
        "a million-digit coefficient": HEAD + f"- {{a: {'7' * 10**6}, b: 1, e: 1}}\n",
        "8 million list items": HEAD + f"d-factors: [{'2,' * 8_000_000}2]\n",
        "160,000 `[`": "[" * 160_000,
        "aliases that double 60 times": f"k0: &a0 [1]\n{aliases}",
        "a million powers modulo 200 digits": HEAD
        + f"- {{a: 1, b: 1, e: {large}}}\n" * 1000
        + "not-a-power:\n"
        + f"- {{p: 2, by: residue, prime: {large}, root: 1}}\n" * 1000,
    }

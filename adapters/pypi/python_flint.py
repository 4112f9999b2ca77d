"""python-flint's fmpz, from release 0.4.4 on, as an outside program."""

from flint import __version__, fmpz
from pellcheck import Operations, operators, serve

METHODS: Operations = {
    "gcd": fmpz.gcd,
    "lcm": fmpz.lcm,
    "sqrt": fmpz.isqrt,
    "sqrtrem": fmpz.sqrtrem,
    "root": fmpz.root,
    "jacobi": fmpz.jacobi,
    "isprime": fmpz.is_probable_prime,
    "toradix": fmpz.str,
}

serve(f"python-flint {__version__}", fmpz, {**operators(fmpz), **METHODS}, in_place=[])

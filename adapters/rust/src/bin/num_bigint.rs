//! num-bigint, from release 0.2.3 on, as an outside program.
//!
//! The protocol has no call forms. With the argument `--assign-isize`, `add` and `sub` use
//! `+=` and `-=` with an `isize` whenever the second operand is one.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Num, Pow, ToPrimitive};
use pellcheck_adapters::{Request, hex, serve};

/// Stands in for `modinv` in the releases that lack it; an inherent method takes precedence.
#[allow(dead_code)]
trait NoInverse {
    fn modinv(&self, _modulus: &BigInt) -> Lacking {
        Lacking
    }
}
impl NoInverse for BigInt {}
struct Lacking;

trait InverseAnswer {
    fn line(self) -> Option<String>;
}

impl InverseAnswer for Lacking {
    fn line(self) -> Option<String> {
        None
    }
}

impl InverseAnswer for Option<BigInt> {
    fn line(self) -> Option<String> {
        Some(self.map_or("none".into(), |inverse| hex([inverse])))
    }
}

fn answer(request: &Request, assign_isize: bool) -> Option<String> {
    let int = |i: usize| BigInt::from_str_radix(request.operands[i], 16).expect("hexadecimal");
    let small = || int(1).to_isize().filter(|_| assign_isize);
    Some(match request.name {
        name @ ("add" | "sub") if assign_isize && small().is_some() => {
            let mut a = int(0);
            match name {
                "add" => a += small()?,
                _ => a -= small()?,
            }
            hex([a])
        }
        "add" => hex([int(0) + int(1)]),
        "sub" => hex([int(0) - int(1)]),
        "mul" => hex([int(0) * int(1)]),
        "sqr" => hex([int(0)].map(|a| &a * &a)),
        "cmp" => (int(0).cmp(&int(1)) as i8).to_string(),
        "divrem" => hex(int(0).div_rem(&int(1)).into()),
        "divfloor" => hex(int(0).div_mod_floor(&int(1)).into()),
        "shl" => hex([int(0) << request.count::<usize>()]),
        "shr" => hex([int(0) >> request.count::<usize>()]),
        "and" => hex([int(0) & int(1)]),
        "or" => hex([int(0) | int(1)]),
        "xor" => hex([int(0) ^ int(1)]),
        "bits" => hex([int(0).bits()]),
        "pow" => hex([Pow::pow(&int(0), request.count::<u32>())]),
        "mulmod" => hex([(int(0) * int(1)).mod_floor(&int(2))]),
        "powmod" => hex([int(0).modpow(&int(1), &int(2))]),
        "invmod" => int(0).modinv(&int(1)).line()?,
        "gcd" => hex([int(0).gcd(&int(1))]),
        "lcm" => hex([int(0).lcm(&int(1))]),
        "xgcd" => {
            let found = int(0).extended_gcd(&int(1));
            hex([found.gcd, found.x, found.y])
        }
        "sqrtrem" => {
            let root = int(0).sqrt();
            hex([root.clone(), int(0) - &root * &root])
        }
        "root" => hex([int(0).nth_root(request.count())]),
        "todec" => int(0).to_string(),
        "fromdec" => hex([request.operands[0].parse::<BigInt>().expect("decimal")]),
        _ => return None,
    })
}

fn main() -> std::io::Result<()> {
    let assign_isize = std::env::args().any(|word| word == "--assign-isize");
    serve("num-bigint", |request| answer(request, assign_isize))
}

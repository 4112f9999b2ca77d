//! dashu-int, from release 0.4 on, as an outside program.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, DivRem, ExtendedGcd, Gcd, SquareRootRem, UnsignedAbs};
use dashu_int::{IBig, UBig};
use num_integer::Integer;
use pellcheck_adapters::{Request, hex, serve};

fn answer(request: &Request) -> Option<String> {
    let int = |i: usize| IBig::from_str_radix(request.operands[i], 16).expect("hexadecimal");
    let natural = |i: usize| -> UBig { int(i).unsigned_abs() };
    Some(match request.name {
        // dashu documents a panic for these.
        "gcd" | "xgcd" if request.operands == ["0", "0"] => return None,
        "add" => hex([int(0) + int(1)]),
        "sub" => hex([int(0) - int(1)]),
        "mul" => hex([int(0) * int(1)]),
        "sqr" => hex([int(0).sqr()]),
        "cmp" => (int(0).cmp(&int(1)) as i8).to_string(),
        "divrem" => hex(DivRem::div_rem(int(0), int(1)).into()),
        "divfloor" => hex([int(0).div_floor(&int(1)), int(0).mod_floor(&int(1))]),
        "shl" => hex([int(0) << request.count::<usize>()]),
        "shr" => hex([int(0) >> request.count::<usize>()]),
        "and" => hex([int(0) & int(1)]),
        "or" => hex([int(0) | int(1)]),
        "xor" => hex([int(0) ^ int(1)]),
        "bits" => hex([natural(0).bit_len()]),
        "pow" => hex([int(0).pow(request.count())]),
        "mulmod" => {
            let ring = ConstDivisor::new(natural(2));
            hex([(ring.reduce(int(0)) * ring.reduce(int(1))).residue()])
        }
        "powmod" => {
            let ring = ConstDivisor::new(natural(2));
            hex([ring.reduce(int(0)).pow(&natural(1)).residue()])
        }
        "invmod" => {
            let ring = ConstDivisor::new(natural(1));
            let inverse = ring.reduce(int(0)).inv();
            inverse.map_or("none".into(), |inverse| hex([inverse.residue()]))
        }
        "gcd" => hex([Gcd::gcd(int(0), int(1))]),
        "lcm" => hex([int(0).lcm(&int(1))]),
        "xgcd" => {
            let (g, x, y) = int(0).gcd_ext(int(1));
            hex([g.into(), x, y])
        }
        "sqrtrem" => hex(natural(0).sqrt_rem().into()),
        "root" => hex([natural(0).nth_root(request.count())]),
        "todec" => int(0).to_string(),
        "fromdec" => hex([request.operands[0].parse::<IBig>().expect("decimal")]),
        _ => return None,
    })
}

fn main() -> std::io::Result<()> {
    serve("dashu-int", answer)
}

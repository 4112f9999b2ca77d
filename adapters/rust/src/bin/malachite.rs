//! malachite as an outside program.

use malachite_base::num::arithmetic::traits::{
    DivMod, DivRem, ExtendedGcd, FloorRoot, Gcd, Lcm, Mod, ModInverse, ModMul, ModPow, Pow,
    SqrtRem, Square, UnsignedAbs,
};
use malachite_base::num::conversion::traits::FromStringBase;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;
use pellcheck_adapters::{Request, hex, serve};

fn answer(request: &Request) -> Option<String> {
    let int = |i: usize| Integer::from_string_base(16, request.operands[i]).expect("hexadecimal");
    let natural = |i: usize| int(i).unsigned_abs();
    // malachite's modular routines take reduced operands only.
    let reduced = |i: usize, modulus: usize| int(i).mod_op(int(modulus)).unsigned_abs();
    Some(match request.name {
        // malachite documents a panic for this.
        "invmod" if reduced(0, 1) == 0u8 => return None,
        "add" => hex([int(0) + int(1)]),
        "sub" => hex([int(0) - int(1)]),
        "mul" => hex([int(0) * int(1)]),
        "sqr" => hex([int(0).square()]),
        "cmp" => (int(0).cmp(&int(1)) as i8).to_string(),
        "divrem" => hex(int(0).div_rem(int(1)).into()),
        "divfloor" => hex(int(0).div_mod(int(1)).into()),
        "shl" => hex([int(0) << request.count::<u64>()]),
        "shr" => hex([int(0) >> request.count::<u64>()]),
        "and" => hex([int(0) & int(1)]),
        "or" => hex([int(0) | int(1)]),
        "xor" => hex([int(0) ^ int(1)]),
        "bits" => hex([int(0).significant_bits()]),
        "pow" => hex([int(0).pow(request.count())]),
        "mulmod" => hex([reduced(0, 2).mod_mul(reduced(1, 2), natural(2))]),
        "powmod" => hex([reduced(0, 2).mod_pow(natural(1), natural(2))]),
        "invmod" => {
            let inverse = reduced(0, 1).mod_inverse(natural(1));
            inverse.map_or("none".into(), |inverse| hex([inverse]))
        }
        "gcd" => hex([natural(0).gcd(natural(1))]),
        "lcm" => hex([natural(0).lcm(natural(1))]),
        "xgcd" => {
            let (g, x, y) = int(0).extended_gcd(int(1));
            hex([g.into(), x, y])
        }
        "sqrtrem" => hex(natural(0).sqrt_rem().into()),
        "root" => hex([natural(0).floor_root(request.count())]),
        "todec" => int(0).to_string(),
        "fromdec" => hex([request.operands[0].parse::<Integer>().expect("decimal")]),
        _ => return None,
    })
}

fn main() -> std::io::Result<()> {
    serve("malachite-nz", answer)
}

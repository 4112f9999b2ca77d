//! The operations under test, by their names in the line protocol.

use std::fmt;
use std::str::FromStr;

macro_rules! operations {
    ($($variant:ident $name:literal $operands:literal $meaning:literal,)*) => {
        /// An operation of the stress test. It is displayed and parsed by its name in `--ops`.
        ///
        /// ```
        /// use pellcheck::Operation;
        ///
        /// assert_eq!("divrem".parse(), Ok(Operation::DivRem));
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Operation {
            $(#[doc = concat!("`", $name, " ", $operands, "`: ", $meaning, ".")] $variant,)*
        }

        impl Operation {
            pub(crate) const ALL: &[Operation] = &[$(Operation::$variant),*];

            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Operation::$variant => $name,)*
                }
            }

            pub(crate) fn operand_names(self) -> impl Iterator<Item = &'static str> {
                match self {
                    $(Operation::$variant => $operands.split(' '),)*
                }
            }
        }
    };
}

operations! {
    Add "add" "a b" "a + b",
    Sub "sub" "a b" "a − b",
    Mul "mul" "a b" "a · b",
    Sqr "sqr" "a" "a²",
    Cmp "cmp" "a b" "how a compares with b",
    DivRem "divrem" "a b" "(q, r) with q rounded toward zero, for b ≠ 0",
    DivFloor "divfloor" "a b" "(q, r) with q rounded down, for b ≠ 0",
    Shl "shl" "a n" "a · 2ⁿ, for n ≥ 0",
    Shr "shr" "a n" "⌊a / 2ⁿ⌋, for n ≥ 0",
    And "and" "a b" "bitwise and, in two's complement",
    Or "or" "a b" "bitwise or, in two's complement",
    Xor "xor" "a b" "bitwise exclusive or, in two's complement",
    Bits "bits" "a" "the bit length of |a|",
    Pow "pow" "a n" "aⁿ, for n ≥ 0, with 0⁰ = 1",
    MulMod "mulmod" "a b m" "a · b in [0, m), for m ≥ 1",
    PowMod "powmod" "a e m" "aᵉ in [0, m), for e ≥ 0 and m ≥ 1",
    InvMod "invmod" "a m" "the inverse of a in [0, m) if there is one, for m ≥ 1",
    Gcd "gcd" "a b" "the greatest common divisor, with gcd(0, 0) = 0",
    Lcm "lcm" "a b" "the least common multiple, never negative",
    Xgcd "xgcd" "a b" "(g, x, y) with a·x + b·y = g = gcd(a, b)",
    SqrtRem "sqrtrem" "a" "(s, r) with s = ⌊√a⌋ and r = a − s², for a ≥ 0",
    Root "root" "a n" "the n-th root rounded down, for a ≥ 0 and n ≥ 1",
    ToDec "todec" "a" "a as decimal text",
    FromDec "fromdec" "text" "the number that the decimal text denotes",
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Operation {
    /// A message that lists the names.
    type Err = String;

    fn from_str(name: &str) -> Result<Operation, String> {
        let all = Operation::ALL.iter().copied();
        let found = all.clone().find(|operation| operation.name() == name);
        found.ok_or_else(|| {
            let names: Vec<&str> = all.map(Operation::name).collect();
            format!("no such operation; the names are {}", names.join(", "))
        })
    }
}

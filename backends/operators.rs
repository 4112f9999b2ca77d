//! The call forms of Rust's operators, which the three built-in libraries share.
//!
//! The macros expect `Int` to name the library's signed integer. `Int::from` completes rug's
//! lazy results and widens ibig's machine-sized ones.

/// Borrowed, owned, mixed and assigning forms, and one object on both sides.
macro_rules! big_forms {
    ($($operation:ident $op:tt $assign:tt),*) => {
        [$($crate::calls![Int;
            $operation(a, b) => Int::from(&a $op &b),
            $operation(a, b) => a $op b,
            $operation(a, b) => a $op &b,
            $operation(a, b) => &a $op b,
            $operation(a, b) => { a $assign &b; a },
            $operation(a, b) => { a $assign b; a },
            $operation(a, b) if a == b => Int::from(&a $op &a),
        ]),*].into_iter().flatten()
    };
}

/// The forms of `$forms` for every machine integer type.
macro_rules! each_machine_type {
    ($forms:ident $arguments:tt) => {
        $crate::backends::operators::each_machine_type!(
            $forms $arguments u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize
        )
    };
    ($forms:ident $arguments:tt $($type:ident)+) => {
        [$($forms!($type $arguments)),+].into_iter().flatten()
    };
}

/// A machine integer on either side of an operator.
macro_rules! machine_forms {
    ($type:ident ($($operation:ident $op:tt $assign:tt),*)) => {
        $crate::calls![Int; $(
            $operation(a, b: $type) => Int::from(a $op b),
            $operation(a, b: $type) => Int::from(&a $op b),
            $operation(a, b: $type) => { a $assign b; a },
            $operation(a: $type, b) => Int::from(a $op b),
            $operation(a: $type, b) => Int::from(a $op &b),
        )*]
    };
}

macro_rules! machine_division_forms {
    ($type:ident ()) => {
        $crate::calls![Int;
            DivRem(a, b: $type) => (Int::from(&a / b), Int::from(&a % b)),
            DivRem(a, b: $type) => (a.clone() / b, Int::from(a % b)),
            DivRem(a, b: $type) => { let mut r = a.clone(); a /= b; r %= b; (a, r) },
        ]
    };
}

/// ibig has none of these.
#[cfg(any(feature = "num-bigint", feature = "rug"))]
macro_rules! machine_dividend_forms {
    ($type:ident ()) => {
        $crate::calls![Int;
            DivRem(a: $type, b) => (Int::from(a / &b), Int::from(a % &b)),
            DivRem(a: $type, b) => (Int::from(a / b.clone()), Int::from(a % b)),
        ]
    };
}

macro_rules! shift_forms {
    ($type:ident ()) => {
        $crate::calls![Int;
            Shl(a, n: $type) => Int::from(&a << n),
            Shl(a, n: $type) => a << n,
            Shl(a, n: $type) => { a <<= n; a },
            Shr(a, n: $type) => Int::from(&a >> n),
            Shr(a, n: $type) => a >> n,
            Shr(a, n: $type) => { a >>= n; a },
        ]
    };
}

macro_rules! narrowing_forms {
    ($type:ident ()) => {
        $crate::calls![Int;
            Narrow(a, w as u32, s as bool) if (w, s) == ($type::BITS, $type::MIN != 0) => $type::try_from(&a).ok(),
            Narrow(a, w as u32, s as bool) if (w, s) == ($type::BITS, $type::MIN != 0) => $type::try_from(a).ok(),
        ]
    };
}

/// A quotient and a remainder apart, so that each has to refuse a divisor of 0.
macro_rules! machine_divisor_forms {
    ($type:ident ()) => {
        $crate::calls![Int;
            Div(a, b: $type) => Int::from(&a / b),
            Div(a, b: $type) => { a /= b; a },
            Rem(a, b: $type) => Int::from(&a % b),
            Rem(a, b: $type) => { a %= b; a },
        ]
    };
}

macro_rules! widening_forms {
    ($type:ident ()) => {
        $crate::calls![Int; Neg(a as $type) => -Int::from(a)]
    };
}

/// All the forms that num-bigint, ibig and rug have in common.
macro_rules! common_forms {
    () => {{
        use $crate::backends::operators::*;
        use $crate::tester::operations::formatted;
        let mut calls = $crate::calls![Int;
            Sqr(a) => Int::from(&a * &a),
            Sqr(a) => { let b = a.clone(); a *= b; a },
            Cmp(a, b) => a.cmp(&b),
            Cmp(a, b) => (a > b).cmp(&(a < b)),
            Cmp(a, b) if a != b => (a > b).cmp(&(a <= b)),
            Cmp(a, b) if a == b => a.cmp(&a),
            DivRem(a, b) => (Int::from(&a / &b), Int::from(&a % &b)),
            DivRem(a, b) => (a.clone() / b.clone(), a % b),
            DivRem(a, b) => (a.clone() / &b, a % &b),
            DivRem(a, b) => (&a / b.clone(), &a % b),
            DivRem(a, b) => { let mut r = a.clone(); a /= &b; r %= &b; (a, r) },
            DivRem(a, b) => { let mut r = a.clone(); a /= b.clone(); r %= b; (a, r) },
            DivRem(a, b) if a == b => (Int::from(&a / &a), Int::from(&a % &a)),
            ToDec(a) => a.to_string(),
            FromDec(text) => text.parse::<Int>().unwrap(),
            FromDec(text) => Int::from_str_radix(text, 10).unwrap(),
            Neg(a) => Int::from(-&a),
            Neg(a) => -a,
            Not(a) => Int::from(!&a),
            Not(a) => !a,
        ];
        calls.extend(big_forms!(Div / /=, Rem % %=));
        calls.extend(each_machine_type!(machine_divisor_forms() u32 u64 u128 i32 i64 i128));
        calls.extend(each_machine_type!(widening_forms()));
        calls.extend(big_forms!(Add + +=, Sub - -=, Mul * *=, And & &=, Or | |=, Xor ^ ^=));
        calls.extend(each_machine_type!(machine_forms(Add + +=, Sub - -=, Mul * *=)));
        calls.extend(each_machine_type!(machine_division_forms()));
        calls.extend(each_machine_type!(narrowing_forms()));
        calls.extend($crate::calls![Int;
            Add(a: &Int, b: &Int) => Int::from(a + b),
            Sub(a: &Int, b: &Int) => Int::from(a - b),
            Mul(a: &Int, b: &Int) => Int::from(a * b),
            Div(a: &Int, b: &Int) => Int::from(a / b),
            Rem(a: &Int, b: &Int) => Int::from(a % b),
            Add(a, b) => { let mut sum = b.clone(); sum.clone_from(&a); sum + b },
            Neg(a) => Int::default() - a,
            FromDec(text) => text.parse::<Int>().ok(),
            Format(a, spec as &str) => formatted(&a, spec),
        ]);
        calls
    }};
}

#[cfg(any(feature = "num-bigint", feature = "rug"))]
pub(super) use machine_dividend_forms;
pub(super) use {
    big_forms, common_forms, each_machine_type, machine_division_forms, machine_divisor_forms,
    machine_forms, narrowing_forms, shift_forms, widening_forms,
};

//! The call forms of the unsigned types of num-bigint and ibig, which have code of their own.
//!
//! The macros expect `Int` to name the library's signed integer, and `Nat` its unsigned one.

macro_rules! natural_forms {
    ($($operation:ident $op:tt $assign:tt),*) => {
        $crate::calls![Int; $(
            $operation(a: Nat, b: Nat) => Int::from(&a $op &b),
            $operation(a: Nat, b: Nat) => Int::from(a $op b),
            $operation(a: Nat, b: Nat) => Int::from(a $op &b),
            $operation(a: Nat, b: Nat) => Int::from(&a $op b),
            $operation(a: Nat, b: Nat) => { a $assign &b; Int::from(a) },
            $operation(a: Nat, b: Nat) => { a $assign b; Int::from(a) },
        )*]
    };
}

/// A machine integer to the right of an operator, and with `both` to its left too.
macro_rules! natural_machine_forms {
    ($type:ident (both $($operation:ident $op:tt $assign:tt),*)) => {
        $crate::calls![Int; $(
            $operation(a: Nat, b: $type) => Int::from(a $op b),
            $operation(a: Nat, b: $type) => Int::from(&a $op b),
            $operation(a: Nat, b: $type) => { a $assign b; Int::from(a) },
            $operation(a: $type, b: Nat) => Int::from(a $op b),
            $operation(a: $type, b: Nat) => Int::from(a $op &b),
        )*]
    };
    ($type:ident ($($operation:ident $op:tt $assign:tt),*)) => {
        $crate::calls![Int; $(
            $operation(a: Nat, b: $type) => Int::from(a $op b),
            $operation(a: Nat, b: $type) => Int::from(&a $op b),
            $operation(a: Nat, b: $type) => { a $assign b; Int::from(a) },
        )*]
    };
}

/// A difference below 0 is documented to panic, which these show as an order.
macro_rules! natural_difference_forms {
    ($type:ident ()) => {
        $crate::calls![Int;
            Sub(a: Nat, b: $type) if a >= b.to_owned().into() => Int::from(a - b),
            Sub(a: Nat, b: $type) if a >= b.to_owned().into() => Int::from(&a - b),
            Sub(a: Nat, b: $type) if a >= b.to_owned().into() => { a -= b; Int::from(a) },
            Cmp(a: Nat, b: $type) if a < b.to_owned().into() => std::panic::catch_unwind(|| a - b).is_ok().cmp(&true),
            Cmp(a: Nat, b: $type) if a < b.to_owned().into() => std::panic::catch_unwind(|| &a - b).is_ok().cmp(&true),
        ]
    };
}

macro_rules! natural_conversion_forms {
    ($type:ident ()) => {
        $crate::calls![Int;
            Narrow(a: Nat, w as u32, s as bool) if (w, s) == ($type::BITS, $type::MIN != 0) => $type::try_from(&a).ok(),
            Narrow(a: Nat, w as u32, s as bool) if (w, s) == ($type::BITS, $type::MIN != 0) => $type::try_from(a).ok(),
            Abs(a as $type) => Nat::try_from(a).map_or_else(|_| -Int::from(a), Int::from),
        ]
    };
}

/// All the forms that the two unsigned types have in common.
macro_rules! unsigned_forms {
    () => {{
        use $crate::backends::operators::each_machine_type;
        use $crate::backends::unsigned::*;
        use $crate::tester::operations::formatted;
        let mut calls = natural_forms!(Add + +=, Mul * *=, Div / /=, Rem % %=, And & &=, Or | |=, Xor ^ ^=);
        calls.extend($crate::calls![Int;
            Cmp(a: Nat, b: Nat) => a.cmp(&b),
            Cmp(a: Nat, b: Nat) => if a == b { 0.cmp(&0) } else { (a > b).cmp(&(a <= b)) },
            Cmp(a: Nat, b: Nat) if a < b => std::panic::catch_unwind(|| &a - &b).is_ok().cmp(&true),
            Add(a: Nat, b: Nat) => { let mut sum = b.clone(); sum.clone_from(&a); Int::from(sum + b) },
            Abs(a) => Nat::try_from(&a).map_or_else(|_| -a, Int::from),
            Abs(a) => Nat::try_from(a.clone()).map_or_else(|_| -a, Int::from),
            Abs(a: Nat) => Int::from(Nat::default() + a),
            Abs(a as u8) => Int::from(Nat::from(a > 0)) * Int::from(a > 0) * a,
            Shl(a: Nat, n as usize) => Int::from(&a << n),
            Shl(a: Nat, n as usize) => { a <<= n; Int::from(a) },
            Shr(a: Nat, n as usize) => Int::from(&a >> n),
            Shr(a: Nat, n as usize) => { a >>= n; Int::from(a) },
            ToDec(a: Nat) => a.to_string(),
            FromDec(text) if !text.starts_with('-') => text.parse::<Nat>().ok().map(Int::from),
            FromRadix(text as &str, r as u32) if r >= 2 => Int::from_str_radix(text, r).ok(),
            FromRadix(text as &str, r as u32) if !text.starts_with('-') => Int::from(Nat::from_str_radix(text, r).unwrap()),
            // The protocol lets a library refuse these spellings, but both document them.
            FromRadix(text as &str, r as u32) if text.bytes().all(|c| c.is_ascii_alphanumeric()) => {
                Int::from(Nat::from_str_radix(&format!("+{}", text.to_uppercase()), r).unwrap())
            },
            FromRadix(text as &str, r as u32) if text.bytes().all(|c| c.is_ascii_alphanumeric()) => {
                Int::from_str_radix(&format!("+{text}"), r).unwrap()
            },
            Format(a: Nat, spec as &str) => formatted(&a, spec),
        ]);
        calls.extend(each_machine_type!(natural_machine_forms(both Add + +=, Mul * *=) u32 u64 u128));
        calls.extend(each_machine_type!(natural_machine_forms(Div / /=, Rem % %=) u32 u64 u128));
        calls.extend(each_machine_type!(natural_difference_forms() Nat u32 u64 u128));
        calls.extend(each_machine_type!(natural_conversion_forms()));
        calls
    }};
}

pub(super) use {
    natural_conversion_forms, natural_difference_forms, natural_forms, natural_machine_forms,
    unsigned_forms,
};

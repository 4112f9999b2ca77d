//! One way to call a library, and the macro that lists such calls.

use std::fmt;
use std::hint::black_box;
use std::marker::PhantomData;
use std::sync::Arc;

use super::operand::Operands;
use super::output::{IntoOutput, Output};
use super::{Returned, Source};
use crate::tester::operations::{Operation, is_form_name};

/// `None` means that the form does not apply.
type Function<Int> = dyn Fn(&Operands<'_, Int>) -> Option<Output<Int>>;

/// One way to call one of a library's routines. [`calls!`](crate::calls) makes these.
///
/// ```
/// let calls: Vec<pellcheck::Call<i128>> = pellcheck::calls![i128; Sqr(a) => a * a];
/// ```
pub struct Call<Int> {
    pub(crate) operation: Operation,
    pub(crate) source: Arc<Source>,
    pub(crate) function: Box<Function<Int>>,
}

impl<Int> fmt::Debug for Call<Int> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.operation, self.source)
    }
}

/// Has the optimiser work out a value, at no cost where there is none.
#[inline(always)]
pub(crate) fn keep<T>(value: Option<T>) {
    match value {
        Some(value) => drop(black_box(value)),
        none => std::mem::forget(none),
    }
}

/// The call is inlined into this loop, so that a nanosecond of it still shows in the time.
pub(crate) fn repeated<Int>(
    function: impl Fn(&Operands<'_, Int>) -> Option<Output<Int>>,
    operands: &Operands<'_, Int>,
) -> Option<Output<Int>> {
    let mut left = operands.repeats;
    loop {
        let output = function(black_box(operands))?;
        if left == 0 {
            return Some(output);
        }
        left -= 1;
        let Output { values: [first, second, third], machine, other } = output;
        keep(first);
        keep(second);
        keep(third);
        keep(machine);
        keep(other);
    }
}

// For the expansion of `calls!` only.
#[doc(hidden)]
impl<Int> Call<Int> {
    pub fn __new(
        operation: Operation,
        parameters: &'static [(&'static str, &'static str)],
        [name, expression, guard, integer]: [&'static str; 4],
        function: impl Fn(&Operands<'_, Int>) -> Option<Output<Int>> + 'static,
    ) -> Self {
        assert_eq!(
            parameters.len(),
            operation.kinds().len(),
            "the call `{expression}` has the wrong number of operands for {operation}"
        );
        assert!(
            name.is_empty() || is_form_name(name),
            "the form of the call `{expression}` needs a name of up to 64 ASCII characters and no space"
        );
        for (&(name, kind), wanted) in parameters.iter().zip(operation.kinds()) {
            assert!(
                !wanted.is_text() || kind.starts_with("as ") || operation == Operation::FromDec,
                "the call `{expression}` must take `{name}` as &str, as Vec<u8> or as f64"
            );
        }
        let returned = Returned::default();
        Call {
            operation,
            source: Source { parameters, expression, name, guard, integer, returned }.into(),
            function: Box::new(move |operands| repeated(&function, operands)),
        }
    }

    pub fn __returning<const MARKER: usize>(self, _: PhantomData<[(); MARKER]>) -> Self {
        let source = Source { returned: Returned::of_marker(MARKER), ..*self.source };
        Call { source: source.into(), ..self }
    }

    pub fn __output<const FAMILY: u8, Marker>(
        value: impl IntoOutput<Int, FAMILY, Marker>,
    ) -> (Output<Int>, PhantomData<Marker>) {
        (value.into_output(), PhantomData)
    }
}

/// Lists a library's call forms for [`Library::routines`](crate::Library::routines).
///
/// After the library's integer type come arms like those of a `match`, each named after an
/// [`Operation`]:
///
/// - An operand is an owned, mutable integer. That of `FromDec` is a `&str`.
/// - An operand with a type is converted with `TryFrom<&Int>`. The arm is left out for values
///   that do not fit, and for those that fail its `if`.
/// - An operand `as` a machine integer, `bool`, `f64`, `&str` or `Vec<u8>` comes straight from
///   the tester. A double, digits and bytes must be taken in this way. So may a number that fits
///   `[u8; N]`, high byte first, or `[u64; N]`, low limb first.
/// - `a: &Int` is the very object and no clone, so the tester can see that it stays the same.
/// - A `?` that meets `None` leaves the arm out too.
/// - `Mul@"assign"(a, b)` names the form for [`serve`](crate::serve). An arm may have a `#[cfg]`.
/// - The result is an integer, a pair or a triple of them, an `Option` of one for an inverse, an
///   `Ordering` for `Cmp`, a `u32`, `u64` or `usize` for a count, or a `String` for digits.
/// - A flag is a `bool`, and a result with a flag is `(integer, bool)`. A modular root is an `Option`,
///   `Jacobi` an `i8`, `i32` or `i64`, `MulWide` the pair (low, high), `Narrow` an `Option` of a
///   machine integer, `ToF64` an `f64`, `ToF32` an `f32`, `Format` a `String`, and bytes are a
///   `Vec<u8>` or an array, high byte first.
/// - A panic is a right answer to invalid input. An
///   arm that returns an `Option` of an integer or a pair is *checked*, and must give `None`
///   instead. That leaves out inverses and modular roots, where `None` has another meaning.
///
/// ```
/// use dashu_int::IBig;
///
/// let calls = pellcheck::calls![IBig;
///     Mul(a, b) => &a * &b,
///     Mul(a, b) => { a *= b; a },
///     Mul(a, b: i64) => a * b,
///     Mul(a, b) if a == b => &a * &a,
///     DivRem(a, b) => (&a / &b, a % b),
///     FromDec(text) => text.parse::<IBig>().unwrap(),
///     FromRadix(text as &str, r as u32) => IBig::from_str_radix(text, r).unwrap(),
/// ];
/// assert_eq!(calls.len(), 7);
/// ```
///
/// A result of the wrong shape does not compile:
///
/// ```compile_fail,E0277
/// let calls = pellcheck::calls![u128; SqrtRem(a) => a.isqrt()];
/// ```
#[macro_export]
macro_rules! calls {
    (@fetch FromDec $operands:ident $index:ident) => {
        $crate::calls!(@fetch FromDec $operands $index as &str)
    };
    (@fetch $operation:ident $operands:ident $index:ident) => {
        $operands.__value($index)?
    };
    (@fetch $operation:ident $operands:ident $index:ident : $type:ty) => {
        &<$type>::try_from($operands.__value($index)?).ok()?
    };
    (@fetch $operation:ident $operands:ident $index:ident as $type:ty) => {
        &$operands.__plain::<$type>($index)?
    };
    ($int:ty; $(
        $(#[$condition:meta])*
        $operation:ident $(@ $form:literal)? ($($name:ident $(: $type:ty)? $(as $plain:ty)?),+) $(if $guard:expr)? => $result:expr
    ),* $(,)?) => {
        ::std::vec![$($(#[$condition])* ::std::convert::identity({
            // The compiler infers it from the result, and so tells the call what it returns.
            let returned = ::std::marker::PhantomData;
            $crate::Call::<$int>::__new(
                $crate::Operation::$operation,
                &[$((
                    ::std::stringify!($name),
                    ::std::concat!("" $(, ::std::stringify!($type))? $(, "as ", ::std::stringify!($plain))?),
                )),+],
                [
                    ::std::concat!("" $(, $form)?),
                    ::std::stringify!($result),
                    ::std::stringify!($($guard)?),
                    ::std::stringify!($int),
                ],
                move |_operands| {
                    let _index = 0;
                    $(
                        let $name = $crate::calls!(@fetch $operation _operands _index $(: $type)? $(as $plain)?);
                        let _index = _index + 1;
                    )+
                    $(
                        #[allow(unused_mut, unused_variables)]
                        let mut $name = ::std::clone::Clone::clone($name);
                    )+
                    $(($guard).then_some(())?;)?
                    let (output, marker) =
                        $crate::Call::<$int>::__output::<{ $crate::Operation::$operation.__family() }, _>($result);
                    let _of_one_type = [marker, returned];
                    ::std::option::Option::Some(output)
                },
            )
            .__returning(returned)
        })),*]
    };
}

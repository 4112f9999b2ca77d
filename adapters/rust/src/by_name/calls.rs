//! An adapter's table of calls.

use crate::{Answer, Library, Operand};

/// One way to do an operation. Its name is `operation` or `operation@form`.
pub struct Call<T> {
    pub name: &'static str,
    /// `None` declines the request.
    pub run: fn(&mut Request<T>) -> Option<String>,
}

/// The operands that are still to be read.
pub struct Request<'a, T> {
    pub(crate) library: &'a Library<T>,
    pub(crate) words: std::str::Split<'a, char>,
}

impl<T> Request<'_, T> {
    pub fn value(&mut self) -> T {
        (self.library.read)(self.words.next().expect("another operand"))
    }

    pub fn operand<O: Operand>(&mut self) -> Option<O> {
        O::read(self.words.next().expect("another operand"))
    }

    pub fn answer<Kind>(&self, result: impl Answer<T, Kind>) -> String {
        result.line(self.library.write)
    }
}

/// Lists calls like the arms of a `match`, after the library's integer type.
///
/// An operand has that type unless an [`Operand`] is named. The request is declined if an
/// operand does not fit its type, if the guard is false, or if a `?` in the body meets `None`.
#[macro_export]
macro_rules! calls {
    (@read $request:ident) => { $request.value() };
    (@read $request:ident $kind:ty) => { $request.operand::<$kind>()? };
    ($integer:ty; $(
        $(#[$condition:meta])?
        $name:literal($($operand:ident $(: $kind:ty)?),+) $(if $guard:expr)? => $body:expr
    ),* $(,)?) => {
        vec![$(
            $(#[$condition])?
            $crate::Call::<$integer> {
                name: $name,
                run: |request| {
                    $(
                        #[allow(unused_mut)]
                        let mut $operand = $crate::calls!(@read request $($kind)?);
                    )+
                    $($guard.then_some(())?;)?
                    Some(request.answer($body))
                },
            }
        ),*]
    };
}

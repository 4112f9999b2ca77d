//! A backend that goes wrong on purpose, once.

use std::cell::Cell;
use std::cmp::Ordering;
use std::sync::mpsc::Receiver;

use crate::backend::Backend;

pub enum Defect {
    /// The result is off by one, or the opposite.
    Wrong,
    /// Like `Wrong`, but in a remainder rather than a quotient, and no inverse rather than one.
    WrongOtherwise,
    Panic,
    /// Blocks until the sender is dropped.
    Hang(Receiver<()>),
}

/// The backend `inner` with a defect in its operation number `at`, counted from 0.
pub struct Faulty<B> {
    inner: B,
    at: usize,
    defect: Defect,
    calls: Cell<usize>,
}

impl<B: Backend> Faulty<B> {
    pub fn new(inner: B, at: usize, defect: Defect) -> Self {
        Faulty { inner, at, defect, calls: Cell::new(0) }
    }

    /// Counts an operation, and says whether its result must be spoilt.
    fn strikes(&self) -> bool {
        if self.calls.replace(self.calls.get() + 1) != self.at {
            return false;
        }
        match &self.defect {
            Defect::Panic => panic!("planted panic"),
            Defect::Hang(release) => release.recv().is_ok(),
            Defect::Wrong | Defect::WrongOtherwise => true,
        }
    }

    fn off_by_one(&self, right: &B::Int) -> B::Int {
        self.inner.add(right, &self.inner.parse("1"))
    }

    fn spoil(&self, right: B::Int) -> B::Int {
        if self.strikes() { self.off_by_one(&right) } else { right }
    }
}

impl<B: Backend> Backend for Faulty<B> {
    type Int = B::Int;

    fn name(&self) -> String {
        self.inner.name()
    }
    fn version(&self) -> String {
        "faulty".into()
    }
    fn parse(&self, decimal: &str) -> B::Int {
        self.spoil(self.inner.parse(decimal))
    }
    fn add(&self, a: &B::Int, b: &B::Int) -> B::Int {
        self.spoil(self.inner.add(a, b))
    }
    fn sub(&self, a: &B::Int, b: &B::Int) -> B::Int {
        self.spoil(self.inner.sub(a, b))
    }
    fn mul(&self, a: &B::Int, b: &B::Int) -> B::Int {
        self.spoil(self.inner.mul(a, b))
    }
    fn gcd(&self, a: &B::Int, b: &B::Int) -> B::Int {
        self.spoil(self.inner.gcd(a, b))
    }
    fn pow_mod(&self, a: &B::Int, e: &B::Int, m: &B::Int) -> B::Int {
        self.spoil(self.inner.pow_mod(a, e, m))
    }
    fn bit_length(&self, a: &B::Int) -> u64 {
        self.inner.bit_length(a) + u64::from(self.strikes())
    }
    fn to_i128(&self, a: &B::Int) -> Option<i128> {
        self.inner.to_i128(a)
    }

    /// A long number is printed to be compared, which is no operation of the kernel's.
    fn to_decimal(&self, a: &B::Int) -> String {
        let is_operation = self.to_i128(a).is_some();
        let zero = if is_operation && self.strikes() { "0" } else { "" };
        format!("{zero}{}", self.inner.to_decimal(a))
    }

    fn div_mod(&self, a: &B::Int, m: &B::Int) -> (B::Int, B::Int) {
        let (q, r) = self.inner.div_mod(a, m);
        match self.defect {
            Defect::WrongOtherwise => (q, self.spoil(r)),
            _ => (self.spoil(q), r),
        }
    }

    fn compare(&self, a: &B::Int, b: &B::Int) -> Ordering {
        let right = self.inner.compare(a, b);
        if self.strikes() { right.reverse().then(Ordering::Less) } else { right }
    }

    fn inv_mod(&self, a: &B::Int, m: &B::Int) -> Option<B::Int> {
        let right = self.inner.inv_mod(a, m)?;
        match self.defect {
            Defect::WrongOtherwise => (!self.strikes()).then_some(right),
            _ => Some(self.spoil(right)),
        }
    }
}

//! The backend that is made of several, and compares their answers to every operation.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::panic;
use std::rc::Rc;
use std::sync::Arc;

use super::activity::Activity;
use super::lane::{Lane, Request};
use super::{Answer, Call, Fault, Location, Observer, Operation, Response, Value};
use crate::backend::Backend;
use crate::panics::catch_panic;
use crate::verifier::kernel::{Label, Observed, Place};

/// At a difference it unwinds with a [`Fault`], which [`Panel`](super::Panel) catches. That
/// keeps error handling for arithmetic out of the kernel's formulas.
pub(crate) struct Lockstep {
    names: Vec<String>,
    lanes: RefCell<Vec<Box<dyn Lane>>>,
    slots: Rc<RefCell<Slots>>,
    location: RefCell<Location>,
    // These two are kept only to save allocating them for each operation.
    call: RefCell<Call>,
    responses: RefCell<Vec<Response>>,
    observer: Rc<RefCell<dyn Observer>>,
    activity: Arc<Activity>,
    values_compared: Cell<u64>,
}

/// One number on every backend: the slot where each keeps its own, and their common value.
#[derive(Clone)]
pub(crate) struct Agreed(Rc<Lease>);

struct Lease {
    slot: usize,
    value: Value,
    slots: Rc<RefCell<Slots>>,
}

/// Slots are used again, so memory follows the live numbers and not the operations.
impl Drop for Lease {
    fn drop(&mut self) {
        self.slots.borrow_mut().free.push(self.slot);
    }
}

#[derive(Default)]
struct Slots {
    free: Vec<usize>,
    created: usize,
}

impl Slots {
    /// The slots that the next results will take, in the order in which `lease` takes them.
    fn upcoming(&mut self) -> [usize; 2] {
        while self.free.len() < 2 {
            self.free.push(self.created);
            self.created += 1;
        }
        [self.free[self.free.len() - 1], self.free[self.free.len() - 2]]
    }
}

impl Lockstep {
    pub(super) fn new(
        names: Vec<String>,
        lanes: Vec<Box<dyn Lane>>,
        observer: Rc<RefCell<dyn Observer>>,
        activity: Arc<Activity>,
    ) -> Self {
        Lockstep {
            names,
            lanes: RefCell::new(lanes),
            slots: Rc::default(),
            location: RefCell::new(Location::Named("the start".into())),
            call: RefCell::new(Call { operation: Operation::Parse, operands: Vec::new() }),
            responses: RefCell::default(),
            observer,
            activity,
            values_compared: Cell::new(0),
        }
    }

    /// Names the place for any fault that follows.
    pub fn enter_named(&self, name: &str) {
        self.location.replace(Location::Named(name.into()));
    }

    pub(super) fn values_compared(&self) -> u64 {
        self.values_compared.get()
    }

    #[cfg(test)]
    pub(super) fn slots_created(&self) -> usize {
        self.slots.borrow().created
    }

    /// Has every backend perform the operation, and returns only if all gave the same answer.
    fn agree(&self, operation: Operation, text: &str, operands: &[&Agreed]) -> Answer {
        let results = self.slots.borrow_mut().upcoming();
        let mut request = Request { operation, text, operands: [0; 3], results };
        let mut call = self.call.borrow_mut();
        call.operation = operation;
        call.operands.clear();
        if operation == Operation::Parse {
            call.operands.push(Value::from_text(text));
        }
        for (slot, Agreed(lease)) in request.operands.iter_mut().zip(operands) {
            *slot = lease.slot;
            call.operands.push(lease.value.clone());
        }
        let location = self.location.borrow();
        self.activity.begin(&location, &call);

        let mut responses = self.responses.borrow_mut();
        self.ask_all(&request, &mut responses);
        let answer = match &responses[..] {
            [first @ Response::Answered(answer), others @ ..]
                if others.iter().all(|other| other == first) =>
            {
                answer.clone()
            }
            _ => {
                let responses = self.names.iter().cloned().zip(responses.drain(..)).collect();
                let (location, call) = (location.clone(), call.clone());
                panic::resume_unwind(Box::new(Fault::Disagreement { location, call, responses }))
            }
        };
        self.values_compared.set(self.values_compared.get() + answer.count());
        self.observer.borrow_mut().operation(&location, &call, &answer);
        answer
    }

    /// Collects one response from each backend. After a panic it goes on with the next.
    fn ask_all(&self, request: &Request<'_>, responses: &mut Vec<Response>) {
        let mut lanes = self.lanes.borrow_mut();
        responses.clear();
        while let Err(message) = catch_panic(|| {
            for lane in &mut lanes[responses.len()..] {
                self.activity.waiting_for(Some(responses.len()));
                responses.push(Response::Answered(lane.perform(request)));
            }
        }) {
            responses.push(Response::Panicked(message));
        }
        self.activity.waiting_for(None);
    }

    fn lease(&self, value: Value) -> Agreed {
        let slot = self.slots.borrow_mut().free.pop().expect("two slots were set aside");
        Agreed(Rc::new(Lease { slot, value, slots: Rc::clone(&self.slots) }))
    }

    fn number(&self, operation: Operation, text: &str, operands: &[&Agreed]) -> Option<Agreed> {
        match self.agree(operation, text, operands) {
            Answer::Number(value) => Some(self.lease(value)),
            _ => None,
        }
    }

    fn compute(&self, operation: Operation, operands: &[&Agreed]) -> Agreed {
        self.number(operation, "", operands).expect(SHAPE)
    }
}

const SHAPE: &str = "a lane's answer has the shape of its operation";

impl Backend for Lockstep {
    type Int = Agreed;

    fn name(&self) -> String {
        self.names.join(", ")
    }

    fn version(&self) -> String {
        env!("CARGO_PKG_VERSION").into()
    }

    fn parse(&self, decimal: &str) -> Agreed {
        self.number(Operation::Parse, decimal, &[]).expect(SHAPE)
    }

    fn to_decimal(&self, a: &Agreed) -> String {
        self.agree(Operation::ToDecimal, "", &[a]).to_string()
    }

    fn add(&self, a: &Agreed, b: &Agreed) -> Agreed {
        self.compute(Operation::Add, &[a, b])
    }

    fn sub(&self, a: &Agreed, b: &Agreed) -> Agreed {
        self.compute(Operation::Sub, &[a, b])
    }

    fn mul(&self, a: &Agreed, b: &Agreed) -> Agreed {
        self.compute(Operation::Mul, &[a, b])
    }

    fn div_mod(&self, a: &Agreed, m: &Agreed) -> (Agreed, Agreed) {
        match self.agree(Operation::DivMod, "", &[a, m]) {
            Answer::QuotientAndRemainder(q, r) => (self.lease(q), self.lease(r)),
            _ => unreachable!("{SHAPE}"),
        }
    }

    fn compare(&self, a: &Agreed, b: &Agreed) -> Ordering {
        match self.agree(Operation::Compare, "", &[a, b]) {
            Answer::Order(order) => order,
            _ => unreachable!("{SHAPE}"),
        }
    }

    fn bit_length(&self, a: &Agreed) -> u64 {
        match self.agree(Operation::BitLength, "", &[a]) {
            Answer::Length(bits) => bits,
            _ => unreachable!("{SHAPE}"),
        }
    }

    fn gcd(&self, a: &Agreed, b: &Agreed) -> Agreed {
        self.compute(Operation::Gcd, &[a, b])
    }

    fn pow_mod(&self, a: &Agreed, e: &Agreed, m: &Agreed) -> Agreed {
        self.compute(Operation::PowMod, &[a, e, m])
    }

    fn inv_mod(&self, a: &Agreed, m: &Agreed) -> Option<Agreed> {
        self.number(Operation::InvMod, "", &[a, m])
    }
}

impl Observed for Lockstep {
    fn enter(&self, place: Place) {
        self.location.replace(Location::Kernel(place));
    }

    fn label(&self, label: Label, numbers: &[&Agreed]) {
        if let Location::Kernel(place) = *self.location.borrow() {
            let values: Vec<_> = numbers.iter().map(|Agreed(lease)| &lease.value).collect();
            self.observer.borrow_mut().labelled(place, label, &values);
        }
    }
}

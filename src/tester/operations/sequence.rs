//! A case that needs earlier requests: it uses their results, or a fault shows only after them.

use std::sync::Arc;

use super::*;

/// One request of a sequence.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    /// It has no earlier requests of its own. Its links are to the step before.
    pub case: Case,
    pub form: Option<Arc<str>>,
}

/// An operand that is the very object which the previous request returned. Both count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Link {
    pub operand: usize,
    pub result: usize,
}

impl Case {
    pub fn earlier_requests(&self) -> Vec<String> {
        self.earlier.iter().map(|step| step.case.request(step.form.as_deref())).collect()
    }

    /// The results that a later request may use: objects that have only one right value.
    pub fn reusable(&self) -> &[Number] {
        match self.definition().answer {
            _ if self.demand != Demand::Result => &[],
            Shape::EitherRoot => &[],
            Shape::Bezout => &self.results()[..1],
            _ => self.results(),
        }
    }

    /// The previous result that this operand is, if it is one.
    #[inline]
    pub fn link_at(&self, operand: usize) -> Option<usize> {
        self.links.iter().find(|link| link.operand == operand).map(|link| link.result)
    }

    /// Whether the previous request gave the numbers that this one takes it to have given.
    pub fn can_follow(&self, previous: Option<&Answer>) -> bool {
        let numbers = previous.map_or(&[][..], Answer::numbers);
        self.links.iter().all(|link| numbers.get(link.result) == Some(&self.operands[link.operand]))
    }

    /// Its earlier requests and then itself, in that form.
    pub fn steps_in(&self, form: Option<Arc<str>>) -> Vec<Step> {
        let mut steps = self.earlier.clone();
        let mut last = self.clone();
        last.earlier.clear();
        steps.push(Step { case: last, form });
        steps
    }

    /// One of its earlier requests, or after those itself.
    pub fn step(&self, step: usize) -> &Case {
        self.earlier.get(step).map_or(self, |step| &step.case)
    }

    /// The last of the steps after the others, with each linked operand worked out afresh. `None`
    /// if a link leads nowhere, or a request must not be sent.
    pub fn of_steps(steps: impl IntoIterator<Item = Step>) -> Option<Case> {
        let mut done: Vec<Step> = Vec::new();
        for Step { mut case, form } in steps {
            let is_current = |link: &Link| {
                let result = done.last().and_then(|last| last.case.reusable().get(link.result));
                result == Some(&case.operands[link.operand])
            };
            if !case.links.iter().all(is_current) {
                let mut operands = case.operands.clone();
                for link in &case.links {
                    operands[link.operand] = done.last()?.case.reusable().get(link.result)?.clone();
                }
                let links = std::mem::take(&mut case.links);
                case = case.with_operands(operands);
                case.links = links;
            }
            case.objection().is_none().then_some(())?;
            done.push(Step { case, form });
        }
        let mut last = done.pop()?.case;
        last.earlier = done;
        Some(last)
    }

    /// The cases that ask for a part of what this one does. A fault of one of those is no fault of
    /// the spelling or the sequence.
    pub fn plainer(&self) -> Vec<Case> {
        if self.links.is_empty() {
            let has_plain_form = self.is_spelled && !self.must_be_refused();
            let plain = has_plain_form.then(|| self.with_operands(self.operands.clone()));
            return plain.into_iter().chain(self.less_odd()).collect();
        }
        let steps = self.steps_in(None);
        let edited = |edit: &dyn Fn(&mut Vec<Step>)| {
            let mut steps = steps.clone();
            edit(&mut steps);
            Case::of_steps(steps)
        };
        let without_last = edited(&|steps| _ = steps.pop());
        let without_first = edited(&|steps| {
            steps.remove(0);
            steps[0].case.links.clear();
        });
        let with_one_link = (steps.iter().enumerate())
            .filter(|(_, step)| step.case.links.len() > 1)
            .flat_map(|(place, step)| step.case.links.iter().map(move |&link| (place, link)))
            .filter_map(|(place, link)| edited(&|steps| steps[place].case.links = vec![link]));
        let parts = [Some(self.alone()), without_last, without_first].into_iter().flatten();
        parts.chain(with_one_link).collect()
    }

    /// Which earlier request to blame if a sequence fails: the one that made the result, and not
    /// one that handed it on. A request that needs one object on both sides is to blame itself.
    pub fn producer(&self) -> Option<usize> {
        let hands_on = |case: &Case| case.links.len() == 1;
        self.earlier.iter().rposition(|step| !hands_on(&step.case)).filter(|_| hands_on(self))
    }
}

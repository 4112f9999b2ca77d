//! The forms in which a case is sent.

use std::sync::Arc;
use std::time::Duration;

use super::{Row, Run};
use crate::tester::operations::Case;
use crate::tester::patterns::Rng;
use crate::tester::targets::Request;

/// A case that is estimated to take less is sent in every form.
const CHEAP: Duration = Duration::from_micros(12);

/// So many forms are drawn for a costlier one, at most.
const MOST_DRAWS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Forms {
    Every,
    /// Every form for a cheap case, and few for a costly one.
    Sampled,
    /// Those that have had too few right answers, or else a sample.
    Lacking,
}

impl Forms {
    pub(super) fn choose(self, run: &Run, case: &Arc<Case>, requests: &mut Vec<Request>) {
        let (tally, before) = (run.tally.of(case.operation), requests.len());
        let request = |form| Request::new(case.clone(), form);
        if self == Forms::Lacking && case.is_ordinary() {
            requests.extend(tally.lacking(run.plan.is_strict).map(request));
        }
        let count = tally.calls.len();
        if requests.len() > before {
            return;
        } else if self == Forms::Every
            || count < 2
            || (case.earlier.is_empty() && case.typical_time() < CHEAP)
        {
            return requests.extend((0..count).map(request));
        }
        let (mut rng, mut forms) = (Rng::new(case.fingerprint()), Vec::new());
        if run.runner.profile.is_program() {
            // The plain one too, since the other may take small operands only.
            forms = vec![0, rng.between(1, count - 1)];
        }
        // Most arms of a linked library take machine integers, and decline at no cost.
        let is_general = |&form: &usize| {
            let (_, Row { counts, .. }) = &tally.calls[form];
            form == 0 || 16 * counts.declined <= counts.right
        };
        while !forms.iter().any(is_general) {
            forms.push(if forms.len() < MOST_DRAWS { rng.below(count) } else { 0 });
        }
        let is_for_it = |row: &Row| row.declines_many() && row.moduli.contains(case.last());
        forms.extend((0..count).filter(|&form| is_for_it(&tally.calls[form].1)));
        forms.sort_unstable();
        forms.dedup();
        requests.extend(forms.into_iter().map(request));
    }
}

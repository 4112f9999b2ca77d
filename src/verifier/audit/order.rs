//! Claim 3: η lies in Z + d·O_K, since ∏ (aₖ + bₖ√d) has no √d part modulo d.

use std::fmt::Display;

use super::Section;
use super::auditor::Auditor;
use super::note::{ProductStep, RunningProduct};
use super::table::{ELEMENTS, Table};
use crate::verifier::kernel::Label;

pub(super) fn check<'z>(audit: &Auditor<'z>, table: &Table<'_, 'z>, product: &RunningProduct) {
    let d = &audit.d;
    audit.at(Section::RUNNING_PRODUCT, "k = 2");
    let mut so_far = table.get('a', 1).cloned().zip(table.get('b', 1).cloned());

    let place = (Section::RUNNING_PRODUCT, |k: &dyn Display| format!("k = {k}"));
    audit.each(place, &product.steps, (ELEMENTS.skip(1), |step| &step.k), |k, step| {
        let ProductStep { u, v, u_quotient, next_u, v_quotient, next_v, .. } = step;
        let (x, y) = (audit.read(next_u), audit.read(next_v));
        if let Some((earlier_u, earlier_v)) = so_far.replace((x.clone(), y.clone())) {
            audit.same(u, "the rational part so far", &earlier_u);
            audit.same(v, "the √d part so far", &earlier_v);
        }
        let (a, b) = (table.get('a', k)?, table.get('b', k)?);
        let left = audit.read(u) * a;
        let right = audit.read(u_quotient) * d + &x;
        audit.equation(format_args!("{u}·a{k} = {u_quotient}·d + {next_u}"), &left, &right);
        let left = audit.read(v) * a + audit.read(u) * b;
        let right = audit.read(v_quotient) * d + &y;
        let printed = format!("{v}·a{k} + {u}·b{k} = {v_quotient}·d + {next_v}");
        audit.equation(printed, &left, &right);
        audit.as_kernel("the rational part", &x, (Label::RunningProduct, &[&k], "x"));
        audit.as_kernel("the √d part", &y, (Label::RunningProduct, &[&k], "y"));
        Some(())
    });

    audit.at(Section::RUNNING_PRODUCT, "the result");
    let result = audit.read(&product.result);
    audit.as_kernel("the result", &result, (Label::RunningProduct, &[ELEMENTS.end()], "x"));
    if let Some((u, v)) = so_far {
        audit.same(&product.result, "the last rational part", &u);
        audit.require("the last √d part is 0", v.is_zero());
    }
}

//! The closing bounds: 1 ≤ z < 2^d and 1 ≤ n < 2^d, so η = z/n lies between ε^−d and ε^d.
//!
//! The powers of 2 have 10¹² digits, so their exponents are compared.

use super::Section;
use super::auditor::{Auditor, Num};
use super::note::{Bound, Bounds};
use super::table::Table;

pub(super) fn check<'z>(audit: &Auditor<'z>, table: &Table<'_, 'z>, bounds: &Bounds) {
    audit.at(Section::BOUNDS, "the bases of z");
    check_elements(audit, table, bounds);
    audit.at(Section::BOUNDS, "the bound on z");
    check_product(audit, &table.column('b'), &bounds.z.0);
    audit.at(Section::BOUNDS, "the bases of n");
    check_primes(audit, table, &bounds.n.0);
    audit.at(Section::BOUNDS, "the bound on n");
    check_product(audit, &table.column('d'), &bounds.n.0);
}

/// The least and the largest.
fn extremes<'a, 'z>(column: &[&'a Num<'z>]) -> Option<(&'a Num<'z>, &'a Num<'z>)> {
    let least = column.iter().copied().reduce(|least, n| if n < least { n } else { least })?;
    let largest =
        column.iter().copied().reduce(|largest, n| if n > largest { n } else { largest })?;
    Some((least, largest))
}

fn check_elements<'z>(audit: &Auditor<'z>, table: &Table<'_, 'z>, bounds: &Bounds) -> Option<()> {
    let (least, largest) = extremes(&table.column('a'))?;
    audit.same(&bounds.least_a, "the least a", least);
    audit.same(&bounds.largest_a, "the largest a", largest);

    let shortfall = audit.z.one() - audit.read(&bounds.least_a);
    let holds = shortfall.is_negative() || &shortfall * &shortfall <= audit.d;
    audit.require(format_args!("1 ≤ {} + √d", bounds.least_a), holds);
    let bits = &bounds.z.0.base_bits;
    let room = audit.round_number(2, bits)? - audit.read(&bounds.largest_a);
    let holds = !room.is_negative() && audit.d <= &room * &room;
    audit.require(format_args!("{} + √d ≤ 2^{bits}", bounds.largest_a), holds);
    Some(())
}

fn check_primes<'z>(audit: &Auditor<'z>, table: &Table<'_, 'z>, bound: &Bound) -> Option<()> {
    let (least, largest) = extremes(&table.column('c'))?;
    let holds = *least >= audit.z.one() && *largest <= audit.round_number(2, &bound.base_bits)?;
    audit.require(format_args!("every c lies between 1 and 2^{}", bound.base_bits), holds);
    Some(())
}

fn check_product<'z>(audit: &Auditor<'z>, exponents: &[&Num<'z>], bound: &Bound) -> Option<()> {
    let Bound {
        rows,
        rows_at_most,
        base_bits,
        largest_exponent,
        exponent_digits,
        power_digits,
        product_digits,
    } = bound;
    audit.same(rows, "the number of rows", &audit.z.int(exponents.len().try_into().ok()?));
    let holds = audit.read(rows) <= audit.read(rows_at_most);
    audit.require(format_args!("{rows} ≤ {rows_at_most}"), holds);
    let (least, largest) = extremes(exponents)?;
    audit.require("no exponent is negative", !least.is_negative());
    audit.same(largest_exponent, "the largest exponent", largest);

    let exponent = audit.round_number(10, exponent_digits)?;
    let holds = audit.read(largest_exponent) <= exponent;
    audit.require(format_args!("{largest_exponent} ≤ 10^{exponent_digits}"), holds);
    let power = audit.round_number(10, power_digits)?;
    let holds = audit.read(base_bits) * exponent == power;
    let claim = format!("(2^{base_bits})^(10^{exponent_digits}) = 2^(10^{power_digits})");
    audit.require_of(&[power_digits, exponent_digits, base_bits], claim, holds);
    let product = audit.round_number(10, product_digits)?;
    let holds = power * audit.read(rows_at_most) == product;
    let claim = format!("10^{power_digits}·{rows_at_most} = 10^{product_digits}");
    audit.require_of(&[product_digits, power_digits, rows_at_most], claim, holds);
    audit.require(format_args!("2^(10^{product_digits}) < 2^d"), product < audit.d);
    Some(())
}

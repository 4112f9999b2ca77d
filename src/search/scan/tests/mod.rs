mod blocks;
mod faults;
mod logs;
mod slopes;

use super::kind::{Kind, Span};

const KINDS: [Kind; 3] = [Kind::All, Kind::Mordell, Kind::Aac];

fn span(from: u64, to: u64) -> Span {
    Span { from, to }
}

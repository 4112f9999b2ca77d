mod blocks;
#[cfg(unix)]
mod coq;
mod faults;
mod folder;
mod ladders;
mod logs;
mod merges;
mod slopes;

use crate::search::record::{Kind, Span};

const KINDS: [Kind; 3] = [Kind::All, Kind::Mordell, Kind::Aac];

fn span(from: u64, to: u64) -> Span {
    Span { from, to }
}

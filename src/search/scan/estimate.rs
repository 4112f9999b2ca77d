//! How much processor time a job will take here, from short scans spread over its range.

use super::block::Scanner;
use super::error::ScanError;
use super::settings::Settings;
use crate::search::record::{Job, Span};

const PLACES: u64 = 8;
/// A scan of this width takes only what every block does: its start and its checks.
const NARROWEST: u64 = 256;
/// A scan that takes so many seconds more than that shows the pace.
const LONG_ENOUGH: f64 = 0.1;

/// In seconds.
pub(crate) fn estimate(job: Job, settings: &Settings) -> Result<f64, ScanError> {
    let scanner = Scanner::new(job.kind, job.span.to, settings.vectors);
    let (mut seconds, mut width) = (0.0, NARROWEST);
    for part in job.span.pieces(job.span.width().div_ceil(PLACES)) {
        let block = job.width.min(part.width());
        let from = part.from + (part.width() - block) / 2;
        let time = |width: u64| {
            let span = Span { from, to: from + width.min(block) - 1 };
            let (_, ways) = scanner.scan(span, &mut |_, _| true)?.expect("nothing stops it");
            Ok::<_, ScanError>(ways.time.as_secs_f64())
        };
        let fixed = time(NARROWEST)?;
        let mut rest = time(width)? - fixed;
        while rest < LONG_ENOUGH && width < block {
            width *= 2;
            rest = time(width)? - fixed;
        }
        let each_block = fixed + rest * block as f64 / width.min(block) as f64;
        seconds += each_block * part.width() as f64 / block as f64;
    }
    Ok(seconds * job.size() as f64 / job.span.width() as f64)
}

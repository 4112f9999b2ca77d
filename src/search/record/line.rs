//! The lines of `pellcheck-scan/1`: a header and then the blocks, each a JSON object.
//!
//! Each has a checksum, which for a block takes in the kind too. It shows damage, not forgery.
//! A block may lack its stamp, which has a checksum of its own.

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::block::{About, Block, Stamp};
use super::job::Job;
use super::kind::{Kind, LIMIT, Span};
use crate::shard::Shard;
use crate::text::{excerpt, grouped};

const FORMAT: &str = "pellcheck-scan/1";

/// A d is a string, since many readers of JSON would round it.
#[derive(Serialize, Deserialize)]
struct Header {
    format: String,
    kind: Kind,
    from: String,
    to: String,
    shard: String,
    width: u64,
    sum: String,
}

#[derive(Serialize, Deserialize)]
struct Record {
    from: String,
    to: String,
    tested: u64,
    found: Vec<String>,
    digest: String,
    sum: String,
    /// Either shows that the line has a stamp.
    #[serde(skip_serializing)]
    run: Option<IgnoredAny>,
    #[serde(skip_serializing)]
    run_sum: Option<IgnoredAny>,
}

/// They are not nested, so that only a whole line ends in a brace.
#[derive(Serialize, Deserialize)]
struct StampFields {
    run: String,
    ms: u32,
    confirmed: u32,
    #[serde(flatten)]
    about: Option<About>,
    run_sum: String,
}

pub(crate) fn of_job(job: &Job) -> String {
    to_line(&header(job))
}

pub(crate) fn of_block(kind: Kind, block: &Block, stamp: Option<&Stamp>) -> String {
    #[derive(Serialize)]
    struct Stamped {
        #[serde(flatten)]
        record: Record,
        #[serde(flatten)]
        stamp: Option<StampFields>,
    }
    to_line(&Stamped { record: record(kind, block), stamp: stamp.map(stamp_fields) })
}

pub(super) fn to_job(line: &[u8]) -> Result<Job, String> {
    let object: serde_json::Value = serde_json::from_slice(line).unwrap_or_default();
    match object["format"].as_str() {
        Some(FORMAT) => {}
        Some(other) => return Err(format!("its format is `{}`, not {FORMAT}", excerpt(other))),
        None => return Err(format!("this is not the header of a {FORMAT} log")),
    }
    let read = || {
        let read: Header = serde_json::from_slice(line).ok()?;
        let shard = read.shard.parse().ok().filter(|shard: &Shard| shard.index > 0)?;
        let job =
            Job { kind: read.kind, span: span(&read.from, &read.to)?, shard, width: read.width };
        ((1..=job.span.width()).contains(&job.width) && header(&job).sum == read.sum).then_some(job)
    };
    let job = read().ok_or("the header is damaged")?;
    let (width, widest) = (job.width, Job::longest_block(job.kind));
    if width > widest {
        let [width, widest] = [width, widest].map(grouped);
        return Err(format!("its blocks are {width} wide, but `scan` writes none over {widest}"));
    }
    Ok(job)
}

pub(super) fn to_block(kind: Kind, line: &[u8]) -> Option<(Block, Option<Stamp>)> {
    let read: Record = serde_json::from_slice(line).ok()?;
    let block = Block {
        span: span(&read.from, &read.to)?,
        tested: read.tested,
        found: read.found.iter().map(|d| d.parse().ok()).collect::<Option<_>>()?,
        digest: u64::from_str_radix(&read.digest, 16).ok()?,
    };
    let is_possible = (block.found.len() as u64..=block.span.width()).contains(&block.tested)
        && block.found.is_sorted_by(|d, next| d < next)
        && block.found.iter().all(|&d| block.span.contains(d));
    let stamp = if read.run.or(read.run_sum).is_some() { Some(to_stamp(line)?) } else { None };
    (is_possible && record(kind, &block).sum == read.sum).then_some((block, stamp))
}

fn to_stamp(line: &[u8]) -> Option<Stamp> {
    let read: StampFields = serde_json::from_slice(line).ok()?;
    let stamp = Stamp {
        run: u64::from_str_radix(&read.run, 16).ok()?,
        milliseconds: read.ms,
        confirmed: read.confirmed,
        about: read.about.map(Box::new),
    };
    (stamp_fields(&stamp).run_sum == read.run_sum).then_some(stamp)
}

fn stamp_fields(&Stamp { run, milliseconds: ms, confirmed, ref about }: &Stamp) -> StampFields {
    let (run, about) = (format!("{run:016x}"), about.as_deref().cloned());
    let described = about.iter().map(|About { started, version, commit, processor, path }| {
        format!(" {started} {version} {commit} {processor} {path}")
    });
    let run_sum = checksum(&format!("{run} {ms} {confirmed}{}", String::from_iter(described)));
    StampFields { run, ms, confirmed, about, run_sum }
}

fn header(&Job { kind, span, shard, width }: &Job) -> Header {
    let (from, to) = (span.from.to_string(), span.to.to_string());
    let shard = format!("{}/{}", shard.index, shard.count);
    let sum = checksum(&format!("{kind} {from} {to} {shard} {width}"));
    Header { format: FORMAT.into(), kind, from, to, shard, width, sum }
}

fn record(kind: Kind, &Block { span, tested, ref found, digest }: &Block) -> Record {
    let (from, to, digest) = (span.from.to_string(), span.to.to_string(), format!("{digest:016x}"));
    let found: Vec<String> = found.iter().map(u64::to_string).collect();
    let sum = checksum(&format!("{kind} {from} {to} {tested} {} {digest}", found.join(",")));
    Record { from, to, tested, found, digest, sum, run: None, run_sum: None }
}

fn span(from: &str, to: &str) -> Option<Span> {
    let (from, to) = (from.parse().ok()?, to.parse().ok()?);
    (2 <= from && from <= to && to <= LIMIT).then_some(Span { from, to })
}

pub(crate) fn checksum(fields: &str) -> String {
    format!("{:.16x}", Sha256::digest(fields))
}

fn to_line(object: &impl Serialize) -> String {
    serde_json::to_string(object).expect("strings and numbers are JSON") + "\n"
}

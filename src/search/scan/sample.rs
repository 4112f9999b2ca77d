//! Draws blocks in proportion to their width, so that narrow ones cannot hide a wide one.

use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

/// The indices of `count` of these widths, in order.
pub(super) fn draw(widths: impl Iterator<Item = u64>, count: usize, seed: u64) -> Vec<usize> {
    // Each gets an exponential waiting time whose rate is its width, and the earliest are drawn.
    let mut random = Pcg64::seed_from_u64(seed);
    let times = widths.map(|width| -random.random::<f64>().ln() / width as f64);
    let earliest = times.enumerate().sorted_by(|one, other| one.1.total_cmp(&other.1)).take(count);
    earliest.map(|(index, _)| index).sorted().collect()
}

/// So many bad blocks, be they the narrowest, would show in 95 of 100 draws of `count`.
pub(super) fn bad_blocks_shown(mut widths: Vec<u64>, count: usize) -> Option<usize> {
    widths.sort_unstable();
    let (total, mut bad_width) = (widths.iter().sum::<u64>() as f64, 0.0);
    (1..=widths.len()).filter(|_| count > 0).find(|&bad| {
        bad_width += widths[bad - 1] as f64;
        // A miss is likeliest if the narrowest of the good blocks are drawn first.
        let (mut left, mut chance_to_miss) = (total, 1.0);
        for &good in widths[bad..].iter().take(count) {
            chance_to_miss *= 1.0 - bad_width / left;
            left -= good as f64;
        }
        bad + count > widths.len() || chance_to_miss <= 0.05
    })
}

#[test]
fn a_wide_block_is_drawn_as_often_as_its_width_says() {
    let widths = || [1; 100].into_iter().chain([300]);
    let hits = (0..400).filter(|&seed| draw(widths(), 1, seed) == [100]).count();
    assert!((270..330).contains(&hits), "{hits}");
    assert_eq!(draw(widths(), 200, 1), Vec::from_iter(0..=100));
}

#[test]
fn a_sample_says_how_many_bad_blocks_it_would_show() {
    // Of 20 blocks, C(10, 4)/C(20, 4) is 0.043, and C(11, 4)/C(20, 4) is 0.068.
    let shown = [0, 4, 20].map(|count| bad_blocks_shown(vec![7; 20], count));
    assert_eq!(shown, [None, Some(10), Some(1)]);
    assert_eq!(bad_blocks_shown([[1; 10], [1000; 10]].concat(), 4), Some(15));
}

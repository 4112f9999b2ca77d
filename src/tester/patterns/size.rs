//! The lengths of operands.

use super::Maker;

/// The longest operands, in 64-bit limbs.
pub(crate) const LARGEST: usize = 20_000;

/// Sizes are split into bands that end at these lengths, and each band gets its share of the time.
pub(crate) const BAND_TOPS: [usize; 8] = [2, 8, 40, 160, 640, 2560, 8000, LARGEST];

/// The ratios of two lengths at which Toom–Cook variants and recursive division take over.
const RATIOS: [(usize, usize); 9] =
    [(1, 2), (1, 2), (1, 3), (2, 3), (1, 4), (3, 4), (2, 5), (3, 5), (4, 5)];

/// A range of lengths in 64-bit limbs, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Band {
    pub shortest: usize,
    pub longest: usize,
}

impl Band {
    pub fn up_to(most_limbs: usize) -> Vec<Band> {
        let starts = [0].into_iter().chain(BAND_TOPS).map(|below| below + 1);
        let band = |(shortest, top): (_, usize)| Band { shortest, longest: top.min(most_limbs) };
        starts.zip(BAND_TOPS).map(band).filter(|band| band.shortest <= band.longest).collect()
    }

    pub fn index_of(limbs: usize) -> usize {
        BAND_TOPS.iter().position(|&top| limbs <= top).unwrap_or(BAND_TOPS.len() - 1)
    }
}

impl Maker<'_> {
    /// A number of limbs at which a library might change algorithm, or next to one. Authors pick
    /// numbers with few leading digits in base 2 or 10: 24, 32, 70, 192, 256, 4000.
    fn threshold(&mut self, low: usize, high: usize) -> usize {
        let limbs = self.rng.scaled(low, high).max(1);
        let unit = match self.rng.below(5) {
            0 => 10_usize.pow(limbs.ilog10()),
            1 => 10_usize.pow(limbs.ilog10().saturating_sub(1)),
            digits => 1 << (limbs.ilog2() as usize).saturating_sub(digits.saturating_sub(2)),
        };
        let rounded = (limbs + unit / 2) / unit * unit;
        self.rng.near(rounded).clamp(low, high.max(low))
    }

    /// The bit length of a number of so many limbs. The top one is mostly full or nearly empty.
    fn bits_of(&mut self, limbs: usize) -> usize {
        let any = self.rng.below(self.width);
        let unused = self.rng.weighted(&[(0, 9), (self.width - 1, 4), (1, 2), (any, 5)]);
        limbs.max(1) * self.width - unused
    }

    pub fn bits_in(&mut self, band: Band) -> usize {
        let (low, high) =
            ((band.shortest - 1) * 64 / self.width + 1, band.longest * 64 / self.width);
        let limbs =
            if self.rng.one_in(2) { self.threshold(low, high) } else { self.rng.scaled(low, high) };
        let bits = self.bits_of(limbs);
        match self.range.most_bits() {
            // Half the cases of the top band fill the type.
            Some(most) if bits >= most || (most <= 64 * band.longest && self.rng.one_in(2)) => {
                most.saturating_sub(self.rng.pick(&[0, 0, 0, 1])).max(1)
            }
            _ => bits,
        }
    }

    /// A length for the other operand, no more limbs than `bits` make.
    pub fn partner_bits(&mut self, bits: usize) -> usize {
        let limbs = bits.div_ceil(self.width).max(1);
        let partner = match self.rng.below(16) {
            0..=1 => return bits,
            2..=5 => self.rng.near(limbs),
            6..=9 => {
                let (share, of) = self.rng.pick(&RATIOS);
                self.rng.near(limbs * share / of)
            }
            10..=11 => self.rng.between(1, limbs),
            12..=13 => self.threshold(1, limbs),
            14 => self.rng.scaled(1, limbs),
            _ => self.rng.between(1, 3),
        };
        self.bits_of(partner.min(limbs))
    }

    /// A length for one of two factors whose product has `bits` bits.
    pub fn factor_bits(&mut self, bits: usize) -> usize {
        let part = match self.rng.below(4) {
            0 => {
                let half = self.rng.near(bits.div_ceil(2 * self.width));
                self.bits_of(half)
            }
            _ => self.partner_bits(bits),
        };
        let part = part.min(bits);
        if self.rng.one_in(4) { (bits - part).max(1) } else { part }
    }

    /// A bit position up to `bits`, mostly at the edge of a limb near an end or a splitting point.
    pub fn position(&mut self, bits: usize) -> usize {
        let limbs = bits / self.width;
        let limb = match self.rng.below(8) {
            0..=1 => self.rng.below(4),
            2 => limbs.saturating_sub(self.rng.below(4)),
            3..=4 => {
                let parts = self.rng.pick(&[2, 2, 2, 3, 3, 4, 8]);
                let point = limbs * self.rng.between(1, parts - 1) / parts;
                self.rng.near(point)
            }
            _ => self.rng.between(0, limbs),
        };
        let (edge, any) = (limb * self.width, self.rng.below(self.width));
        let choices = [(edge, 6), (edge.saturating_sub(1), 2), (edge + 1, 1), (edge + any, 2)];
        let position = self.rng.weighted(&choices);
        if position <= bits { position } else { self.rng.between(0, bits) }
    }
}

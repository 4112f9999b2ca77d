//! Single operands: the patterns that a number of a given length can have.

use super::{Band, Maker};
use crate::number::Number;

/// Makes a number of about so many bits, which is at least 1.
pub(super) type Pattern = fn(&mut Maker<'_>, usize) -> Number;

pub(super) const PATTERNS: &[(Pattern, usize)] = &[
    (|maker, bits| maker.at_length(bits, Maker::uniform), 10),
    (|maker, bits| maker.at_length(bits, Maker::runs), 12),
    (|maker, bits| maker.at_length(bits, Maker::palette), 14),
    (|maker, bits| maker.at_length(bits, Maker::pieces), 10),
    (|maker, bits| maker.sparse(bits), 12),
    (|maker, bits| maker.at_length(bits, Maker::islands), 14),
    (|maker, bits| maker.near_power_of_two(bits), 12),
    (|maker, bits| maker.at_length(bits, Maker::ends), 14),
    (|maker, bits| maker.at_length(bits, Maker::periodic), 3),
    (|maker, bits| maker.near_power_of_small_base(bits), 3),
    (|maker, bits| maker.decimal_number(bits), 2),
    (|maker, bits| maker.earlier_result(bits), 3),
    (|maker, bits| maker.shifted(bits), 4),
];

/// Where machine integers, tagged integers and exact floating point end.
const MACHINE_EDGES: [usize; 22] =
    [0, 1, 7, 8, 15, 16, 24, 30, 31, 31, 32, 32, 52, 53, 62, 63, 63, 64, 64, 96, 127, 128];

impl Maker<'_> {
    /// A number that is not negative, and has about `bits` bits.
    pub fn number(&mut self, bits: usize) -> Number {
        if let Some(digits) = self.decimal_for(bits) {
            return self.decimal_limbs(digits, bits);
        }
        if bits <= 128 && self.rng.one_in(4) {
            return self.machine_edge();
        }
        let theme = self.theme.filter(|_| !self.rng.one_in(8));
        theme.unwrap_or_else(|| self.rng.weighted(PATTERNS))(self, bits.max(1))
    }

    pub fn machine_edge(&mut self) -> Number {
        let edge = match self.rng.below(8) {
            0 => Number::small(10_i128.pow(self.rng.between(0, 38) as u32)),
            _ => Number::power_of_two(self.rng.pick(&MACHINE_EDGES)),
        };
        (edge + self.rng.nudge()).abs()
    }

    pub fn positive(&mut self, bits: usize) -> Number {
        self.number(bits).max(Number::one())
    }

    /// `top`, followed by so many further bits.
    pub fn above(&mut self, top: Number, bits: usize) -> Number {
        (top << bits) + self.number(bits).low_bits(bits)
    }

    /// A pattern may begin with zeros, but the length was chosen with care.
    fn at_length(&mut self, bits: usize, make: fn(&mut Self, usize) -> Number) -> Number {
        let body = make(self, bits);
        if body.bits() + self.width <= bits { body + Number::power_of_two(bits - 1) } else { body }
    }

    /// Another pattern above a stretch of zeros or ones.
    fn shifted(&mut self, bits: usize) -> Number {
        let shift = self.position(bits);
        let inner = self.rng.weighted(PATTERNS)(self, (bits - shift).max(1));
        ((inner << shift) - self.rng.pick(&[0, 0, 1])).abs()
    }

    /// A limb value of the kind that carries and quotient estimates trip over.
    pub fn special_limb(&mut self) -> u64 {
        let full = u64::MAX >> (64 - self.width);
        let (half, third, root) = (full / 2 + 1, full / 3, 1 << (self.width / 2));
        let (bit, small) = (1 << self.rng.below(self.width), self.rng.word() % 8);
        let limb = match self.rng.below(16) {
            0..=2 => 0,
            3..=5 => full,
            6 => 1,
            7 => self.rng.pick(&[2, 3, small]),
            8 => full.wrapping_sub(self.rng.pick(&[1, 1, 2, small])),
            9 => half,
            10 => self.rng.pick(&[half - 1, half - 1, half + 1, half - 2]),
            11 => self.rng.pick(&[bit, bit - 1, !bit, !(bit - 1)]),
            12 => self.rng.pick(&[root, root - 1, root + 1, !(root - 1)]),
            // Exact division by 3, 5 or 15 in Toom–Cook interpolation borrows at these.
            13 => self.rng.pick(&[third, 2 * third, third + 1, 2 * third + 1, full / 5, full / 15]),
            _ => self.rng.word(),
        };
        limb & full
    }

    /// Packs limbs of this case's width, lowest first.
    fn pack(&mut self, bits: usize, mut limb: impl FnMut(&mut Self, usize) -> u64) -> Number {
        let mut words = vec![0; bits / 64 + 2];
        for i in 0..bits.div_ceil(self.width) {
            let (word, shift) = (i * self.width / 64, i * self.width % 64);
            let value = limb(self, i);
            words[word] |= value << shift;
            words[word + 1] |= (value >> 1) >> (63 - shift);
        }
        Number::new(false, words).low_bits(bits)
    }

    pub fn uniform(&mut self, bits: usize) -> Number {
        Number::new(false, (0..bits.div_ceil(64)).map(|_| self.rng.word()).collect()).low_bits(bits)
    }

    /// Uniform, with exactly so many bits.
    pub fn full(&mut self, bits: usize) -> Number {
        self.uniform(bits - 1) + Number::power_of_two(bits - 1)
    }

    /// Runs of ones and zeros of any length.
    fn runs(&mut self, bits: usize) -> Number {
        let longest = self.rng.scaled(bits / 2000 + 2, bits + 2);
        let unit = if self.rng.one_in(3) && longest > self.width { self.width } else { 1 };
        // A run of ones is the difference of two powers of two.
        let mut edges = [vec![0; bits / 64 + 1], vec![0; bits / 64 + 1]];
        let (mut position, mut side) = (bits, 0);
        while position > 0 {
            edges[side][position / 64] |= 1 << (position % 64);
            position = position.saturating_sub(self.rng.between(1, longest)) / unit * unit;
            side ^= 1;
        }
        let [tops, bottoms] = edges.map(|words| Number::new(false, words));
        tops - bottoms - Number::count(side)
    }

    /// Every limb from a handful of special values.
    fn palette(&mut self, bits: usize) -> Number {
        let colours: Vec<u64> =
            (0..self.rng.pick(&[2, 2, 3, 4, 12])).map(|_| self.special_limb()).collect();
        let stay = if self.rng.one_in(2) { 1 } else { self.rng.scaled(1, bits / self.width + 1) };
        let mut colour = colours[0];
        self.pack(bits, |maker, _| {
            if maker.rng.one_in(stay) {
                colour = maker.rng.pick(&colours);
            }
            colour
        })
    }

    /// Clusters of special limbs in a sea of zeros or ones. A long product then holds every
    /// cluster times every other, so one costly case tries hundreds of carry patterns.
    fn islands(&mut self, bits: usize) -> Number {
        let limbs = bits.div_ceil(self.width);
        let spacing = limbs / self.rng.between(1, limbs.isqrt()) + 1;
        let full = u64::MAX >> (64 - self.width);
        let (mut sea, changes) = (self.rng.pick(&[0, 0, full]), self.rng.one_in(3));
        let mut land = 0;
        self.pack(bits, |maker, _| {
            if land == 0 && maker.rng.one_in(spacing) {
                land = maker.rng.between(1, 3);
                sea = if changes { sea ^ full } else { sea };
            }
            let limb = if land > 0 { maker.special_limb() } else { sea };
            land = land.saturating_sub(1);
            limb
        })
    }

    pub(super) fn special_limbs(&mut self, bits: usize) -> Number {
        self.pack(bits, |maker, _| maker.special_limb())
    }

    fn plain(&mut self, bits: usize) -> Number {
        match self.rng.below(5) {
            0..=1 => Number::ZERO,
            2..=3 => Number::ones(bits),
            _ => self.uniform(bits),
        }
    }

    /// The parts that Karatsuba and Toom–Cook split it into are equal, empty or full.
    fn pieces(&mut self, bits: usize) -> Number {
        let (count, limbs) = (self.rng.pick(&[2, 2, 3, 3, 4, 5, 6, 8]), bits.div_ceil(self.width));
        let length = self.width
            * self.rng.pick(&[limbs.div_ceil(count), limbs / count, limbs / count + 1]).max(1);
        let mut pieces: Vec<Number> = Vec::new();
        for _ in 0..bits.div_ceil(length) {
            let earlier = (!pieces.is_empty()).then(|| self.rng.pick(&pieces));
            let piece = match (self.rng.below(8), earlier) {
                (0..=1, Some(earlier)) => earlier + self.rng.nudge(),
                (2, Some(earlier)) => Number::ones(length) - earlier,
                // Evaluation at −1 cancels when a piece is the sum of its neighbours.
                (3, Some(earlier)) => &pieces[pieces.len() - 1] - earlier,
                (4, _) => self.ends(length),
                _ => self.plain(length),
            };
            pieces.push(piece.low_bits(length));
        }
        let whole = pieces.iter().rfold(Number::ZERO, |high, piece| (high << length) + piece);
        whole.low_bits(bits)
    }

    fn periodic(&mut self, bits: usize) -> Number {
        if self.rng.one_in(2) {
            let divisor = Number::count(self.rng.pick(&[3, 3, 5, 7, 9, 10, 15, 17, 255]));
            return Number::ones(bits).div_rem(&divisor).0 * Number::count(self.rng.between(1, 2))
                + self.rng.pick(&[0, 1]);
        }
        let period: Vec<u64> = (0..self.rng.between(1, 4)).map(|_| self.special_limb()).collect();
        self.pack(bits, |_, i| period[i % period.len()])
    }

    /// A plain body with special low and high limbs.
    fn ends(&mut self, bits: usize) -> Number {
        let low_bits = (self.rng.between(0, 4) * self.width).min(bits);
        let high_limbs = self.rng.between(0, 3);
        let high_start = (bits.div_ceil(self.width).saturating_sub(high_limbs) * self.width)
            .clamp(low_bits, bits);
        let (body, high) =
            (self.plain(high_start - low_bits), self.special_limbs(bits - high_start));
        (high << high_start) + (body << low_bits) + self.special_limbs(low_bits)
    }

    /// A few signed powers of two.
    fn sparse(&mut self, bits: usize) -> Number {
        let mut sum = Number::power_of_two(bits - self.rng.below(2));
        let low_end_only = self.rng.one_in(4);
        for _ in 0..self.rng.pick(&[1, 2, 2, 2, 3, 3, 4, 6]) {
            let position =
                if low_end_only { self.rng.below(4) * self.width } else { self.position(bits - 1) };
            let term =
                Number::small(self.rng.pick(&[1, 1, 1, 1, 1, 2, 3])) << position.min(bits - 1);
            sum = if self.rng.one_in(2) { sum + term } else { sum - term };
        }
        (sum + self.rng.pick(&[0, 0, 0, -1, -1, 1])).abs()
    }

    fn near_power_of_two(&mut self, bits: usize) -> Number {
        let offset = match self.rng.below(8) {
            0 => self.special_limb().into(),
            1 => (self.rng.word() % 1024).into(),
            _ => self.rng.pick(&[0, 0, 1, 1, 1, 1, 2, 3]),
        };
        if self.rng.one_in(2) && offset > 0 {
            (Number::power_of_two(bits) - offset).abs()
        } else {
            Number::power_of_two(bits - 1) + offset
        }
    }

    fn earlier_result(&mut self, bits: usize) -> Number {
        let kept = &self.results.0[Band::index_of(bits.div_ceil(64))];
        match kept.get(self.rng.below(kept.len())) {
            Some(result) if self.rng.one_in(2) => result.low_bits(bits),
            Some(result) => result >> result.bits().saturating_sub(bits),
            None => self.uniform(bits),
        }
    }
}

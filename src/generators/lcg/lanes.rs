//! A step without a division for each kind of modulus, and a fill that runs many such steps abreast.

use super::mersenne31::{self, VECTOR_LANES};
use crate::math::Modulus;
use crate::math::affine::Affine;
use crate::simd::vectorised;

/// The steps that run abreast without vectors.
const FEW: usize = 8;

/// An affine map, prepared. `scaled` is ⌊a·2^w / m⌋ for a word of w bits, which gives the quotient
/// of a·x by m to within one (Shoup's multiplication).
#[derive(Clone, Copy)]
pub enum Stepper {
    Mersenne31 { a: u64 },
    NarrowBinary { a: u32, c: u32, mask: u32 },
    Binary { a: u64, c: u64, mask: u64 },
    Narrow { a: u32, scaled: u32, c: u32, m: u32 },
    Wide { a: u64, scaled: u64, c: u64, m: Modulus },
}

impl Stepper {
    /// `lehmer` says that c is 0 and a is not.
    fn new(Affine { a, c, m }: Affine, lehmer: bool) -> Self {
        let mask = m.max();
        let scaled = ((u128::from(a) << 64) / m.get()) as u64;
        match (u32::try_from(mask), m.is_power_of_two()) {
            _ if mask == mersenne31::MODULUS - 1 && lehmer => Self::Mersenne31 { a },
            (Ok(mask), true) => Self::NarrowBinary { a: a as u32, c: c as u32, mask },
            (Err(_), true) => Self::Binary { a, c, mask },
            (Ok(max), false) => {
                Self::Narrow { a: a as u32, scaled: (scaled >> 32) as u32, c: c as u32, m: max + 1 }
            }
            (Err(_), false) => Self::Wide { a, scaled, c, m },
        }
    }

    #[inline(always)]
    pub fn apply(self, x: u64) -> u64 {
        let low = |x: u64| x & 0xffff_ffff;
        match self {
            Self::Mersenne31 { a } => mersenne31::mul(a, x),
            Self::NarrowBinary { a, c, mask } => (u64::from(a) * low(x) + u64::from(c)) & u64::from(mask),
            Self::Binary { a, c, mask } => a.wrapping_mul(x).wrapping_add(c) & mask,
            Self::Narrow { a, scaled, c, m } => {
                let quotient = (u64::from(scaled) * low(x)) >> 32;
                // Below 3m.
                let r = (u64::from(a) * low(x) + u64::from(c) - quotient * u64::from(m)) as i64;
                let lower = |r: i64| if r < i64::from(m) { r } else { r - i64::from(m) };
                lower(lower(r)) as u64
            }
            Self::Wide { a, scaled, c, m } => {
                let modulus = u128::from(m.get() as u64);
                let quotient = (u128::from(scaled) * u128::from(x)) >> 64;
                let r = u128::from(a) * u128::from(x) - quotient * modulus;
                let excess = std::hint::select_unpredictable(r < modulus, 0, modulus as u64);
                m.add((r as u64).wrapping_sub(excess), c)
            }
        }
    }
}

/// An affine map, prepared for one step and for as many as a fill runs abreast.
#[derive(Clone, Copy)]
pub struct Steppers {
    pub one: Stepper,
    /// `FEW` steps, for the first row of vectors.
    few: Stepper,
    /// `VECTOR_LANES` steps.
    pub row: Stepper,
}

impl Steppers {
    pub fn new(map: Affine) -> Self {
        let few = map.pow(FEW as u128);
        let [one, few, row] = [map, few, few.pow((VECTOR_LANES / FEW) as u128)]
            .map(|power| Stepper::new(power, map.c == 0 && map.a != 0));
        Self { one, few, row }
    }

    /// Fills `out` with the states after x, and returns the last.
    pub fn fill(&self, x: u64, out: &mut [u64]) -> u64 {
        // Naming the variant again in each arm gives it loops of its own, with no branch inside.
        macro_rules! by_kind {
            ($($kind:ident { $($field:ident),+ }),+) => {
                match self.one {
                    $(Stepper::$kind { .. } => vectorised(#[inline(always)] || {
                        let known = |stepper| match stepper {
                            Stepper::$kind { $($field),+ } => Stepper::$kind { $($field),+ },
                            _ => unreachable!("all three are of one kind"),
                        };
                        let first = out.len().min(VECTOR_LANES);
                        begin(known(self.one), x, out);
                        extend::<FEW>(known(self.few), &mut out[..first]);
                        extend::<VECTOR_LANES>(known(self.row), out);
                    }),)+
                    _ => {
                        begin(self.one, x, out);
                        extend::<FEW>(self.few, out);
                    }
                }
            };
        }
        by_kind!(NarrowBinary { a, c, mask }, Binary { a, c, mask }, Narrow { a, scaled, c, m });
        out.last().copied().unwrap_or(x)
    }
}

#[inline(always)]
fn begin(one: Stepper, mut x: u64, out: &mut [u64]) {
    for word in out.iter_mut().take(FEW) {
        x = one.apply(x);
        *word = x;
    }
}

/// Each word past the first `N` comes from the one `N` places before it.
#[inline(always)]
fn extend<const N: usize>(stepper: Stepper, out: &mut [u64]) {
    let Some((&mut mut lanes, rest)) = out.split_first_chunk_mut::<N>() else { return };
    let (rows, tail) = rest.as_chunks_mut::<N>();
    for row in rows {
        for (lane, word) in lanes.iter_mut().zip(row) {
            *lane = stepper.apply(*lane);
            *word = *lane;
        }
    }
    for (&lane, word) in lanes.iter().zip(tail) {
        *word = stepper.apply(lane);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Among these, a map whose square is a Lehmer step though it is none itself.
    #[test]
    fn a_fill_matches_the_map_for_every_kind_and_length() {
        for m in [2, 401, (1 << 31) - 1, (1 << 32) - 5, 1 << 32, 1 << 48, (1 << 64) - 59, 1 << 64]
            .map(Modulus::new)
        {
            for (a, c) in
                [0, 1, m.max() / 3, m.max()].into_iter().flat_map(|a| [0, 1, m.max()].map(|c| (a, c)))
            {
                let (map, mut x) = (Affine { a, c, m }, m.max());
                for length in [0, 1, 7, 8, 9, 63, 64, 65, 200] {
                    let mut words = vec![0; length];
                    let last = Steppers::new(map).fill(x, &mut words);
                    for word in words {
                        x = map.apply(x);
                        assert_eq!(word, x, "{map:?}");
                    }
                    assert_eq!(last, x);
                }
            }
        }
    }
}

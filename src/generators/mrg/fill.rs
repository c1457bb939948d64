//! Many steps at once, for the two commonest kinds of recurrence.

use crate::math::Modulus;
use crate::simd::vectorised;

/// The values that are worked out abreast.
pub const ROW: usize = 64;
/// Each value of a row costs a product for every word of the state.
const MAX_ORDER: usize = 8;

/// How each of the next `ROW` values depends on one word of the state: a weight w, and ⌊w·2^32 / m⌋,
/// which gives the quotient of w·x by m to within one (Shoup's multiplication).
struct Column {
    weights: [u32; ROW],
    scaled: [u32; ROW],
}

/// For a low order and a modulus below 2^32.
pub struct Rows {
    m: u32,
    columns: Vec<Column>,
}

impl Rows {
    pub fn new(order: usize, terms: &[(usize, u64)], m: Modulus) -> Option<Self> {
        let narrow = u32::try_from(m.get()).ok().filter(|_| order <= MAX_ORDER)?;
        let column = |word: usize| {
            let mut response = [0; MAX_ORDER + ROW];
            response[word] = 1;
            for n in 0..ROW {
                response[order + n] = m.dot(terms.iter().map(|&(place, a)| (a, response[n + place])));
            }
            let weights: [u32; ROW] = std::array::from_fn(|n| response[order + n] as u32);
            Column { weights, scaled: weights.map(|w| ((u64::from(w) << 32) / u64::from(narrow)) as u32) }
        };
        Some(Self { m: narrow, columns: (0..order).map(column).collect() })
    }

    /// The values that follow `state`.
    pub fn fill(&self, state: &[u64], rows: &mut [[u64; ROW]]) {
        let (m, columns) = (u64::from(self.m), &self.columns[..]);
        vectorised(
            #[inline(always)]
            move || {
                let mut state = state;
                for row in rows {
                    // Each term is below 2m, so a sum is below 16m.
                    let mut sums = [0; ROW];
                    for (column, &x) in columns.iter().zip(state) {
                        let x = u64::from(x as u32);
                        for ((sum, &w), &scaled) in sums.iter_mut().zip(&column.weights).zip(&column.scaled) {
                            *sum += u64::from(w) * x - ((u64::from(scaled) * x) >> 32) * m;
                        }
                    }
                    let lower = |sum: i64, multiple: u64| {
                        if sum < multiple as i64 { sum } else { sum - multiple as i64 }
                    };
                    for (value, &sum) in row.iter_mut().zip(&sums) {
                        *value = lower(lower(lower(lower(sum as i64, 8 * m), 4 * m), 2 * m), m) as u64;
                    }
                    state = &row[ROW - columns.len()..];
                }
            },
        );
    }
}

/// The values that follow `state` under x[n] = (x[n − 3] + x[n − k]) & mask, which is glibc's rule.
/// The state has k words, and `out` has at least as many.
pub fn add_lags(state: &[u64], mask: u64, out: &mut [u64]) {
    let k = state.len();
    let mut recent = [state[k - 3], state[k - 2], state[k - 1]];
    let mut next = |old: u64| {
        recent = [recent[1], recent[2], recent[0].wrapping_add(old)];
        recent[2] & mask
    };
    for (value, &old) in out.iter_mut().zip(state) {
        *value = next(old);
    }
    let cells = std::cell::Cell::from_mut(out).as_slice_of_cells();
    for (value, old) in cells[k..].iter().zip(cells) {
        value.set(next(old.get()));
    }
}

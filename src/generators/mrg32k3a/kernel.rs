//! The vector fill. A tile of the output is cut into 16 blocks, and one lane jumps to each.
//!
//! Lanes work in doubles on residues that are centred on 0, so that every product stays below 2^53
//! and is exact. Both components are held less `CENTRE`, half the second modulus: y then has the one
//! residue that rounding to nearest picks, and the offset cancels in x − y.

use super::jump::Transition;
use super::{A12, A13, A21, A23, M1, M2, NORM, State};
use crate::simd::{Backend, Kernel, Simd, TWO_52, prefetch};

const LANES: usize = 16;
const CENTRE: u64 = M2 / 2;
/// Adding and subtracting this rounds to the nearest integer.
const ROUNDER: f64 = 1.5 * TWO_52;
/// What each recurrence gains from the shift by `CENTRE`.
const DRIFT: [f64; 2] = [((A12 - A13 - 1) * CENTRE % M1) as f64, -(((A23 + 1 - A21) * CENTRE % M2) as f64)];

/// The jumps to the starts of the blocks.
struct Tile {
    block: usize,
    /// By state word, then by the halves of that component's three words, then by lane.
    factors: [[[f64; LANES]; 6]; 6],
}

impl Tile {
    const fn new(block: usize) -> Self {
        let mut factors = [[[0.0; LANES]; 6]; 6];
        let (mut to_lane, stride) = (Transition::NONE, Transition::FORWARD.pow(block));
        let mut lane = 0;
        while lane < LANES {
            let mut cell = 0;
            while cell < 18 {
                let (word, column) = (cell / 3, cell % 3);
                let entry = to_lane.0[word / 3][word % 3][column] as u64;
                factors[word][2 * column][lane] = entry as f64;
                factors[word][2 * column + 1][lane] = ((entry << 16) % State::modulus(word)) as f64;
                cell += 1;
            }
            to_lane = to_lane.then(&stride);
            lane += 1;
        }
        Self { block, factors }
    }
}

/// Longest first. The long blocks are odd multiples of a cache line, so that they share no cache set.
static TILES: [Tile; 4] = [Tile::new(504), Tile::new(120), Tile::new(32), Tile::new(8)];
pub const SHORTEST: usize = LANES * 8;

/// Fills the longest start of `out` that is a multiple of `SHORTEST`, with z or with the bits of
/// z·`NORM`, and returns the rest.
pub fn fill<'a, const UNIT: bool>(
    backend: Backend,
    state: &mut State,
    mut out: &'a mut [u64],
) -> &'a mut [u64] {
    for tile in &TILES {
        while out.len() >= LANES * tile.block {
            let (now, later) = out.split_at_mut(LANES * tile.block);
            *state = backend.run(FillTile::<UNIT> { tile, state: *state, out: now, later });
            out = later;
        }
    }
    out
}

/// The residue of p nearest to 0. With a fused product that is exact for the second component, whose
/// quotient is off by at most 0.43/m; otherwise it can be one of the two that lie just beyond ±m/2.
#[inline(always)]
fn reduce<S: Simd>(s: S, p: S::Floats, m: u64) -> S::Floats {
    let rounder = s.splat(ROUNDER);
    let quotient = s.sub(s.mul_add(p, s.splat(1.0 / m as f64), rounder), rounder);
    s.mul_add(quotient, s.splat(-(m as f64)), p)
}

#[inline(always)]
fn next_x<S: Simd>(s: S, third_last: S::Floats, second_last: S::Floats) -> S::Floats {
    let x = s.mul_add(third_last, s.splat(-(A13 as f64)), s.splat(DRIFT[0]));
    reduce(s, s.mul_add(second_last, s.splat(A12 as f64), x), M1)
}

#[inline(always)]
fn next_y<S: Simd>(s: S, third_last: S::Floats, last: S::Floats) -> S::Floats {
    let y = s.mul_add(third_last, s.splat(-(A23 as f64)), s.splat(DRIFT[1]));
    reduce(s, s.mul_add(last, s.splat(A21 as f64), y), M2)
}

#[inline(always)]
fn output<const UNIT: bool, S: Simd>(s: S, x: S::Floats, y: S::Floats) -> S::Words {
    // Working with −z turns the test "x − y ≤ 0" into a look at one sign bit.
    let y = if S::FUSED { y } else { reduce(s, y, M2) };
    let minus_z = s.in_turn(s.subtract_unless_negative(s.sub(y, x), s.splat(M1 as f64)));
    if UNIT {
        s.bits(s.mul(minus_z, s.splat(-NORM)))
    } else {
        s.and(s.bits(s.sub(s.splat(TWO_52), minus_z)), s.splat_word(0xffff_ffff))
    }
}

struct FillTile<'a, const UNIT: bool> {
    tile: &'a Tile,
    state: State,
    out: &'a mut [u64],
    /// The rest of the array. No hardware prefetcher follows 16 short blocks, so the kernel asks for it.
    later: &'a [u64],
}

impl<const UNIT: bool> Kernel for FillTile<'_, UNIT> {
    type Output = State;

    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> State {
        match S::LANES {
            8 => self.in_groups::<{ LANES / 8 }, S>(s),
            4 => self.in_groups::<{ LANES / 4 }, S>(s),
            _ => self.in_groups::<{ LANES / 2 }, S>(s),
        }
    }
}

impl<const UNIT: bool> FillTile<'_, UNIT> {
    /// A group is the lanes of one vector. Room for more of them than there are would overflow a small stack.
    #[inline(always)]
    fn in_groups<const GROUPS: usize, S: Simd>(self, s: S) -> State {
        let Self { tile, state, out, later } = self;
        let groups = &mut [[s.splat(0.0); 6]; GROUPS];

        // 16-bit halves times 32-bit factors: six such products stay below 2^51.
        let mut halves = [0.0; 12];
        for (pair, word) in halves.as_chunks_mut::<2>().0.iter_mut().zip(state.0) {
            *pair = [f64::from(word as u16), f64::from((word >> 16) as u16)];
        }
        for (group, lanes) in groups.iter_mut().enumerate() {
            for (word, lane) in lanes.iter_mut().enumerate() {
                let mut sum = s.splat(-(CENTRE as f64));
                for (factors, &half) in tile.factors[word].iter().zip(&halves[word / 3 * 6..]) {
                    sum = s.mul_add(s.load(&factors[group * S::LANES..]), s.splat(half), sum);
                }
                *lane = reduce(s, sum, State::modulus(word));
            }
        }

        if S::LANES == 4 {
            fill_through_rings::<UNIT, S>(s, groups, tile.block, out, later);
        } else {
            fill_in_registers::<UNIT, GROUPS, S>(s, groups, tile.block, out, later);
        }

        let mut end = state;
        for (word, &lane) in groups[GROUPS - 1].iter().enumerate() {
            let mut bits = [0; 8];
            s.store(s.bits(lane), &mut bits);
            let m = State::modulus(word);
            let shifted = (f64::from_bits(bits[S::LANES - 1]) as i64 + (CENTRE + m) as i64) as u64;
            end.0[word] = (shifted % m) as u32;
        }
        end
    }
}

/// Asks for as much of `later` as `steps` steps fill, from the step `column` on.
#[inline(always)]
fn prefetch_steps(later: &[u64], column: usize, steps: usize) {
    if let Some(ahead) = later.get(LANES * column..LANES * (column + steps)) {
        ahead.iter().step_by(8).for_each(prefetch);
    }
}

#[inline(always)]
fn fill_in_registers<const UNIT: bool, const GROUPS: usize, S: Simd>(
    s: S,
    groups: &mut [[S::Floats; 6]; GROUPS],
    block: usize,
    out: &mut [u64],
    later: &[u64],
) {
    for column in (0..block / S::LANES).map(|index| index * S::LANES) {
        prefetch_steps(later, column, S::LANES);
        let mut rows = [[s.splat_word(0); 8]; GROUPS];
        macro_rules! steps {
            ($($row:literal)+) => {$(
                if $row < S::LANES {
                    for (rows, lanes) in rows.iter_mut().zip(&mut *groups) {
                        let [s0, s1, s2, s3, s4, s5] = *lanes;
                        let (x, y) = (next_x(s, s0, s1), next_y(s, s3, s5));
                        *lanes = [s1, s2, x, s4, s5, y];
                        rows[$row] = output::<UNIT, S>(s, x, y);
                    }
                }
            )+};
        }
        // Written out, since the compiler would keep a loop this long and with it the rows in memory.
        steps!(0 1 2 3 4 5 6 7);
        for (group, rows) in rows.iter().enumerate() {
            s.store_transposed(rows, &mut out[group * S::LANES * block + column..], block);
        }
    }
}

/// For four groups of four lanes, whose states would overflow AVX2's 16 registers. The last eight values
/// of each component stay in memory, and beside each step one group's earlier outputs go out.
#[inline(always)]
fn fill_through_rings<const UNIT: bool, S: Simd>(
    s: S,
    groups: &mut [[S::Floats; 6]],
    block: usize,
    out: &mut [u64],
    later: &[u64],
) {
    let (mut rings, mut last_y) = ([[[s.splat(0.0); 4]; 8]; 2], [s.splat(0.0); 4]);
    for (group, lanes) in groups.iter().enumerate() {
        for (word, &lane) in lanes.iter().enumerate() {
            rings[word / 3][5 + word % 3][group] = lane;
        }
        last_y[group] = lanes[5];
    }
    macro_rules! store {
        ($group:expr, $slot:expr, $column:expr) => {{
            let mut rows = [s.splat_word(0); 8];
            for (index, row) in rows[..4].iter_mut().enumerate() {
                *row = output::<UNIT, S>(s, rings[0][$slot + index][$group], rings[1][$slot + index][$group]);
            }
            s.store_transposed(&rows, &mut out[$group * 4 * block + $column..], block);
        }};
    }
    for column in (0..block / 8).map(|index| index * 8) {
        prefetch_steps(later, column, 8);
        macro_rules! steps {
            ($($slot:literal)+) => {$(
                let [x, y] = &mut rings;
                for group in 0..4 {
                    last_y[group] = next_y(s, y[($slot + 5) % 8][group], last_y[group]);
                    y[$slot][group] = last_y[group];
                }
                for group in 0..4 {
                    x[$slot][group] = next_x(s, x[($slot + 5) % 8][group], x[($slot + 6) % 8][group]);
                }
                if $slot >= 4 {
                    store!($slot % 4, 0, column);
                } else if column > 0 {
                    store!($slot % 4, 4, column - 4);
                }
                std::hint::black_box(&mut rings);
            )+};
        }
        steps!(0 1 2 3 4 5 6 7);
    }
    for (group, lanes) in groups.iter_mut().enumerate() {
        store!(group, 4, block - 4);
        for (word, lane) in lanes.iter_mut().enumerate() {
            *lane = rings[word / 3][5 + word % 3][group];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(start: State, length: usize) {
        let mut expected_end = start;
        let expected: Vec<u64> = (0..length).map(|_| expected_end.step()).collect();
        for backend in Backend::available() {
            let (mut words, mut units) = (vec![0; length], vec![0; length]);
            let mut ends = [start; 2];
            assert!(fill::<false>(backend, &mut ends[0], &mut words).is_empty());
            assert!(fill::<true>(backend, &mut ends[1], &mut units).is_empty());
            assert_eq!(ends, [expected_end; 2], "{backend:?} from {start:?}");
            assert!(words == expected, "{backend:?} from {start:?}");
            assert!(units.iter().zip(&expected).all(|(&u, &z)| f64::from_bits(u) == z as f64 * NORM));
        }
    }

    #[test]
    fn every_backend_matches_single_steps_on_every_tile() {
        (1..140).for_each(|count| check(State::expanded(count as u64), count * SHORTEST));
    }

    /// Residues at the ends of their ranges are where a rounded quotient could slip.
    #[test]
    fn every_backend_is_exact_at_the_extreme_residues() {
        let edges =
            |m: u64| [0, 1, m - 2, m - 1, CENTRE, CENTRE + M1 / 2, CENTRE + M1 / 2 + 1].map(|x| x % m);
        for seed in 0..300 {
            for (x, y) in edges(M1).into_iter().flat_map(|x| edges(M2).map(|y| (x, y))) {
                let mut state = State::expanded(seed);
                (state.0[2], state.0[5]) = (x as u32, y as u32);
                state.skip(-1 - (seed as i64 % SHORTEST as i64));
                check(state, SHORTEST);
            }
        }
    }
}

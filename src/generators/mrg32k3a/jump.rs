//! Jumps, from a table of matrix powers that is worked out at compile time.

use num_bigint::{BigInt, BigUint, Sign};

use super::{A12, A13, A21, A23, M1, M2, State};

pub type Matrix = [[u32; 3]; 3];

/// One component's row times its three words. Splitting the products keeps the sum in 64 bits.
#[inline(always)]
const fn dot<const M: u64>(row: &[u32; 3], words: [u32; 3]) -> u32 {
    let p =
        [row[0] as u64 * words[0] as u64, row[1] as u64 * words[1] as u64, row[2] as u64 * words[2] as u64];
    let high = (p[0] >> 32) + (p[1] >> 32) + (p[2] >> 32);
    let low = (p[0] & 0xffff_ffff) + (p[1] & 0xffff_ffff) + (p[2] & 0xffff_ffff);
    ((high * ((1 << 32) - M) + low) % M) as u32
}

const fn product<const M: u64>(left: &Matrix, right: &Matrix) -> Matrix {
    let mut result = [[0; 3]; 3];
    let mut cell = 0;
    while cell < 9 {
        let (i, j) = (cell / 3, cell % 3);
        result[i][j] = dot::<M>(&left[i], [right[0][j], right[1][j], right[2][j]]);
        cell += 1;
    }
    result
}

/// Some number of steps, as a matrix for each component.
#[derive(Clone, Copy)]
pub struct Transition(pub [Matrix; 2]);

impl Transition {
    pub const NONE: Self = Self([[[1, 0, 0], [0, 1, 0], [0, 0, 1]]; 2]);
    pub const FORWARD: Self = Self([
        [[0, 1, 0], [0, 0, 1], [(M1 - A13) as u32, A12 as u32, 0]],
        [[0, 1, 0], [0, 0, 1], [(M2 - A23) as u32, 0, A21 as u32]],
    ]);
    /// The inverse of `FORWARD`.
    const BACK: Self = Self([
        [[184_888_585, 0, 1_945_170_933], [1, 0, 0], [0, 1, 0]],
        [[0, 360_363_334, 4_225_571_728], [1, 0, 0], [0, 1, 0]],
    ]);

    pub const fn then(&self, next: &Self) -> Self {
        Self([product::<M1>(&self.0[0], &next.0[0]), product::<M2>(&self.0[1], &next.0[1])])
    }

    pub const fn pow(&self, n: usize) -> Self {
        if n == 0 {
            return Self::NONE;
        }
        let half = self.pow(n / 2);
        let square = half.then(&half);
        if n % 2 == 1 { square.then(self) } else { square }
    }

    #[inline(always)]
    fn apply(&self, State(s): State) -> State {
        let [first, second] = &self.0;
        let (x, y) = ([s[0], s[1], s[2]], [s[3], s[4], s[5]]);
        State([
            dot::<M1>(&first[0], x),
            dot::<M1>(&first[1], x),
            dot::<M1>(&first[2], x),
            dot::<M2>(&second[0], y),
            dot::<M2>(&second[1], y),
            dot::<M2>(&second[2], y),
        ])
    }
}

/// Hexadecimal places in the period, and one for a carry.
const PLACES: usize = 49;

/// `TABLE[i][8 + d]` is d·16^i steps, for d in −8..=8. Signed digits let it serve both directions.
static TABLE: [[Transition; 17]; PLACES] = {
    let mut table = [[Transition::NONE; 17]; PLACES];
    let (mut forward, mut back) = (Transition::FORWARD, Transition::BACK);
    let mut place = 0;
    while place < PLACES {
        let row = &mut table[place];
        let mut digit = 1;
        while digit <= 8 {
            row[8 + digit] = row[7 + digit].then(&forward);
            row[8 - digit] = row[9 - digit].then(&back);
            digit += 1;
        }
        (forward, back) = (row[16].then(&row[16]), row[0].then(&row[0]));
        place += 1;
    }
    table
};

/// The same for every valid state.
pub fn period() -> BigUint {
    (BigUint::from(M1).pow(3) - 1u8) * (BigUint::from(M2).pow(3) - 1u8) / 2u8
}

impl State {
    /// Moves ±n·16^place steps, which must be below 2^192.
    fn jump_digits(&mut self, n: u64, mut place: usize, backward: bool) {
        let (mut state, mut rest) = (*self, u128::from(n));
        while rest != 0 {
            let index = (rest as usize).wrapping_add(8) % 16;
            if index != 8 {
                state = TABLE[place][if backward { 16 - index } else { index }].apply(state);
            }
            (rest, place) = ((rest + 8) >> 4, place + 1);
        }
        *self = state;
    }

    pub fn skip(&mut self, steps: i64) {
        self.jump_digits(steps.unsigned_abs(), 0, steps < 0);
    }

    /// Moves n·2^e steps forward, for e up to 127.
    pub fn skip_pow2(&mut self, n: u64, e: u32) {
        let shifted = u128::from(n) << (e % 4);
        self.jump_digits(shifted as u64, e as usize / 4, false);
        self.jump_digits((shifted >> 64) as u64, e as usize / 4 + 16, false);
    }

    pub fn jump(&mut self, steps: &BigInt) {
        let reduced = (steps.bits() > 192).then(|| steps.magnitude() % period());
        let digits = reduced.as_ref().unwrap_or(steps.magnitude()).iter_u64_digits();
        for (index, digit) in digits.enumerate() {
            self.jump_digits(digit, 16 * index, steps.sign() == Sign::Minus);
        }
    }
}

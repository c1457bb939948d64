//! Places a state on the cycle, modulo about 2^63.
//!
//! Three successive states of a component form a matrix, and each step multiplies its determinant
//! by that of the recurrence. So the determinants follow a Lehmer generator, whose logarithm is
//! cheap. It gives the position modulo M1 − 1 and modulo M2 − 1, which share only the factor 2.

use std::collections::HashMap;

use super::{A13, A23, M1, M2, STREAM_LOG2, SUBSTREAM_LOG2, State};
use crate::generators::DiscreteLog;
use crate::math::Modulus;
use crate::math::affine::Affine;
use crate::math::logarithm::Logarithm;

const SIZE: Modulus = Modulus::new((M1 as u128 - 1) * (M2 as u128 - 1) / 2);

fn determinants(mut state: State) -> [u64; 2] {
    let early = state.words();
    state.skip(2);
    let late = state.words();
    [0, 3].map(|at| {
        let m = Modulus::new(State::modulus(at).into());
        let [a, b, c, d, e] = [early[at], early[at + 1], late[at], late[at + 1], late[at + 2]];
        let minor = |p, q, r, s| m.sub(m.mul(p, q), m.mul(r, s));
        m.dot([(a, minor(c, e, d, d)), (b, minor(c, d, b, e)), (c, minor(b, d, c, c))].into_iter())
    })
}

pub struct NormLog {
    logarithms: [Logarithm; 2],
    /// Most states lie one stream or one substream after another, which spares the logarithms.
    placed: HashMap<State, u64>,
}

impl NormLog {
    pub fn new(origin: State, queries: u64) -> Self {
        let origins = determinants(origin);
        let logarithms = [(0, M1, A13), (1, M2, A23)].map(|(component, m, a)| {
            let map = Affine { a: m - a, c: 0, m: Modulus::new(m.into()) };
            Logarithm::new(map, origins[component], queries).expect("the factors are below 2^32")
        });
        Self { logarithms, placed: HashMap::new() }
    }

    fn by_logarithm(&self, state: State) -> Option<u64> {
        let targets = determinants(state);
        let first = self.logarithms[0].log(targets[0])? as u64;
        let second = self.logarithms[1].log(targets[1])? as u64;
        if first % 2 != second % 2 {
            return None;
        }
        let half = Modulus::new((M2 / 2).into());
        let gap = half.sub(half.reduce(second.into()), half.reduce(first.into()));
        Some(first + (M1 - 1) * half.mul(gap, half.inverse(half.reduce((M1 - 1).into()))?))
    }
}

impl DiscreteLog for NormLog {
    fn size(&self) -> u128 {
        SIZE.get()
    }

    fn place(&mut self, words: &[u64]) -> Option<u128> {
        let state = State::checked(words).ok()?;
        let place = self.placed.get(&state).copied().or_else(|| self.by_logarithm(state))?;
        for e in [STREAM_LOG2, SUBSTREAM_LOG2] {
            let mut next = state;
            next.skip_pow2(1, e);
            self.placed.insert(next, SIZE.add(place, SIZE.reduce(1 << e)));
        }
        Some(place.into())
    }
}

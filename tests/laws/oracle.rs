//! Each family's equations, in big integers and nothing else.

use simrng::{BigUint, Recurrence};

fn word(x: BigUint) -> u64 {
    x.try_into().unwrap()
}

/// Steps the state in place. Returns false for the shift registers, which the vectors cover.
pub fn step(recurrence: &Recurrence, state: &mut [u64]) -> bool {
    match recurrence {
        Recurrence::Lcg { a, c, m } => state[0] = word((BigUint::from(*a) * state[0] + c) % m),
        Recurrence::Mrg { a, m } => {
            let sum: BigUint = a.iter().zip(state.iter().rev()).map(|(&a, &x)| BigUint::from(a) * x).sum();
            state[0] = word(sum % m);
            state.rotate_left(1);
        }
        Recurrence::Mwc { a, m } => {
            let t = BigUint::from(*a) * state[0] + state[1];
            (state[0], state[1]) = (word(&t % m), word(t / m));
        }
        Recurrence::Acorn { k, m } => {
            (1..=*k).for_each(|j| state[j] = word((BigUint::from(state[j]) + state[j - 1]) % m));
        }
        Recurrence::Combined(parts) => {
            let shares = state.chunks_mut(state.len() / parts.len());
            return parts.iter().zip(shares).all(|(part, share)| step(part, share));
        }
        _ => return false,
    }
    true
}

/// The output of a `clcg` that has just reached this state.
pub fn combined_output(recurrence: &Recurrence, state: &[u64]) -> u64 {
    let Recurrence::Combined(parts) = recurrence else { panic!("{recurrence:?}") };
    let Recurrence::Lcg { m, .. } = parts[0] else { panic!("{recurrence:?}") };
    let sum: i128 =
        state.iter().zip([1, -1].into_iter().cycle()).map(|(&x, sign)| sign * i128::from(x)).sum();
    ((sum - 1).rem_euclid(m as i128 - 1) + 1) as u64
}

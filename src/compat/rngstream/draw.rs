//! `RandU01` and `RandInt`.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::records::{NameOf, record};
use super::{Info, pack, unpack};
use crate::compat::report;
use crate::generators::mrg32k3a::NORM;

/// The weight of the second step under increased precision.
const FINE: f64 = 1.0 / (1 << 24) as f64;

/// Off until the library has started, and while the report is recording.
static QUICK: AtomicBool = AtomicBool::new(false);

pub fn choose_path() {
    QUICK.store(!report::recording(), Relaxed);
}

#[inline(always)]
fn step(words: &mut [f64; 6]) -> f64 {
    let mut state = unpack(words);
    let z = state.step();
    *words = pack(state);
    z as i64 as f64 * NORM
}

fn draw(stream: &mut Info) -> f64 {
    let antithetic = stream.Anti != 0;
    let mut basic = || if antithetic { 1.0 - step(&mut stream.Cg) } else { step(&mut stream.Cg) };
    let first = basic();
    if stream.IncPrec == 0 {
        first
    } else if antithetic {
        let u = first + (basic() - 1.0) * FINE;
        if u < 0.0 { u + 1.0 } else { u }
    } else {
        let u = first + basic() * FINE;
        if u < 1.0 { u } else { u - 1.0 }
    }
}

/// `RandU01` in its usual case.
#[inline(always)]
pub fn rand_u01_quickly(stream: &mut Info) -> Option<f64> {
    (QUICK.load(Relaxed) && stream.Anti | stream.IncPrec == 0).then(|| step(&mut stream.Cg))
}

pub fn rand_u01(stream: &mut Info, name_of: NameOf) -> f64 {
    if QUICK.load(Relaxed) {
        return draw(stream);
    }
    crate::compat::start();
    let before = unpack(&stream.Cg);
    let u = draw(stream);
    record(|records| records.drew(stream, before, name_of));
    u
}

/// i + trunc((j − i + 1)·u), held to j: under increased precision u can be 1.
#[inline]
pub fn rand_int(u: f64, i: i64, j: i64) -> i64 {
    let span = j.checked_sub(i).map_or(j as f64 - i as f64, |span| span as f64) + 1.0;
    let value =
        i128::from(i) + if span.abs() < 9e18 { i128::from((span * u) as i64) } else { (span * u) as i128 };
    value.clamp(i.min(j).into(), i.max(j).into()) as i64
}

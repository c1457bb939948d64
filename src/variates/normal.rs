//! The normal quantile, from the rational functions of Wichura's algorithm AS 241 (1988).

use super::log::{Reduced, log};
use crate::simd::{Abreast, Backend, Kernel, Real, Simd};

/// A numerator and a denominator.
type Rational = [[f64; 8]; 2];

/// Where |u − ½| is at most this, the quantile is (u − ½)·CENTRE(0.425² − (u − ½)²).
const HALF_WIDTH: f64 = 0.425;
const CENTRE: Rational = [
    [
        3.3871328727963665,
        133.14166789178438,
        1971.5909503065513,
        13731.69376550946,
        45921.95393154987,
        67265.7709270087,
        33430.57558358813,
        2509.0809287301227,
    ],
    [
        1.0,
        42.31333070160091,
        687.1870074920579,
        5394.196021424751,
        21213.794301586597,
        39307.89580009271,
        28729.085735721943,
        5226.495278852854,
    ],
];
/// With r = √−log p: of r − 1.6, for r up to 5.
const TAIL: Rational = [
    [
        1.4234371107496835,
        4.630337846156546,
        5.769497221460691,
        3.6478483247632045,
        1.2704582524523684,
        0.2417807251774506,
        0.022723844989269184,
        0.0007745450142783414,
    ],
    [
        1.0,
        2.053191626637759,
        1.6763848301838038,
        0.6897673349851,
        0.14810397642748008,
        0.015198666563616457,
        0.0005475938084995345,
        1.0507500716444169e-09,
    ],
];
/// Of r − 5, for p below about 1.4·10^−11.
const FAR_TAIL: Rational = [
    [
        6.657904643501103,
        5.463784911164114,
        1.7848265399172913,
        0.29656057182850487,
        0.026532189526576124,
        0.0012426609473880784,
        2.7115555687434876e-05,
        2.0103343992922881e-07,
    ],
    [
        1.0,
        0.599832206555888,
        0.1369298809227358,
        0.014875361290850615,
        0.0007868691311456133,
        1.8463183175100548e-05,
        1.421511758316446e-07,
        2.0442631033899397e-15,
    ],
];

/// Lowest coefficient first. Estrin's scheme keeps the chain of operations short.
#[inline(always)]
fn polynomial<T: Real>(c: &[f64; 8], x: T, square: T, fourth: T) -> T {
    let high = ((x * c[7] + c[6]) * square + (x * c[5] + c[4])) * fourth;
    high + ((x * c[3] + c[2]) * square + (x * c[1] + c[0]))
}

#[inline(always)]
fn ratio<T: Real>([n, d]: &Rational, x: T) -> T {
    let square = x * x;
    let fourth = square * square;
    polynomial(n, x, square, fourth) / polynomial(d, x, square, fourth)
}

#[inline(always)]
fn in_tail(u: f64) -> bool {
    (u - 0.5).abs() > HALF_WIDTH
}

#[inline(always)]
fn centre<T: Real>(u: T) -> T {
    let q = u + -0.5;
    q * ratio(&CENTRE, (q * q).taken_from(0.180625))
}

/// The chance of the nearer tail.
#[inline(always)]
fn nearer<T: Real>(u: T) -> T {
    u.smaller(u.taken_from(1.0))
}

#[inline(always)]
fn near_tail<T: Real>(depth: T) -> T {
    ratio(&TAIL, depth + -1.6)
}

#[inline]
fn tail(u: f64) -> f64 {
    let depth = (-log(nearer(u))).sqrt();
    if depth <= 5.0 { near_tail(depth) } else { ratio(&FAR_TAIL, depth - 5.0) }.copysign(u - 0.5)
}

/// For u strictly between 0 and 1.
#[inline]
pub fn quantile(u: f64) -> f64 {
    if in_tail(u) { tail(u) } else { centre(u) }
}

/// `quantile`, for each value.
pub fn quantiles(values: &mut [f64]) {
    Backend::chosen().run(Quantiles(values));
}

struct Quantiles<'a>(&'a mut [f64]);

impl Kernel for Quantiles<'_> {
    type Output = ();

    /// Everything goes through the central function, while the 15% that lie in the tails are packed together. Those are
    /// then worked out, and put in their places. So no pass has a branch, and few values pay for a logarithm.
    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let (mut packed, mut places, length) = (Packed([0.0; ROOM]), [0; ROOM], Abreast::<S>::LENGTH);
        let (mut whole, rest) = self.0.split_at_mut(self.0.len() / length * length);
        while !whole.is_empty() {
            let (mut count, mut taken) = (0, 0);
            for chunk in whole.chunks_exact_mut(length).take((1 << u16::BITS) / length) {
                let u = Abreast::load(s, chunk);
                let flags = (u + -0.5).beyond(HALF_WIDTH);
                count += u.compress(flags, taken, &mut packed.0[count..], &mut places[count..]);
                centre(u).store(chunk);
                taken += length;
                if count > ROOM - 2 * length {
                    break;
                }
            }
            packed.0[count..count + length].fill(0.01);
            tails(s, &mut packed.0[..count.next_multiple_of(length)]);
            for (&place, &x) in places[..count].iter().zip(&packed.0) {
                whole[usize::from(place)] = x;
            }
            whole = &mut whole[taken..];
        }
        for u in rest {
            *u = quantile(*u);
        }
    }
}

/// The tails of about 2,000 values. More would crowd a small stack.
const ROOM: usize = 384;

#[repr(align(64))]
struct Packed([f64; ROOM]);

/// `tail`, for whole chunks of values.
#[inline(always)]
fn tails<S: Simd>(s: S, values: &mut [f64]) {
    // Just short of the far tail.
    if values.iter().fold(false, |far, &u| far | (nearer(u) < 1.4e-11)) {
        return values.iter_mut().for_each(|u| *u = tail(*u));
    }
    // Each depth keeps the side that it is on as its sign.
    Abreast::map_in_stages(
        s,
        values,
        #[inline(always)]
        |u| Reduced::new(nearer(u)),
        #[inline(always)]
        |u, reduced| (reduced.log() * -1.0).sqrt().signed_as(u + -0.5),
    );
    for chunk in values.chunks_exact_mut(Abreast::<S>::LENGTH) {
        let signed = Abreast::load(s, chunk);
        near_tail(signed.smaller(signed * -1.0) * -1.0).signed_as(signed).store(chunk);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::hash::SplitMix64;

    /// As usual, then all in the tails, then reaching the far tail.
    #[test]
    fn every_backend_matches_single_values() {
        let mut random = SplitMix64(7);
        for (backend, power) in
            Backend::available().flat_map(|backend| [1, 3, 12].map(|power| (backend, power)))
        {
            let scale = if power == 3 { 0.07 } else { 1.0 };
            let mut u = || scale * (((random.next() >> 44) + 1) as f64 / 1048578.0).powi(power);
            let mut values: Vec<f64> = (0..1501).map(|_| u()).collect();
            let expected: Vec<f64> = values.iter().map(|&u| quantile(u)).collect();
            backend.run(Quantiles(&mut values));
            assert!(values == expected, "{backend:?}");
        }
    }

    #[test]
    fn a_tail_finds_its_place_after_a_long_stretch_without_one() {
        for backend in Backend::available() {
            let mut values = vec![0.5; 70_000];
            values[69_000] = 0.01;
            backend.run(Quantiles(&mut values));
            assert_eq!(
                (values[69_000], values.iter().sum()),
                (quantile(0.01), quantile(0.01)),
                "{backend:?}"
            );
        }
    }
}

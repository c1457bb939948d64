//! Variates against exact values, and integers against a count of every case.

#[path = "support/table.rs"]
mod table;

use simrng::Generator;

/// A generator whose next word is x.
fn about_to_give(x: u64) -> Generator {
    Generator::new(&format!("lcg:a=1,c=1,m=2^64,seed={}", x.wrapping_sub(1))).unwrap()
}

#[test]
fn quantiles_match_mpmath_far_into_the_tails() {
    let rows = table::rows(include_str!("vectors/quantiles.tsv"));
    let mut worst = [0.0f64; 2];
    for row in rows {
        let [x, normal, exponential] = row[..] else { panic!("{row:?}") };
        let generator = about_to_give(x.parse().unwrap());
        let (mut normals, mut exponentials) = ([0.0; 200], [0.0; 200]);
        generator.clone().fill_normal(&mut normals, 0.0, 1.0).unwrap();
        generator.clone().fill_exponential(&mut exponentials, 1.0).unwrap();
        let singles =
            [generator.clone().normal(0.0, 1.0).unwrap(), generator.clone().exponential(1.0).unwrap()];
        assert_eq!([normals[0], exponentials[0]], singles);
        for ((worst, value), exact) in worst.iter_mut().zip(singles).zip([normal, exponential]) {
            let exact: f64 = exact.parse().unwrap();
            assert!(value.is_finite());
            *worst = worst.max((value - exact).abs() / exact.abs().max(f64::MIN_POSITIVE));
        }
    }
    assert!(worst[0] < 1e-15 && worst[1] < 3e-16, "relative errors {worst:?}");
}

/// Accuracy alone would let the last bit drift between releases and platforms. These sums of the
/// bits of a million values each are those of the first release.
#[test]
fn bits_never_change() {
    let mut generator = Generator::default();
    let mut out = vec![0.0; 1_000_000];
    let digest = |out: &[f64]| out.iter().fold(0u64, |sum, x| sum.rotate_left(5).wrapping_add(x.to_bits()));
    generator.fill_normal(&mut out, 1.5, 0.3).unwrap();
    let normal = digest(&out);
    generator.fill_exponential(&mut out, 0.7).unwrap();
    let exponential = digest(&out);
    generator.fill_uniform(&mut out, -0.1, 3.3).unwrap();
    let uniform = digest(&out);
    out.fill_with(|| {
        f64::from_bits(generator.bits64() >> 2) + generator.int(-7, 3_000_000_000).unwrap() as f64
    });
    assert_eq!(
        [normal, exponential, uniform, digest(&out)],
        [326250183134963997, 6070595835554251317, 7595986690178972462, 10136649598937014003]
    );
}

#[test]
fn each_variate_takes_one_uniform_and_antithetic_pairs_mirror() {
    let (mut plain, mut mirrored, mut uniforms) =
        (Generator::default(), Generator::default(), Generator::default());
    mirrored.set_antithetic(true);
    for _ in 0..5000 {
        assert_eq!(plain.uniform(2.0, 6.0).unwrap(), 2.0 + 4.0 * uniforms.u01());
        assert!(mirrored.uniform(2.0, 6.0).unwrap() < 6.0);
        let u = uniforms.u01();
        assert!((plain.exponential(2.0).unwrap() + 2.0 * (-u).ln_1p()).abs() < 1e-14);
        assert!((mirrored.exponential(2.0).unwrap() + 2.0 * u.ln()).abs() < 1e-9);
        assert!((plain.normal(3.0, 2.0).unwrap() + mirrored.normal(3.0, 2.0).unwrap() - 6.0).abs() < 1e-9);
        uniforms.u01();
        let die = plain.int(1, 6).unwrap();
        assert_eq!((die, 7 - die), (1 + (6.0 * uniforms.u01()) as i64, mirrored.int(1, 6).unwrap()));
    }
    assert_eq!(plain.state(), uniforms.state());
}

/// Each generator runs through every tuple of its digits once a period, so every integer of the
/// span must come up equally often.
#[test]
fn integers_are_exactly_unbiased() {
    for (spec, period, spans) in
        [("lehmer:a=3,m=401", 400, 1..=400), ("lcg:a=1,c=1,m=256,seed=255", 256, 1..=256)]
    {
        for span in spans {
            let mut generator = Generator::new(spec).unwrap();
            let mut counts = vec![0; span];
            (0..period / span * span)
                .for_each(|_| counts[(generator.int(-3, span as i64 - 4).unwrap() + 3) as usize] += 1);
            assert_eq!(counts, vec![period / span; span], "{spec}");
        }
    }
}

#[test]
fn wide_spans_combine_digits_without_bias() {
    // Of the 49 pairs of digits modulo 7, each bucket of 4 gives one integer, and the last pair is rejected.
    let mut counts = [0; 12];
    for pair in 1..48 {
        let mut generator =
            Generator::new(&format!("mrg:m=7,a=1/4,state={}/{}", pair / 7, pair % 7)).unwrap();
        generator.advance(-2).unwrap();
        counts[generator.int(0, 11).unwrap() as usize] += 1;
    }
    assert_eq!(counts, [3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4]);

    for spec in ["mrg32k3a", "msvc", "lehmer", "knuth64"] {
        let mut generator = Generator::new(spec).unwrap();
        let draws: Vec<i64> = (0..10_000).map(|_| generator.int(i64::MIN, i64::MAX).unwrap()).collect();
        for bit in 0..64 {
            let ones = draws.iter().filter(|&&draw| draw >> bit & 1 == 1).count();
            assert!((4750..5250).contains(&ones), "{spec}: bit {bit} is set {ones} times");
        }
    }
}

#[test]
fn a_generator_stuck_on_a_rejected_value_still_returns() {
    let mut stuck = Generator::new("lcg:a=5,c=9,m=10,seed=2").unwrap();
    assert!((0..=6).contains(&stuck.int(0, 6).unwrap()));
}

//! Values from other implementations (`vectors/catalogue.tsv`) and from the literature.

#[path = "support/table.rs"]
mod table;

use simrng::{BigInt, BigUint, Generator};

fn new(spec: &str) -> Generator {
    Generator::new(spec).unwrap_or_else(|error| panic!("{spec}: {error}"))
}

fn raws(spec: &str, count: usize) -> Vec<u64> {
    let mut generator = new(spec);
    (0..count).map(|_| generator.raw()).collect()
}

#[test]
fn every_row_by_stepping_jumping_and_filling() {
    let rows: Vec<_> = table::rows(include_str!("vectors/catalogue.tsv")).collect();
    assert!(rows.len() > 150);
    for row in rows {
        let [spec, call, skip, expected, _source] = row[..] else { panic!("{row:?}") };
        let skip: usize = skip.parse().unwrap();
        let (mut stepped, mut jumped, mut filled) = (new(spec), new(spec), new(spec));
        (0..skip).for_each(|_| _ = stepped.raw());
        jumped.advance(skip as i64 + (1 << 40)).unwrap();
        jumped.advance(-(1 << 40)).unwrap();
        filled.fill_raw(&mut vec![0; skip]);
        for mut generator in [stepped, jumped, filled] {
            for value in expected.split(' ') {
                match call {
                    "raw" => assert_eq!(generator.raw(), value.parse::<u64>().unwrap(), "{row:?}"),
                    _ => assert_eq!(generator.u01(), value.parse::<f64>().unwrap(), "{row:?}"),
                }
            }
        }
    }
}

#[test]
fn textbook_sequences() {
    let sequences: [(&str, &[u64]); 16] = [
        ("lcg:a=5,c=1,m=16,seed=0", &[1, 6, 15, 12, 13, 2, 11, 8, 9, 14, 7, 4, 5, 10, 3, 0]),
        ("lehmer:a=5,m=17,seed=7", &[1, 5, 8, 6, 13, 14, 2, 10, 16, 12, 9, 11, 4, 3, 15, 7]),
        ("lcg:a=5,c=0,m=10,seed=6", &[0, 0, 0]),
        ("mwc:a=15,m=16,seed=5", &[12, 8, 3, 5, 14, 6, 7, 15, 7, 7, 0, 7, 9, 13, 11]),
        ("mwc", &[4294967119, 31506, 4289358873]),
        ("gpss", &[2677, 80, 7545, 3910]),
        ("urand", &[1297131554, 17103983, 1426780792]),
        ("nag", &[302875106592253, 458357793578900489, 130117127544889829]),
        ("acorn:k=3,m=2^60,state=1/0/0/0", &[1, 4, 10, 20, 35, 56]),
        ("newlib", &[1481765933, 1085377743, 1270216262]),
        ("macos", &[16807, 282475249, 1622650073]),
        ("bsd", &[1103527590, 377401575, 662824084]),
        ("ansi", &[16838, 5758, 10113]),
        ("msvc", &[41, 18467, 6334]),
        ("borland", &[346, 130, 10982]),
        (
            "clcg:a=40014/40692,m=2147483563/2147483399,state=12345/67890",
            &[2026359911, 1950599823, 315009702],
        ),
    ];
    for (spec, expected) in sequences {
        assert_eq!(raws(spec, expected.len()), expected, "{spec}");
    }
    assert_eq!(raws("lehmer:seed=1", 10000)[9999], 399268537);
    assert_eq!(raws("lehmer:a=16807,seed=1", 10000)[9999], 1043618065);

    let mut lehmer = new("lehmer:seed=109869724");
    let hundredths = [64, 72, 77, 93, 82, 88, 67, 76, 84, 84, 74, 76, 80, 75, 63, 94, 86, 63, 78, 67];
    assert_eq!(hundredths.map(|_| (lehmer.u01() * 100.0).round() as i32), hundredths);

    let mut mwc = new("mwc:a=15,m=16,seed=5");
    let carries = [4, 11, 8, 3, 4, 13, 6, 6, 14, 7, 7, 0, 6, 8, 12];
    assert_eq!(carries.map(|_| (mwc.raw(), mwc.state()[1]).1), carries);
}

#[test]
fn macos_escapes_zero() {
    let escape = 123459876 * 16807 % 2147483647;
    assert_eq!(raws("macos:seed=0", 1), [escape]);
    for spec in ["macos:seed=2^31-1", "macos:seed=2^32-2"] {
        assert_eq!(raws(spec, 2), [0, escape]);
        let mut jumped = new(spec);
        assert!(jumped.advance(-1).is_err());
        jumped.advance(1).unwrap();
        assert_eq!(jumped.raw(), escape);
    }
}

#[test]
fn periods() {
    for (spec, period) in [
        ("lcg:a=5,c=1,m=16", "16"),
        ("lcg:a=5,c=0,m=10,seed=6", "1"),
        ("mwc:a=15,m=16,seed=5", "119"),
        ("mwc", "9223371654602686463"),
        ("gpss", "500"),
        ("randu", "2^29"),
        ("randu:seed=4", "2^27"),
        ("urand", "2^31"),
        ("nag", "2^57"),
        ("knuth64", "2^64"),
        ("java", "2^48"),
        ("ecuyer1988", "2305842648436451838"),
        ("mrg32k3a", "3138500310241109354368945108483880589370355473753018713806"),
        ("mrg:m=2^31-1,a=107374182/0/0/0/104480", "2147483647^5-1"),
        ("mt19937", "2^19937-1"),
    ] {
        let mut generator = new(spec);
        let steps = BigInt::from(generator.period().unwrap().steps);
        assert_eq!(steps, simrng::parse_integer(period).unwrap(), "{spec}");
        generator.advance(64).unwrap();
        let before = generator.state();
        // Halves, since a whole period would be reduced to no jump at all.
        generator.advance_by(&(&steps / 2)).unwrap();
        generator.advance_by(&(&steps - &steps / 2)).unwrap();
        assert_eq!(generator.state(), before, "{spec}");
    }
}

#[test]
fn scales() {
    for (scale, expected) in [("ratio", 5.0 / 17.0), ("mid", 5.5 / 17.0), ("closed", 4.0 / 15.0)] {
        assert_eq!(new(&format!("lehmer:a=5,m=17,seed=1,scale={scale}")).u01(), expected);
    }
    assert_eq!(new("mt19937:scale=mid").u01(), 3499211612.5 / 4294967296.0);
    assert_eq!(new("msvc").u01(), 41.5 / 32768.0);
    assert_eq!(new("msvc:scale=closed").u01(), 41.0 / 32767.0);
    assert_eq!(new("macos").u01(), 16807.5 / 2147483648.0);
    assert_eq!(new("drand48:scale=ratio").u01(), 366850414.0 / 2147483648.0);
    assert_eq!(new("gpss").u01(), 0.2677);
    assert_eq!(new("ecuyer1988").u01(), 2147482884.0 / 2147483563.0);
}

/// Rust reads decimals with correct rounding, so 130 digits of the quotient make an independent answer.
#[test]
fn wide_quotients_are_correctly_rounded() {
    for (family, half) in [("lehmer:", 0u8), ("lcg:c=12345,", 1)] {
        for m in [(1u128 << 52) + 21, (1 << 53) + 5, 1 << 59, (1 << 63) - 25, (1 << 64) - 59, 1 << 64] {
            let mut generator = new(&format!("{family}a=3,m={m},seed=1"));
            for _ in 0..2000 {
                let u = generator.u01();
                let halves = BigUint::from(generator.state()[0]) * 2u8 + half;
                let digits = halves * BigUint::from(10u8).pow(130) / (2 * m);
                assert_eq!(u, format!("{digits}e-130").parse::<f64>().unwrap(), "{family} {m}");
            }
        }
    }
}

#[test]
fn streams_of_rngstreams_and_rngs() {
    let mut generator = Generator::default();
    assert_eq!(generator.layout().unwrap().streams, 18446446923712103913);
    generator.select(2, 0).unwrap();
    assert_eq!(generator.state(), [1015873554, 1310354410, 2249465273, 994084013, 2912484720, 3876682925]);
    generator.select(0, 2).unwrap();
    assert_eq!(generator.u01(), 0.2619834061461847);

    let mut lehmer = new("lehmer");
    assert_eq!(lehmer.layout().unwrap().streams, 256);
    lehmer.select(255, 0).unwrap();
    assert_eq!(lehmer.state(), [1186174369]);
}

#[test]
fn seeds_of_r() {
    let signed = [1806547166, -983674937, 643431772, 1162448557, -959247990, -133913213i32];
    let state = signed.map(|word| u64::from(word as u32));
    assert_eq!(new("mrg32k3a:rseed=123").state(), state);
    assert_eq!(
        new(&format!("mrg32k3a:rstate=10407/{}", signed.map(|word| word.to_string()).join("/"))).state(),
        state
    );
}

/// The published first outputs of SplitMix64 from 1234567, and FNV-1a's published hash of "foobar".
#[test]
fn expanded_seeds_and_names() {
    let splitmix = [6457827717110365317, 3203168211198807973, 9817491932198370423, 4593380528125082431u64];
    assert_eq!(new("acorn:k=3,m=2^64,seed=1234567").state(), splitmix);
    let state = new("mrg32k3a:seed=1234567").state();
    assert_eq!([state[0], state[3]], [splitmix[0] % 4294967087, splitmix[3] % 4294944443]);

    let hashed = new("mrg:m=2^64,a=1/1,seed=0x85944171f73967e8").state()[0];
    let mut named = Generator::default();
    named.select_name("foobar").unwrap();
    assert_eq!(named.stream(), hashed % 18446446923712103913);
}

#[test]
fn distances() {
    let seven = new("lehmer:a=7,seed=1");
    for (target, steps) in
        [(16807, 5), (41214, 113039), (25697, 188509), (63295, 536035), (48271, 1116395447)]
    {
        assert_eq!(seven.distance_to(&[target]), Ok(Some(steps)));
    }
    assert_eq!(new("lehmer:seed=1").distance_to(&[22925]), Ok(Some(8367782)));
    assert_eq!(new("randu").distance_to(&[2]), Ok(None));
    assert_eq!(new("lcg:a=5,c=0,m=10,seed=6").distance_to(&[0]), Ok(Some(1)));
    // RngStreams' AdvanceState(0, LONG_MAX) is just out of reach; a little less is not.
    let mut far = new("mrg32k3a:state=3695015250/3624458467/3051275442/2998137438/671100401/2434944842");
    assert_eq!(Generator::default().distance_to(&far.state()), Ok(None));
    far.advance(-(1 << 50)).unwrap();
    assert_eq!(Generator::default().distance_to(&far.state()), Ok(Some((1 << 63) - 1 - (1 << 50))));
}

//! `multipliers`, against the published counts and the definitions.

use serde_json::json as value;

use crate::{json, words};

#[test]
fn counts_match_the_published_ones() {
    for (m, counts) in [("401", ["38", "160", "10"]), ("2^31-1", ["92679", "534600000", "23093"])] {
        let count = |filters| words(&format!("multipliers {m} {filters} --count"));
        assert_eq!(["--compatible", "--full-period", "--compatible --full-period"].map(count), counts);
    }
    assert_eq!(words("multipliers 401 --full-period --compatible"), "3 6 12 13 15 17 19 21 23 66");
    assert_eq!(json("multipliers 401 -n 2"), value!({"multipliers": ["3", "6"]}));
    assert_eq!(json("multipliers 401 --count"), value!({"count": "160"}));
}

#[test]
fn lists_match_the_definitions() {
    for m in (2..130_u64).chain([2003]).filter(|&m| (2..m).all(|d| m % d != 0)) {
        let order =
            |a: u64| std::iter::successors(Some(a), |x| Some(x * a % m)).position(|x| x == 1).unwrap() + 1;
        let kinds: [(&str, &dyn Fn(u64) -> bool); 2] =
            [("--full-period", &|a| order(a) as u64 == m - 1), ("--compatible", &|a| m % a < m / a)];
        for (filter, keeps) in kinds {
            let expected: Vec<String> = (1..m).filter(|&a| keeps(a)).map(|a| a.to_string()).collect();
            assert_eq!(words(&format!("multipliers {m} {filter}")), expected.join(" "), "{m} {filter}");
            assert_eq!(words(&format!("multipliers {m} {filter} --count")), expected.len().to_string());
        }
    }
}

#[test]
fn rankings_match_pari_and_the_literature() {
    assert_eq!(words("multipliers 401 --best 8"), "92 170 231 309 15 27 71 96");
    // L'Ecuyer's tables of 1999 give this as the best multiplier below the square root of the modulus.
    let report = json("multipliers 2^31-1 --full-period --compatible --best 1");
    assert_eq!(report["multipliers"], value!(["45991"]));
    assert!((report["merits"][0].as_f64().unwrap() - 0.69840).abs() < 1e-5);
}

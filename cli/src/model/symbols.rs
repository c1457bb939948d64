//! The generators inside a binary, which no preloaded library can reach, as its symbols show them.

use std::collections::BTreeSet;
use std::fs::File;
use std::path::Path;

use object::{BinaryFormat, Object, ObjectSymbol, ReadCache, SymbolKind};

struct Family {
    what: &'static str,
    /// A name that ends in `*` is a prefix. Fortran's trailing underscore and C++'s mangling are taken off first.
    symbols: &'static [&'static str],
    cure: &'static str,
    /// Its code is simrng's own in a binary that was linked with simrng's archives.
    is_system: bool,
}

const CLASSIC: &str = "Take its source file out of the build, and link with `pkg-config --libs simrng-classic`. \
     Then check that the output is as before: a copy that was edited, or that works in doubles, is not the same.";
const MAIN: &str = "Take its source file out of the build, and link with `pkg-config --libs simrng`.";

const FAMILIES: [Family; 9] = [
    Family {
        what: "a copy of libc's generator",
        symbols: &[
            "rand",
            "random",
            "drand48",
            "lrand48",
            "mrand48",
            "erand48",
            "rand_r",
            "__random",
            "__drand48_iterate",
        ],
        cure: "Link with `pkg-config --libs simrng-rand`, or without -static; if the function is the model's own, \
               take it out.",
        is_system: true,
    },
    Family {
        what: "a copy of gfortran's generator",
        symbols: &["_gfortran_rand", "_gfortran_irand", "_gfortran_random_r*", "_gfortran_arandom_r*"],
        cure: "Link with `pkg-config --libs simrng-gfortran`, or without -static and -static-libgfortran.",
        is_system: true,
    },
    Family {
        what: "a generator of Numerical Recipes",
        symbols: &["ran0", "ran1", "ran2", "ran3"],
        cure: CLASSIC,
        is_system: false,
    },
    Family {
        what: "the Mersenne Twister of mt19937ar.c",
        symbols: &["genrand_int32", "genrand_real1", "genrand_real2", "genrand_real3", "genrand_res53"],
        cure: CLASSIC,
        is_system: false,
    },
    Family { what: "Law and Kelton's generator", symbols: &["lcgrand"], cure: CLASSIC, is_system: false },
    Family { what: "Park and Geyer's rng.c or rngs.c", symbols: &["PutSeed"], cure: MAIN, is_system: false },
    Family { what: "RngStreams", symbols: &["RngStream_RandU01"], cure: MAIN, is_system: false },
    Family {
        what: "an engine of C++'s <random>",
        symbols: &[
            "_ZNSt23mersenne_twister_engine*",
            "_ZNSt26linear_congruential_engine*",
            "_ZNSt26subtract_with_carry_engine*",
        ],
        cure: "No relink replaces a template: change the engine's type to one of simrng.hpp.",
        is_system: false,
    },
    Family {
        what: "a generator of GSL",
        symbols: &["gsl_rng_alloc"],
        cure: "No relink replaces it: GSL_RNG_TYPE and GSL_RNG_SEED may, or simrng's adapter for GSL.",
        is_system: false,
    },
];

/// `ran1` for Fortran's `ran1_` and `__nr_MOD_ran1`, and for C++'s `_Z4ran1Pl`.
fn source_name(symbol: &str) -> &str {
    let mangled = || {
        let rest = symbol.strip_prefix("_Z")?.trim_start_matches('L');
        let (length, name) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit())?);
        name.get(..length.parse().ok()?)
    };
    let name = mangled().or_else(|| Some(symbol.split_once("_MOD_")?.1)).unwrap_or(symbol);
    name.split(['.', '@']).next().unwrap_or(name).trim_end_matches('_')
}

fn matches(pattern: &str, name: &str) -> bool {
    pattern.strip_suffix('*').map_or(pattern == name, |prefix| name.starts_with(prefix))
}

fn defines<'a>(symbol: &impl ObjectSymbol<'a>) -> bool {
    symbol.is_definition() && symbol.kind() == SymbolKind::Text
}

/// What simrng cannot reach in this file, in sentences. A file that is no program has nothing.
pub fn out_of_reach(path: &Path) -> Vec<String> {
    let Ok(cache) = File::open(path).map(ReadCache::new) else { return Vec::new() };
    let Ok(binary) = object::File::parse(&cache) else { return Vec::new() };
    let symbols = || binary.symbols().chain(binary.dynamic_symbols());

    let is_relinked = symbols().any(|symbol| defines(&symbol) && symbol.name() == Ok("simrng_new"));
    let named = |prefix: &str| -> BTreeSet<&str> {
        symbols().filter_map(|symbol| symbol.name().ok()?.strip_prefix(prefix)).collect()
    };
    // On Windows an import has a stub of its own name, and a drop-in is not weak but has a companion.
    let is_windows = binary.format() == BinaryFormat::Pe;
    let forwarded = if is_windows { &named("__imp_") | &named("simrng_first_") } else { BTreeSet::new() };
    // An archive built without GNU binutils defines these strongly, so no copy can be linked beside it.
    let is_unsealed =
        symbols().any(|symbol| defines(&symbol) && !symbol.is_weak() && symbol.name() == Ok("simrng_new"));
    let is_forwarded = |name: &str| {
        forwarded.contains(name)
            || is_unsealed && ["PutSeed", "RngStream_RandU01"].contains(&source_name(name))
    };
    let file = path.file_name().unwrap_or_default().display();

    let mut found = Vec::new();
    for family in &FAMILIES {
        let is_foreign = |symbol: &object::Symbol<_>| {
            // C++'s templates and glibc's inner functions are never simrng's.
            let is_plain =
                symbol.name().is_ok_and(|name| !name.starts_with("_ZNSt") && !name.starts_with("__"));
            let is_ours = is_relinked && is_plain && (family.is_system || symbol.is_weak())
                || symbol.name().is_ok_and(is_forwarded);
            defines(symbol) && !is_ours || symbol.name().is_ok_and(|name| name.starts_with("gsl_"))
        };
        let names = symbols().filter(is_foreign).filter_map(|symbol| symbol.name().ok()).map(source_name);
        let mut patterns =
            names.filter_map(|name| family.symbols.iter().find(|pattern| matches(pattern, name)));
        if let Some(pattern) = patterns.next() {
            let name = pattern
                .trim_end_matches('*')
                .trim_start_matches("_ZNSt")
                .trim_start_matches(char::is_numeric);
            found.push(format!(
                "{file} has {} built in ({name}), out of simrng's reach. {}",
                family.what, family.cure
            ));
        }
    }
    let is_bare = binary.format() == BinaryFormat::Elf
        && binary.symbols().next().is_none()
        && binary.section_by_name(".interp").is_none();
    if is_bare && binary.dynamic_symbols().all(|symbol| symbol.name().is_ok_and(str::is_empty)) {
        found.push(format!(
            "{file} is linked statically and stripped, so nothing can be preloaded into it or seen in it. \
             Link it without -static, or with simrng's archives."
        ));
    }
    found
}

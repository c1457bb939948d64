//! Generators that the program can call without simrng seeing it.

use std::collections::BTreeSet;
use std::ffi::CString;

use super::segment::{Finding, Library};
use crate::sys::{self, Binding};

/// Functions that no drop-in takes over.
const FOREIGN: [&str; 13] = [
    "random_r",
    "drand48_r",
    "erand48_r",
    "lrand48_r",
    "nrand48_r",
    "mrand48_r",
    "jrand48_r",
    "arc4random",
    "arc4random_uniform",
    "rand_s",
    "gsl_rng_alloc",
    "vslNewStream",
    "sprng",
];
/// Windows has no preload to reach what these start, or what they load and unload again.
const LAUNCHERS: [&str; 12] = [
    "system",
    "_wsystem",
    "_popen",
    "_wpopen",
    "_spawn",
    "_wspawn",
    "_exec",
    "_wexec",
    "CreateProcess",
    "ShellExecute",
    "_gfortran_execute_command_line",
    "FreeLibrary",
];
/// The originals' functions that libsimrng defines itself.
const EXPORTED: [&str; 3] = ["PutSeed", "PlantSeeds", "RngStream_RandU01"];
/// Parts of the names that C++ gives to the engines of `<random>`.
const ENGINES: [&str; 3] =
    ["mersenne_twister_engine", "linear_congruential_engine", "subtract_with_carry_engine"];

/// `ran1` for `ran1`, Fortran's `ran1_`, and C++'s `_Z4ran1Pl` or `_ZN2NR4ran1ERi`.
fn plain_name(symbol: &str) -> &str {
    let Some(mangled) = symbol.strip_prefix("_ZN2NR").or(symbol.strip_prefix("_Z")) else {
        return symbol.strip_suffix('_').unwrap_or(symbol);
    };
    let name = mangled.trim_start_matches(|c: char| c.is_ascii_digit());
    let length = mangled[..mangled.len() - name.len()].parse().ok();
    length.and_then(|length| name.get(..length)).unwrap_or(symbol)
}

fn is_library(path: &str) -> bool {
    let name = path.rsplit('/').next().unwrap_or(path);
    ["libsimrng", "librngstreams", "simrng.dll", "simrng_"].iter().any(|ours| name.starts_with(ours))
}

/// It calls the loader, so no lock may be held.
pub fn findings(libraries: &[&Library]) -> Vec<Finding> {
    let home = |name: &str| libraries.iter().position(|library| library.functions.contains(&name));
    let (mut named, mut foreign, mut carriers) = (Vec::new(), BTreeSet::new(), BTreeSet::new());
    let (mut unsealed, mut launchers) = (BTreeSet::new(), BTreeSet::new());
    let whole = sys::visit_functions(|file, symbol, binding| {
        let Ok(symbol) = std::str::from_utf8(symbol) else { return };
        if symbol == "simrng_drop_in" || (symbol == "simrng_new" && binding != Binding::Imported) {
            carriers.insert(file.to_owned());
            unsealed.extend((binding == Binding::Defined).then(|| file.to_owned()));
        } else if let Some(library) = home(plain_name(symbol)) {
            named.push((library, file.to_owned(), symbol.to_owned(), binding));
        } else if cfg!(windows)
            && binding == Binding::Imported
            && LAUNCHERS.iter().any(|name| symbol.starts_with(name))
        {
            // Unless it is optimised, simrng's own DLL keeps Rust's code for starting programs, which it never calls.
            let is_own = file.to_ascii_lowercase().ends_with("\\simrng.dll");
            launchers.extend((!is_own).then(|| symbol.to_owned()));
        } else {
            let engine =
                || ENGINES.iter().find(|engine| symbol.starts_with("_Z") && symbol.contains(**engine));
            foreign.extend(FOREIGN.iter().find(|name| **name == symbol).or_else(engine).copied());
        }
    });
    named.retain(|(_, file, symbol, binding)| match binding {
        // An archive built without GNU binutils defines these strongly, so no copy can be linked beside it.
        Binding::Defined if unsealed.contains(file) && EXPORTED.contains(&plain_name(symbol)) => false,
        // Otherwise simrng's archives define their names weakly.
        Binding::Weak | Binding::Defined => *binding == Binding::Defined || !carriers.contains(file),
        Binding::Imported => CString::new(symbol.as_str())
            .ok()
            .and_then(|name| sys::file_defining(file, &name))
            .is_some_and(|path| !carriers.contains(&path) && !is_library(&path)),
    });

    let listed = |names: BTreeSet<&str>| Vec::from_iter(names).join(", ");
    let mut texts = Vec::new();
    for (index, library) in libraries.iter().enumerate() {
        let names: BTreeSet<&str> =
            named.iter().filter(|row| row.0 == index).map(|row| plain_name(&row.2)).collect();
        if !names.is_empty() {
            texts.push(format!(
                "the program can call {} without reaching simrng. {}",
                listed(names),
                library.route
            ));
        }
    }
    if !foreign.is_empty() {
        texts.push(format!("the program can call {}, which simrng does not take over.", listed(foreign)));
    }
    if !launchers.is_empty() {
        let names = listed(launchers.iter().map(String::as_str).collect());
        texts.push(format!("the program can call {names}, and so run code that is not linked with simrng."));
    }
    if !whole {
        texts.push("the program's files could not all be searched for other generators.".into());
    }
    texts.into_iter().map(|text| Finding::unjudged("unseen", text)).collect()
}

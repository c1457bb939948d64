//! `examples/gsl`, against GSL's own generators.

use std::path::{Path, PathBuf};

use crate::support::{Run, command, compiler, have, link_flags, pkg_config};
use crate::{driver_source, example_copy, pages, passes};

fn folder(name: &str) -> Option<PathBuf> {
    have("GSL", &["pkg-config", "--exists", "gsl"]).then(|| example_copy("gsl", name))
}

fn build(name: &str, source: &Path) -> Option<PathBuf> {
    let folder = folder(name)?;
    let mut cc = compiler("cc");
    cc.current_dir(&folder).args(["-std=c99", "-pedantic", "-I.", "-o", name]).arg(source);
    cc.args(link_flags()).args(pkg_config(&["--cflags", "--libs", "gsl"])).succeed();
    Some(folder.join(name))
}

#[test]
fn distributions_match_those_on_gsls_own_generators() {
    let Some(program) = build("gsl", &driver_source("gsl.c")) else { return };
    passes(&mut command(program));
}

#[test]
fn a_year_of_claims_can_be_run_alone() {
    let Some(program) = build("claims", Path::new("claims.c")) else { return };
    let (all, last) = (command(&program).succeed().stdout, command(&program).arg("4").succeed().stdout);
    assert!(
        last.starts_with("year 4: ") && all.starts_with("year 0: ") && all.ends_with(&last),
        "{all}{last}"
    );
    assert!(!all.contains(&last.replace("year 4", "year 0")));
}

#[test]
fn the_page() {
    let Some(folder) = folder("gsl-page") else { return };
    pages::follow("gsl", &folder);
}

//! `examples/r`, against R's own generator.

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use crate::support::{Run, command, have, installed, link_flags};
use crate::{driver_source, example_copy, pages, passes, script};

fn present() -> bool {
    have("R", &["R", "CMD", "config", "CC"])
}

static BUILT: LazyLock<Option<PathBuf>> = LazyLock::new(|| {
    present().then(|| {
        let folder = example_copy("r", "r");
        let mut build = command("R");
        build.current_dir(&folder).args(["CMD", "SHLIB", "simrng_r.c"]);
        build.env("PKG_CPPFLAGS", format!("-I{}", installed().join("include").display()));
        build.env("PKG_CFLAGS", "-Wall -Wextra -Werror").env("PKG_LIBS", link_flags().join(" ")).succeed();
        folder
    })
});

fn rscript(name: &str) -> Option<Command> {
    let mut rscript = command("Rscript");
    rscript.current_dir(BUILT.as_ref()?).arg("--vanilla").arg(driver_source(name));
    Some(rscript)
}

#[test]
fn the_whole_api() {
    let Some(mut driver) = rscript("driver.R") else { return };
    script::check(&mut driver, "");
}

#[test]
fn idioms() {
    let Some(mut program) = rscript("idioms.R") else { return };
    passes(&mut program);
}

/// The page runs `same_as_r.R`, which stops unless simrng and R agree.
#[test]
fn the_page_and_the_same_numbers_as_r() {
    if present() {
        pages::follow("r", &example_copy("r", "r-page"));
    }
}

//! Each way of getting the library, by the commands of `docs/installing.md`, from outside the checkout.

mod support;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use support::{Run, command, have, make, root};
use tempfile::TempDir;

/// RngStreams' first value, which the manual's programs print.
const FIRST_UNIFORM: &str = "0.12701112204657714\n";

/// Calls libc's `rand`, and a drop-in through its bare header name.
const LEGACY_PROGRAM: &str = r#"
#include <rngs.h>
#include <stdio.h>
#include <stdlib.h>
int main(void) { printf("%d %.17g\n", rand(), Random()); }
"#;

const CMAKE_HEAD: &str = "cmake_minimum_required(VERSION 3.16)\nproject(model C)\n";

/// The first code block in this language under a heading of the manual.
fn snippet(heading: &str, language: &str) -> String {
    let manual = fs::read_to_string(root().join("docs/installing.md")).unwrap();
    let section = manual.split("\n## ").find(|section| section.lines().next() == Some(heading)).unwrap();
    let (_, rest) = section.split_once(&format!("```{language}\n")).unwrap();
    rest.split_once("```").unwrap().0.into()
}

fn setting(name: &str, path: &Path) -> String {
    format!("{name}={}", path.display())
}

/// Sorted paths below a folder that pass a test of `find`.
fn listing(folder: &Path, test: &[&str]) -> Vec<String> {
    let found = command("find").arg(folder).args(test).args(["-printf", "%P\n"]).succeed().stdout;
    let mut paths: Vec<_> = found.lines().map(String::from).collect();
    paths.sort();
    paths
}

fn files(folder: &Path) -> Vec<String> {
    listing(folder, &["!", "-type", "d"])
}

/// A user's folder, with the manual's `model.c` and a place for a prefix.
struct Project {
    folder: TempDir,
    prefix: PathBuf,
}

impl Project {
    fn new(prefix: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let project = Self { prefix: folder.path().join(prefix), folder };
        project.write("model.c", &snippet("pkg-config", "c"));
        project
    }

    /// The libraries are staged and then moved, so that nothing can rely on the prefix given to make.
    fn with_library(prefix: &str) -> Self {
        let project = Self::new(prefix);
        let (staging, given) = (project.path("staging area"), project.path("given"));
        make(&["install-lib", &setting("DESTDIR", &staging), &setting("PREFIX", &given)]);
        assert!(!given.exists());
        fs::create_dir_all(&project.prefix).unwrap();
        fs::rename(staging.join(given.strip_prefix("/").unwrap()), &project.prefix).unwrap();
        assert_eq!(files(&staging), [""; 0]);
        project
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    fn shell(&self, script: &str) -> Command {
        let mut shell = command("sh");
        shell.args(["-euc", script]).current_dir(&self.folder).env("prefix", &self.prefix);
        shell
    }

    fn follow(&self, heading: &str) -> String {
        self.shell(&snippet(heading, "sh")).succeed().stdout
    }

    fn run(&self, program: &str) -> String {
        command(self.path(program)).succeed().stdout
    }

    fn assert_replaces_rand(&self, program: &str) {
        let printed = command(self.path(program)).env("SIMRNG_RAND", "msvc").succeed().stdout;
        // The first values of Microsoft's rand and of rngs.c.
        assert_eq!(printed, "41 0.05380315429242475\n", "{program}");
    }

    fn cmake(&self, language: &str, lists: &str) -> Command {
        let head = format!("cmake_minimum_required(VERSION 3.16)\nproject(model {language})\n");
        self.write("CMakeLists.txt", &(head + lists));
        self.shell(&snippet("CMake", "sh"))
    }
}

fn have_pkg_config() -> bool {
    have("pkg-config", &["pkg-config", "--version"])
}

fn have_cmake() -> bool {
    have("CMake", &["cmake", "--version"])
}

#[test]
fn pkg_config_links_both_libraries_in_both_ways() {
    if !have_pkg_config() {
        return;
    }
    let project = Project::with_library("moved");
    project.follow("pkg-config");
    assert_eq!(project.run("model"), FIRST_UNIFORM);

    project.write("legacy.c", LEGACY_PROGRAM);
    let script = r#"export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
        cc legacy.c $(pkg-config --cflags --libs simrng-rand) -Wl,-rpath,"$prefix/lib" -o shared
        cc -static legacy.c $(pkg-config --static --cflags --libs simrng-rand) -o static
        pkg-config --modversion simrng"#;
    assert_eq!(project.shell(script).succeed().stdout.trim(), env!("CARGO_PKG_VERSION"));
    project.assert_replaces_rand("shared");
    project.assert_replaces_rand("static");
}

#[test]
fn a_program_linked_with_the_archive_outlives_the_prefix() {
    let project = Project::with_library("moved here");
    project.follow("Static linking");
    fs::remove_dir_all(&project.prefix).unwrap();
    assert_eq!(project.run("model"), FIRST_UNIFORM);
}

#[test]
fn every_cmake_target_links_from_a_moved_prefix() {
    if !have_cmake() {
        return;
    }
    let project = Project::with_library("moved here");
    let more = "find_package(simrng REQUIRED)
        add_executable(model_static model.c)
        target_link_libraries(model_static simrng::simrng_static)
        foreach(target rand rand_static)
          add_executable(${target} legacy.c)
          target_link_libraries(${target} simrng::${target})
        endforeach()";
    project.write("CMakeLists.txt", &(snippet("CMake", "cmake") + more));
    project.write("legacy.c", LEGACY_PROGRAM);
    project.follow("CMake");
    assert_eq!(project.run("build/model"), FIRST_UNIFORM);
    project.assert_replaces_rand("build/rand");

    fs::remove_dir_all(&project.prefix).unwrap();
    assert_eq!(project.run("build/model_static"), FIRST_UNIFORM);
    project.assert_replaces_rand("build/rand_static");
}

#[test]
fn cmake_builds_the_fortran_module_through_a_linked_lib_folder() {
    if !have_cmake() || !have("CMake with Fortran", &["gfortran", "--version"]) {
        return;
    }
    let project = Project::with_library("usr");
    std::os::unix::fs::symlink("usr/lib", project.path("lib")).unwrap();
    let program = "use simrng\ntype(simrng_generator) :: g\ncall g%init('mrg32k3a')\n\
        print '(f19.17)', g%u01()\nend\n";
    project.write("model.f90", program);
    let lists = "find_package(simrng REQUIRED)
        add_executable(model model.f90 ${simrng_FORTRAN_SOURCE})
        target_link_libraries(model simrng::simrng)";
    project.cmake("Fortran", lists).env("prefix", project.folder.path()).succeed();
    assert_eq!(project.run("build/model"), FIRST_UNIFORM);
}

#[test]
fn cmake_links_a_wholly_static_fortran_program_that_ends_cleanly() {
    if !have_cmake() || !have("CMake with Fortran", &["gfortran", "--version"]) {
        return;
    }
    let project = Project::with_library("moved");
    project.write("model.f90", "print *, irand(); end\n");
    let lists = "find_package(simrng REQUIRED)
        add_executable(model model.f90)
        target_link_libraries(model simrng::gfortran_static -static)";
    project.cmake("Fortran", lists).succeed();
    let finished = command(project.path("build/model")).env("SIMRNG_REPORT", "1").succeed();
    assert_eq!(finished.stdout.trim(), "16807");
    assert!(finished.stderr.contains("gfortran's RAND: "), "{}", finished.stderr);
}

#[test]
fn cmake_refuses_a_wrong_version_or_word_size() {
    if !have_cmake() {
        return;
    }
    let project = Project::with_library("moved");
    let accepts = |before: &str, request: &str| {
        let request = request.replace('V', env!("CARGO_PKG_VERSION"));
        let _ = fs::remove_dir_all(project.path("build"));
        let lists = format!("{before}\nfind_package(simrng {request} REQUIRED NO_SYSTEM_ENVIRONMENT_PATH)");
        project.cmake("NONE", &lists).finish().code == Some(0)
    };
    for request in ["", "1", "V EXACT", "1...V", "1...<999"] {
        assert!(accepts("", request), "{request}");
    }
    for request in ["999", "V.1", "0.9 EXACT", "0.1...0.9", "0.1...<V"] {
        assert!(!accepts("", request), "{request}");
    }
    assert!(!accepts("set(CMAKE_SIZEOF_VOID_P 2)", ""));
}

#[test]
fn a_missing_or_old_rust_gets_one_line_from_make_and_cmake() {
    let project = Project::new("unused");
    project.write("old-cargo", "#!/bin/sh\necho 'cargo 1.63.0'\n");
    project.shell("chmod +x old-cargo").succeed();
    project
        .write("CMakeLists.txt", &format!("{CMAKE_HEAD}add_subdirectory(\"{}\" simrng)", root().display()));
    for (cargo, cause) in [("no-cargo", "there is none on PATH"), ("old-cargo", "this is 1.63")] {
        let (cargo, needed) = (project.path(cargo), env!("CARGO_PKG_RUST_VERSION"));
        let line =
            format!("simrng needs Rust {needed} or later, but {cause}: install it from https://rustup.rs");
        for goal in ["lib", "build-cli"] {
            let settings = [setting("CARGO", &cargo), setting("TARGET_DIR", &project.path("target"))];
            let refused = command("make").current_dir(root()).arg(goal).args(settings).finish();
            assert!(refused.code == Some(2) && refused.stderr.lines().count() == 1, "{refused:?}");
            assert!(refused.stderr.contains(&line), "{refused:?}");
        }
        if have_cmake() {
            let mut cmake = command("cmake");
            cmake.current_dir(&project.folder).args(["-S.", "-Bbuild", &setting("-DSIMRNG_CARGO", &cargo)]);
            let refused = cmake.finish();
            assert!(refused.code == Some(1) && refused.stderr.contains(&line), "{refused:?}");
        }
    }
}

/// As on a system whose linker is not GNU's, so the archives are Rust's own.
#[test]
#[ignore = "builds the library from scratch"]
fn cmake_fetches_and_builds_the_same_targets_without_binutils() {
    if !have_cmake() {
        return;
    }
    let project = Project::new("unused");
    let targets = "foreach(name simrng rngstreams rand gfortran classic)
          foreach(target ${name} ${name}_static)
            add_executable(${target}_model legacy.c)
            target_link_libraries(${target}_model simrng::${target})
          endforeach()
        endforeach()
        file(READ ${simrng_FORTRAN_SOURCE} module)";
    project.write(
        "CMakeLists.txt",
        &format!("{CMAKE_HEAD}{}{targets}", snippet("CMake, without installing", "cmake")),
    );
    project.write("legacy.c", LEGACY_PROGRAM);
    // The checkout as it stands takes the place of a clone.
    let script = r#"cmake -S . -B build -DFETCHCONTENT_SOURCE_DIR_SIMRNG="$checkout" && cmake --build build"#;
    let mut cmake = project.shell(script);
    cmake.env("checkout", root()).envs(["LD", "OBJCOPY", "NM"].map(|tool| (tool, "false")));
    cmake.env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0").env("CARGO_PROFILE_RELEASE_LTO", "off");
    cmake.env("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", "1").succeed();
    for program in ["build/rand_model", "build/rand_static_model"] {
        project.assert_replaces_rand(program);
        let report = command(project.path(program)).env("SIMRNG_REPORT", "1").succeed().stderr;
        assert!(report.ends_with("All clear.\n"), "{program}: {report}");
    }
}

#[test]
fn uninstall_removes_its_own_files_and_no_others() {
    let project = Project::with_library("staged/opt/my tools");
    let others = ["include/simrng/mine.h", "lib/libsimrng_mine.so"];
    others.iter().for_each(|name| fs::write(project.prefix.join(name), "").unwrap());
    let staging = setting("DESTDIR", &project.path("staged"));
    // The second time, there is nothing left to remove.
    for _ in 0..2 {
        make(&["uninstall", &staging, "PREFIX=/opt/my tools", "CARGO=false"]);
        assert_eq!(files(&project.prefix), others);
        assert_eq!(listing(&project.prefix, &["-name", "simrng"]), ["include/simrng"]);
    }
}

#[test]
#[ignore = "builds the tool for release"]
fn a_full_install_matches_a_staged_one_and_uninstalls() {
    // Under the lock, so that the manual's commands find nothing left to build.
    make(&["all"]);
    let project = Project::new("my tools");
    let staging = project.path("staging area");
    let follow = |heading| {
        project.shell(&snippet(heading, "sh")).current_dir(root()).env("staging", &staging).succeed();
    };
    follow("From source");
    follow("Staging");
    assert!(project.prefix.join("bin/simrng").exists());
    assert_eq!(files(&project.prefix), files(&staging.join("usr")));
    follow("Uninstalling");
    assert_eq!(files(&project.prefix), [""; 0]);
}

#[test]
#[ignore = "builds the tool for release"]
fn the_tarball_works_wherever_it_is_unpacked() {
    if !have_pkg_config() || !have_cmake() {
        return;
    }
    let project = Project::new("unpacked");
    make(&["dist", &setting("DIST_DIR", project.folder.path())]);
    assert_eq!(project.follow("The binary tarball"), FIRST_UNIFORM);
    assert!(project.prefix.join("share/doc/simrng/LICENSE-MIT").exists());
    let notices = fs::read_to_string(project.prefix.join("share/doc/simrng/THIRD-PARTY")).unwrap();
    assert!(["== num-bigint v", "== plotters v", "Permission is hereby"].iter().all(|s| notices.contains(s)));

    project.write("CMakeLists.txt", &snippet("CMake", "cmake"));
    for (heading, program) in [("pkg-config", "model"), ("CMake", "build/model")] {
        project.follow(heading);
        assert_eq!(project.run(program), FIRST_UNIFORM);
    }
}

/// Runs a Rust program whose manifest ends with these dependencies.
fn cargo_run(project: &Project, dependencies: &str, main: &str) -> support::Finished {
    let package = "[package]\nname = \"model\"\nedition = \"2024\"\n";
    project.write("model/Cargo.toml", &format!("{package}{dependencies}"));
    project.write("model/src/main.rs", main);
    let mut cargo = command(env!("CARGO"));
    cargo.current_dir(project.path("model")).env("CARGO_TARGET_DIR", project.path("target"));
    cargo.arg("run").finish()
}

#[test]
#[ignore = "builds the library from scratch"]
fn the_packaged_crate_is_complete() {
    let project = Project::new("unused");
    let mut package = command(env!("CARGO"));
    package.current_dir(root()).args(["package", "--locked", "--allow-dirty", "-p", "simrng"]);
    package.arg("--target-dir").arg(project.path("target")).succeed();
    project
        .shell("mkdir crate; tar -xzf target/package/simrng-*.crate -C crate --strip-components=1")
        .succeed();

    let dependencies = "[dependencies]\nsimrng = { path = \"../crate\" }";
    let finished = cargo_run(&project, dependencies, &snippet("Rust", "rust"));
    assert_eq!(finished.stdout, FIRST_UNIFORM, "{}", finished.stderr);
}

#[test]
#[ignore = "builds the library from scratch"]
fn a_rust_project_depends_on_a_git_url_with_or_without_the_c_symbols() {
    if !have("depending on git", &["git", "-C", root().to_str().unwrap(), "rev-parse", "HEAD"]) {
        return;
    }
    let project = Project::new("unused");
    let without = snippet("Rust", "toml").replace("REPOSITORY_URL", &format!("file://{}", root().display()));
    let finished = cargo_run(&project, &without, &snippet("Rust", "rust"));
    assert_eq!(finished.stdout, FIRST_UNIFORM, "{}", finished.stderr);

    let calls_c = r#"use simrng as _;
        unsafe extern "C" { safe fn Random() -> f64; }
        fn main() { println!("{}", Random()) }"#;
    let finished = cargo_run(&project, &without, calls_c);
    assert!(finished.stderr.contains("undefined"), "{finished:?}");
    let finished = cargo_run(&project, &without.replace(", default-features = false", ""), calls_c);
    assert_eq!(finished.stdout, "0.05380315429242475\n", "{}", finished.stderr);
}

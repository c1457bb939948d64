//! Running an unedited program with simrng behind it, once or many times, and keeping what it leaves.

mod batch;
mod input;
mod libraries;
mod os;
mod overlaps;
mod program;
mod record;
mod report;
mod store;
mod symbols;
mod workspace;

pub use self::batch::{Batch, Outcome};
pub use self::input::Input;
pub use self::os::{Signals, die_by};
pub use self::overlaps::{Owner, between};
pub use self::program::{ORIGINAL, Program, Setting};
pub use self::record::{Ending, NO_DRAWS, Record};
pub use self::report::{FEW_DRAWS, REPORT_HEADING, Report};
pub use self::store::{Store, Turn, is_store, record_in, stderr_in, stdout_in, written_in};
pub use self::workspace::Workspace;

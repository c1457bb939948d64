//! The report on what a run did with its random numbers: segments of draws in, findings and text out.
//!
//! It knows no drop-in, and recording changes no number.

mod family;
pub mod handles;
mod judge;
mod ledger;
mod output;
mod render;
mod segment;
mod shards;
mod unseen;
mod usage;

pub use self::ledger::{Witness, enrol, ignore, ignores, opened, record, recording, start, tell, ticket};
pub use self::output::{Context, Request};
pub use self::segment::{Cause, Finding, HANDLES, Library, Origin, Place, Seeding, Segment, Stream};
pub use self::shards::{MAX_FOLLOWED, Shards};
pub use self::usage::Usage;

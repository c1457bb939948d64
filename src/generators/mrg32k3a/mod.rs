//! MRG32k3a: two third-order recurrences, combined.
//!
//! L'Ecuyer (1999), "Good parameters and implementations for combined multiple recursive random
//! number generators". The state is six words, and the period is near 2^191. A double has 32 bits.

mod discrete_log;
mod engine;
mod jump;
mod kernel;
mod state;

#[cfg(feature = "capi")]
pub use jump::period;
pub use state::{A12, A13, A21, A23, M1, M2, NORM, STREAM_LOG2, SUBSTREAM_LOG2, State};

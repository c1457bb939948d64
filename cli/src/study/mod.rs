//! From the outputs of many runs of a model to a table of its results.

mod analysis;
mod difference;
mod groups;
mod labels;
mod layout;
mod moments;
mod numbers;
mod output;
mod records;
mod summary;
mod timings;
mod untouched;

pub use self::analysis::{Choices, analyse};
pub use self::difference::MIN_RUNS;
pub use self::groups::Group;
pub use self::output::Reading;
pub use self::summary::{Estimate, Row, Summary};

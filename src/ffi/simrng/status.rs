//! The result codes of `simrng.h`.

/// SIMRNG_OK, or why a call failed. simrng_last_error has the details.
pub type simrng_status = std::ffi::c_int;

pub const SIMRNG_OK: simrng_status = 0;
/// A handle or another pointer is NULL.
pub const SIMRNG_ERROR_NULL: simrng_status = 1;
/// A spec cannot be read, or defines no generator.
pub const SIMRNG_ERROR_SPEC: simrng_status = 2;
/// The generator cannot run from this seed or state.
pub const SIMRNG_ERROR_STATE: simrng_status = 3;
/// A stream or a substream is out of range.
pub const SIMRNG_ERROR_STREAM: simrng_status = 4;
/// Another argument is out of range.
pub const SIMRNG_ERROR_ARGUMENT: simrng_status = 5;
/// This generator cannot do that: jump back without an inverse, for one.
pub const SIMRNG_ERROR_UNSUPPORTED: simrng_status = 6;
/// A saved line is truncated, altered or of a later format.
pub const SIMRNG_ERROR_CHECKPOINT: simrng_status = 7;
/// A bug in simrng.
pub const SIMRNG_ERROR_INTERNAL: simrng_status = 8;

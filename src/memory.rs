//! Rust ends the process when an allocation fails, so what can do without memory asks first.

/// As large as any one block that a generator needs, short of the text of a very long spec.
const PIECE: usize = 128 << 10;

/// musl keeps a freed block for others of its own size, and maps up to a megabyte at a time for each size.
/// Only a block that goes back to the system shows that there is room for the rest.
const MUSL_SLACK: usize = 2 << 20;

/// Whether this many bytes can be had. They are given back untouched, for what comes next.
pub fn has_room(bytes: usize) -> bool {
    if cfg!(target_env = "musl") {
        return block(bytes.saturating_add(MUSL_SLACK)).is_some();
    }
    // A heap that has once been full may have room only in its gaps.
    block(bytes).is_some() || bytes > PIECE && has_pieces(bytes.div_ceil(PIECE))
}

#[cold]
fn has_pieces(count: usize) -> bool {
    let mut held = Vec::new();
    held.try_reserve_exact(count).is_ok()
        && (0..count).all(|_| block(PIECE).map(|piece| held.push(piece)).is_some())
}

fn block(bytes: usize) -> Option<Vec<u8>> {
    let mut block = Vec::new();
    block.try_reserve_exact(bytes).ok()?;
    // The compiler would drop an allocation that nothing uses, and take it to succeed.
    Some(std::hint::black_box(block))
}

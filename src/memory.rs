//! Rust ends the process when an allocation fails, so what can do without memory asks first.

/// As large as any one block that a generator needs, short of the text of a very long spec.
const PIECE: usize = 128 << 10;

/// Whether this many bytes can be had. They are given back untouched, for what comes next.
pub fn has_room(bytes: usize) -> bool {
    #[cfg(all(target_env = "musl", feature = "capi"))]
    if !can_map(bytes) {
        return false;
    }
    // A heap that has once been full may have room only in its gaps.
    block(bytes).is_some() || bytes > PIECE && has_pieces(bytes.div_ceil(PIECE))
}

/// musl keeps a freed block for others of its own size, and maps up to a megabyte at a time for each
/// size, so only the system can say that there is room. Through `malloc` that takes four times as long.
#[cfg(all(target_env = "musl", feature = "capi"))]
#[allow(unsafe_code)]
fn can_map(bytes: usize) -> bool {
    let length = bytes.saturating_add(2 << 20);
    let (access, kind) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
    // SAFETY: the mapping is fresh, and nothing sees it before it is removed.
    unsafe {
        let start = libc::mmap(std::ptr::null_mut(), length, access, kind, -1, 0);
        start != libc::MAP_FAILED && libc::munmap(start, length) == 0
    }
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

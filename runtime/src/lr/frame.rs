//! Keeps a direct-coded parser with large values from overflowing the call stack.

/// Unoptimised direct code may name this many bytes of values; its frame is a few times that.
const MOST_FRAME_BYTES: usize = 128 << 10;

/// Whether direct code is to leave the parse to the tables, whose frame is small. `values` has a
/// count and a size for each type.
pub const fn is_too_large_a_frame(mut values: &[(usize, usize)]) -> bool {
    let mut bytes = 0usize;
    while let [(count, size), rest @ ..] = values {
        (bytes, values) = (bytes.saturating_add(count.saturating_mul(*size)), rest);
    }
    // An optimiser shares the places of values that are not alive together.
    bytes / if cfg!(debug_assertions) { 1 } else { 8 } > MOST_FRAME_BYTES
}

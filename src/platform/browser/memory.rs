//! The memory of the module, which has addresses of 32 bits.

const PAGE: u64 = 1 << 16;

pub fn in_use() -> u64 {
    std::arch::wasm32::memory_size::<0>() as u64 * PAGE
}

pub fn usable() -> u64 {
    1 << 32
}

pub fn addresses_left() -> Option<u64> {
    Some(usable() - in_use())
}

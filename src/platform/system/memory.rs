//! How much memory the process has, and may have. All sizes are in bytes.

use sysinfo::{MemoryRefreshKind, ProcessRefreshKind, ProcessesToUpdate, RefreshKind, System};

pub fn in_use() -> u64 {
    memory_stats::memory_stats().map_or(0, |own| own.physical_mem as u64)
}

/// That of the machine, or of the container or the job that the process runs in.
pub fn usable() -> u64 {
    let mut system = System::new_with_specifics(
        RefreshKind::nothing().with_memory(MemoryRefreshKind::nothing().with_ram()),
    );
    let of_process = sysinfo::get_current_pid().ok().and_then(|id| {
        system.refresh_processes_specifics(
            ProcessesToUpdate::Some(&[id]),
            false,
            ProcessRefreshKind::nothing(),
        );
        system.process(id)?.cgroup_limits()
    });
    let groups =
        [of_process, system.cgroup_limits()].into_iter().flatten().map(|own| own.total_memory);
    groups.chain([system.total_memory()]).filter(|&size| size > 0).min().unwrap_or(u64::MAX)
}

/// The addresses that `ulimit -v` leaves. If there is such a limit, the allocator is told to spare them.
#[cfg(target_os = "linux")]
pub fn addresses_left() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    /// For the program itself.
    const RESERVE: u64 = 48 << 20;
    let limits = [Resource::As, Resource::Data].map(|own| getrlimit(own).current);
    let limit = limits.into_iter().flatten().min()?;
    crate::platform::heap::spare_addresses();
    let taken = memory_stats::memory_stats().map_or(0, |own| own.virtual_mem as u64);
    Some(limit.saturating_sub(taken.max(RESERVE)))
}

/// Other systems enforce no limit on addresses.
#[cfg(not(target_os = "linux"))]
pub fn addresses_left() -> Option<u64> {
    None
}

//! Living within `ulimit -v`, which counts address space that is only reserved.

use std::os::unix::process::CommandExt;
use std::process::Command;
use std::{env, fs, thread};

/// What glibc reserves for the heap of each thread that allocates, at its peak.
const ARENA_BYTES: u64 = 128 << 20;

/// A worker's two stacks, with room for PARI's to grow.
const WORKER_BYTES: u64 = 96 << 20;

const MAX_JOBS: usize = 1024;

/// The soft limit on address space, where Linux reports one.
fn address_space_limit() -> Option<u64> {
    let limits = fs::read_to_string("/proc/self/limits").ok()?;
    limits.lines().find_map(|line| line.strip_prefix("Max address space"))?.split_whitespace().next()?.parse().ok()
}

/// Under a limit, starts the program again with few enough malloc arenas to leave three quarters
/// of it for the work. glibc reads this setting only at start-up.
pub fn restart_with_fewer_arenas() {
    const SETTING: &str = "MALLOC_ARENA_MAX";
    if cfg!(target_env = "gnu")
        && env::var_os(SETTING).is_none()
        && let Some(limit) = address_space_limit()
        && let Ok(program) = env::current_exe()
    {
        let arenas = 1 + limit / (4 * ARENA_BYTES);
        // This returns only on failure, and then we carry on as we are.
        let _ = Command::new(program).args(env::args_os().skip(1)).env(SETTING, arenas.to_string()).exec();
    }
}

/// The number of workers: as many as were asked for, or as there are cores, if they fit.
pub fn affordable_jobs(wanted: Option<usize>) -> usize {
    let wanted = wanted.unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from));
    let fitting = address_space_limit().map_or(u64::MAX, |limit| limit / WORKER_BYTES);
    wanted.min(fitting.clamp(1, MAX_JOBS as u64) as usize)
}

/// Reads a size such as `512M` or `4G`.
pub fn parse_size(text: &str) -> Result<usize, &'static str> {
    let (digits, unit) = text.split_at(text.find(|character: char| !character.is_ascii_digit()).unwrap_or(text.len()));
    let unit = unit.trim().to_ascii_uppercase();
    let power = ["", "K", "M", "G", "T"].iter().position(|&prefix| prefix == unit.trim_end_matches(['I', 'B']));
    let bytes = digits.parse::<usize>().ok().zip(power).and_then(|(count, power)| count.checked_mul(1 << (10 * power)));
    bytes.filter(|&bytes| bytes > 0).ok_or("write a number of bytes, or a size such as 512M or 4G")
}

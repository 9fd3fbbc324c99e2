//! This machine, under the names that GHC gives it. CPP and the conditions in package files agree on them.

use std::env::consts;

pub(crate) fn os() -> &'static str {
    match consts::OS {
        "macos" => "darwin",
        "windows" => "mingw32",
        other => other,
    }
}

pub(crate) fn architecture() -> &'static str {
    match consts::ARCH {
        "x86" => "i386",
        other => other,
    }
}

/// The Haskell type of each C type on 64-bit Linux, by the names that `HsBaseConfig.h` has for them.
pub(crate) const LINUX_C_TYPES: [(&str, &str); 11] = [
    ("Int8", "CHAR SIGNED_CHAR"),
    ("Int16", "SHORT"),
    ("Int32", "INT CLOCKID_T KEY_T PID_T SIG_ATOMIC_T WCHAR_T"),
    (
        "Int64",
        "LONG LONG_LONG BLKCNT_T BLKSIZE_T CLOCK_T INTMAX_T INTPTR_T OFF_T PTRDIFF_T SSIZE_T SUSECONDS_T TIME_T",
    ),
    ("Word8", "BOOL CC_T UNSIGNED_CHAR"),
    ("Word16", "UNSIGNED_SHORT"),
    (
        "Word32",
        "UNSIGNED_INT GID_T ID_T MODE_T SOCKLEN_T SPEED_T TCFLAG_T UID_T USECONDS_T",
    ),
    (
        "Word64",
        "UNSIGNED_LONG UNSIGNED_LONG_LONG DEV_T FSBLKCNT_T FSFILCNT_T INO_T NFDS_T NLINK_T RLIM_T SIZE_T UINTMAX_T UINTPTR_T",
    ),
    ("Float", "FLOAT"),
    ("Double", "DOUBLE"),
    ("CUIntPtr", "TIMER_T"),
];

/// The Haskell type for a type of POSIX, such as `pid_t`, where offside knows the sizes of this system.
pub(crate) fn posix_type(name: &str) -> Option<&'static str> {
    let is_known_system = cfg!(all(target_os = "linux", target_arch = "x86_64"));
    let is_it = |row: &str| row.to_ascii_lowercase() == name;
    let mut rows = LINUX_C_TYPES.iter().filter(|_| is_known_system);
    let row = rows.find(|(_, names)| names.split(' ').any(is_it));
    row.map(|(haskell, _)| *haskell)
}

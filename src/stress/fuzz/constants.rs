//! The 64-bit constants in the running program's code, as a dictionary for limbs.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{Read, Seek, SeekFrom};

/// Empty except on x86-64 Linux, where such a constant stands whole in one instruction.
pub(super) fn of_this_program() -> Vec<u64> {
    let code = cfg!(all(target_arch = "x86_64", target_os = "linux")).then(code).flatten();
    immediates(&code.unwrap_or_default())
}

/// The stretch of the program's file that this very function was loaded from.
fn code() -> Option<Vec<u8>> {
    let here = (code as fn() -> _) as usize as u64;
    let maps = fs::read_to_string("/proc/self/maps").ok()?;
    let (length, offset) = maps.lines().find_map(|line| {
        let fields = Vec::from_iter(line.split([' ', '-']).filter(|field| !field.is_empty()));
        let hex = |field: &str| u64::from_str_radix(field, 16).ok();
        let (start, end) = (hex(fields.first()?)?, hex(fields.get(1)?)?);
        let offset = hex(line.split(' ').nth(2)?)?;
        (start..end).contains(&here).then_some((end - start, offset))
    })?;
    let (mut file, mut code) = (File::open("/proc/self/exe").ok()?, Vec::new());
    file.seek(SeekFrom::Start(offset)).ok()?;
    file.take(length).read_to_end(&mut code).ok()?;
    Some(code)
}

/// The operands of all that looks like `movabs` to a register. A few false ones do no harm.
fn immediates(code: &[u8]) -> Vec<u64> {
    let operands = code.windows(10).filter_map(|bytes| match bytes {
        [0x48 | 0x49, 0xb8..=0xbf, operand @ ..] => {
            Some(u64::from_le_bytes(operand.try_into().ok()?))
        }
        _ => None,
    });
    Vec::from_iter(BTreeSet::from_iter(operands))
}

#[cfg(all(test, target_arch = "x86_64", target_os = "linux"))]
mod tests {
    use std::hint::black_box;

    #[test]
    fn finds_a_constant_that_the_code_compares_with() {
        let is_it = |word: &u64| black_box(*word) == 0x5be0_7d13_c2a9_4e67;
        assert!(super::of_this_program().iter().any(is_it));
    }
}

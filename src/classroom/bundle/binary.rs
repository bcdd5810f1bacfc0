//! Whether a program file will run on Gradescope's and the CI services' machines.

/// The minor version of glibc in Gradescope's default image, Ubuntu 22.04.
const OLDEST_GLIBC: u32 = 35;
const MACHINE_X86_64: usize = 62;
const SEGMENT_INTERPRETER: usize = 3;

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Unfit {
    #[error("it is not a program for Linux on x86-64")]
    OtherSystem,
    #[error("it needs glibc 2.{0}, and Ubuntu 22.04 has 2.{OLDEST_GLIBC}")]
    NewGlibc(u32),
}

pub fn check_binary(program: &[u8]) -> Result<(), Unfit> {
    if !program.starts_with(b"\x7fELF\x02\x01") || field(program, 0x12, 2) != Some(MACHINE_X86_64) {
        return Err(Unfit::OtherSystem);
    }
    let needed = is_dynamic(program).ok_or(Unfit::OtherSystem)?.then(|| newest_glibc(program)).flatten();
    needed.filter(|&version| version > OLDEST_GLIBC).map_or(Ok(()), |version| Err(Unfit::NewGlibc(version)))
}

/// A little-endian number in an ELF file.
fn field(program: &[u8], offset: usize, length: usize) -> Option<usize> {
    let bytes = program.get(offset..offset.checked_add(length)?)?;
    Some(bytes.iter().rev().fold(0, |number, &byte| number << 8 | usize::from(byte)))
}

fn is_dynamic(program: &[u8]) -> Option<bool> {
    let (table, size, count) = (field(program, 0x20, 8)?, field(program, 0x36, 2)?, field(program, 0x38, 2)?);
    let kinds: Option<Vec<usize>> =
        (0..count).map(|index| field(program, table.checked_add(index * size)?, 4)).collect();
    Some(kinds?.contains(&SEGMENT_INTERPRETER))
}

fn newest_glibc(program: &[u8]) -> Option<u32> {
    let version = |name: &[u8]| str::from_utf8(name.strip_prefix(b"GLIBC_2.")?).ok()?.split('.').next()?.parse().ok();
    program.split(|&byte| byte == 0).filter_map(version).max()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn program(machine: u8, segment: u8, names: &[u8]) -> Vec<u8> {
        let mut bytes = vec![0; 128];
        bytes[..6].copy_from_slice(b"\x7fELF\x02\x01");
        (bytes[0x12], bytes[0x20], bytes[0x36], bytes[0x38], bytes[64]) = (machine, 64, 56, 1, segment);
        [&bytes, names].concat()
    }

    #[test]
    fn only_programs_that_run_on_the_default_image_fit() {
        let (old, new) = (b"GLIBC_2.2.5\0GLIBC_2.34\0", b"GLIBC_2.39\0GLIBC_2.4\0");
        assert_eq!(check_binary(&program(62, 3, old)), Ok(()));
        assert_eq!(check_binary(&program(62, 3, new)), Err(Unfit::NewGlibc(39)));
        assert_eq!(check_binary(&program(62, 1, new)), Ok(()));
        assert_eq!(check_binary(&program(183, 1, old)), Err(Unfit::OtherSystem));
        assert_eq!(check_binary(&program(62, 1, old)[..60]), Err(Unfit::OtherSystem));
        assert_eq!(check_binary(b"MZ"), Err(Unfit::OtherSystem));
    }
}

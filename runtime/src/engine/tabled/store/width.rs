//! Numbers in as few bytes as the largest of them needs.

/// The bytes that each number takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Width {
    #[default]
    One = 1,
    Two = 2,
    Four = 4,
}

impl Width {
    /// The least that holds this number.
    #[inline(always)]
    pub(super) fn of(number: u32) -> Self {
        match number {
            ..0x100 => Width::One,
            0x100..0x1_0000 => Width::Two,
            _ => Width::Four,
        }
    }

    #[inline(always)]
    pub(super) fn get(self, bytes: &[u8], index: usize) -> Option<u32> {
        match self {
            Width::One => bytes.get(index).map(|&it| it.into()),
            Width::Two => bytes.as_chunks().0.get(index).map(|&it| u16::from_le_bytes(it).into()),
            Width::Four => bytes.as_chunks().0.get(index).map(|&it| u32::from_le_bytes(it)),
        }
    }

    /// Fills the bytes with numbers that have this width.
    #[inline(always)]
    pub(super) fn write(self, bytes: &mut [u8], numbers: impl Iterator<Item = u32>) {
        fn write<const N: usize>(bytes: &mut [u8], numbers: impl Iterator<Item = u32>) {
            for (cell, number) in bytes.as_chunks_mut::<N>().0.iter_mut().zip(numbers) {
                cell.copy_from_slice(&number.to_le_bytes()[..N]);
            }
        }
        match self {
            Width::One => write::<1>(bytes, numbers),
            Width::Two => write::<2>(bytes, numbers),
            Width::Four => write::<4>(bytes, numbers),
        }
    }
}

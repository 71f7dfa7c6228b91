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

    /// Writes a number if it fits, and tells whether it did.
    #[inline(always)]
    pub(super) fn set(self, bytes: &mut [u8], index: usize, number: u32) -> bool {
        match (self, u8::try_from(number), u16::try_from(number)) {
            (Width::One, Ok(number), _) => bytes[index] = number,
            (Width::Two, _, Ok(number)) => bytes.as_chunks_mut().0[index] = number.to_le_bytes(),
            (Width::Four, ..) => bytes.as_chunks_mut().0[index] = number.to_le_bytes(),
            _ => return false,
        }
        true
    }
}

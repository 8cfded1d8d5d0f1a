//! The lab lexer's one trick: finding the end of a number or a name without a branch for each character.

use std::ops::RangeInclusive;

/// How many bytes at the start of `text` are in `class`, which is ASCII. It is `take_while(..).count()`,
/// but tests eight bytes at once, because the processor cannot guess how long a run will be.
#[inline(always)]
pub fn run_length(text: &str, class: RangeInclusive<u8>) -> usize {
    let each = |byte: u8| u64::from_le_bytes([byte; 8]);
    if let Some(&chunk) = text.as_bytes().first_chunk() {
        let (word, top_bits) = (u64::from_le_bytes(chunk), each(0x80));
        // Adding the right amount carries into a byte's top bit exactly when the byte is big enough.
        let at_least = |bound: u8| (word & !top_bits) + each(0x80 - bound);
        let outside = (word | !at_least(*class.start()) | at_least(class.end() + 1)) & top_bits;
        if outside != 0 {
            return outside.trailing_zeros() as usize / 8;
        }
    }
    text.bytes().take_while(|byte| class.contains(byte)).count()
}

#[cfg(test)]
mod tests {
    #[test]
    fn any_character_ends_or_continues_a_run_at_any_place() {
        for (c, length) in ('\0'..='\u{900}').flat_map(|c| (0..12).map(move |length| (c, length))) {
            let text = format!("{}{c}+7777777", "5".repeat(length));
            assert_eq!(super::run_length(&text, b'0'..=b'9'), length + usize::from(c.is_ascii_digit()));
        }
    }
}

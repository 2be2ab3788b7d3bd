//! One long random expression, evaluated as it is written.

use fastrand::Rng;

use super::Input;
use crate::failure::Result;

const BYTES: usize = 2_000_000;
const DEPTH: usize = 12;

pub fn random() -> Result<Input> {
    let mut writer = Writer { random: Rng::with_seed(2), text: String::new() };
    let value = writer.sum(0);
    Input::write("random expressions", &writer.text, Some(value))
}

struct Writer {
    random: Rng,
    text: String,
}

impl Writer {
    fn sum(&mut self, depth: usize) -> u64 {
        let mut value = self.term(depth);
        while if depth == 0 { self.text.len() < BYTES } else { self.random.bool() } {
            let adds = self.random.bool();
            self.text += if adds { " + " } else { " - " };
            let term = self.term(depth);
            value = if adds { value.wrapping_add(term) } else { value.wrapping_sub(term) };
        }
        value
    }

    fn term(&mut self, depth: usize) -> u64 {
        let mut value = self.factor(depth);
        while self.random.u8(..3) == 0 {
            let multiplies = self.random.bool();
            self.text += if multiplies { "*" } else { "/" };
            let factor = self.factor(depth);
            value =
                if multiplies { value.wrapping_mul(factor) } else { worker::divide(value, factor) };
        }
        value
    }

    fn factor(&mut self, depth: usize) -> u64 {
        if depth < DEPTH && self.random.u8(..4) == 0 {
            self.text.push('(');
            let value = self.sum(depth + 1);
            self.text.push(')');
            return value;
        }
        let digits = self.random.u32(1..=4);
        let value = self.random.u64(..10_u64.pow(digits));
        self.text += &value.to_string();
        value
    }
}

//! The ways in which headings and list items are counted.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Numeral {
    #[default]
    Arabic,
    Letter,
    CapitalLetter,
    Roman,
    CapitalRoman,
}

const ROMAN: [(u32, &str); 7] = [(50, "l"), (40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i")];
/// No sheet counts further in letters or Roman numerals.
const LARGEST_LETTER: u32 = 26;
const LARGEST_ROMAN: u32 = 89;

impl Numeral {
    /// The numeral whose first number is written so, as in HTML's `type="a"`.
    pub fn starting_with(first: char) -> Option<Numeral> {
        match first {
            '1' => Some(Numeral::Arabic),
            'a' => Some(Numeral::Letter),
            'A' => Some(Numeral::CapitalLetter),
            'i' => Some(Numeral::Roman),
            'I' => Some(Numeral::CapitalRoman),
            _ => None,
        }
    }

    /// A number that the numeral cannot write is in digits.
    pub fn write(self, number: u32) -> String {
        match (self, number) {
            (Numeral::Letter, 1..=LARGEST_LETTER) => char::from(b'a' + number as u8 - 1).to_string(),
            (Numeral::Roman, 1..=LARGEST_ROMAN) => {
                let (mut rest, mut text) = (number, String::new());
                for (value, signs) in ROMAN {
                    text += &signs.repeat((rest / value) as usize);
                    rest %= value;
                }
                text
            }
            (Numeral::CapitalLetter, _) => Numeral::Letter.write(number).to_uppercase(),
            (Numeral::CapitalRoman, _) => Numeral::Roman.write(number).to_uppercase(),
            _ => number.to_string(),
        }
    }

    pub fn read(self, text: &str) -> Option<u32> {
        let is_capital = matches!(self, Numeral::CapitalLetter | Numeral::CapitalRoman);
        let is_in_case = text.bytes().all(|sign| sign.is_ascii_alphabetic() && sign.is_ascii_uppercase() == is_capital);
        match (self, text.as_bytes()) {
            (Numeral::Arabic, _) => text.parse().ok().filter(|_| !text.starts_with('+')),
            _ if !is_in_case => None,
            (Numeral::Letter | Numeral::CapitalLetter, &[letter]) => {
                Some(u32::from(letter.to_ascii_lowercase() - b'a') + 1)
            }
            (Numeral::Roman | Numeral::CapitalRoman, signs) if signs.iter().all(|sign| b"ivxIVX".contains(sign)) => {
                (1..=LARGEST_LETTER).find(|&number| self.write(number) == text)
            }
            _ => None,
        }
    }
}

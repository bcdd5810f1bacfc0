//! The words that reading goes by. Structure comes first: a word only tips what the layout leaves open.

mod definition;
mod sheet;
mod versions;

pub use definition::*;
pub use sheet::*;
pub use versions::*;

use std::borrow::Cow;

use super::lexer::{is_ideograph, words};

/// Words in lower case, with spaces between them. One that ends in `*` stands for every word that starts so.
#[derive(Clone, Copy)]
pub struct Words {
    pub list: &'static str,
    /// A bit for how each word begins. Every word of a document is looked up in many lists, and this turns most away.
    beginnings: [u64; 4],
}

/// The bit for a word's first two bytes.
const fn beginning(first: u8, second: u8) -> (usize, u64) {
    let hash = (first as usize * 37 + second as usize) % 256;
    (hash / 64, 1 << (hash % 64))
}

impl Words {
    pub const fn new(list: &'static str) -> Self {
        let (bytes, mut beginnings, mut at) = (list.as_bytes(), [0; 4], 0);
        while at < bytes.len() {
            if at == 0 || bytes[at - 1] == b' ' {
                let second = if at + 1 < bytes.len() { bytes[at + 1] } else { b' ' };
                let (block, bit) = beginning(bytes[at], second);
                beginnings[block] |= bit;
                if second == b'*' {
                    beginnings = [u64::MAX; 4];
                }
            }
            at += 1;
        }
        Words { list, beginnings }
    }

    /// Whether `word` is one of these, in any case.
    pub fn has(self, word: &str) -> bool {
        let may_begin = |bytes: &[u8]| {
            let [first, second] = [0, 1].map(|at| bytes.get(at).map_or(b' ', u8::to_ascii_lowercase));
            let (block, bit) = beginning(first, second);
            self.beginnings[block] & bit != 0
        };
        if word.bytes().take(2).all(|byte| byte.is_ascii()) && !may_begin(word.as_bytes()) {
            return false;
        }
        let word = if word.chars().any(char::is_uppercase) { Cow::Owned(word.to_lowercase()) } else { word.into() };
        if !may_begin(word.as_bytes()) {
            return false;
        }
        let starts = word.chars().next().into_iter().flat_map(|first| self.list.match_indices(first));
        let starts = starts.filter(|&(at, _)| at == 0 || self.list.as_bytes()[at - 1] == b' ');
        starts.filter_map(|(at, _)| self.list[at..].split(' ').next()).any(|own| match own.strip_suffix('*') {
            Some(stem) if !stem.is_empty() => word.starts_with(stem),
            _ => own == word,
        })
    }

    /// For TeX's own names, in which case counts and a `*` is only itself: `\IF` is no `\if`.
    pub fn has_exactly(self, name: &str) -> bool {
        self.list.split(' ').any(|own| own == name)
    }

    pub fn occur_in(self, text: &str) -> bool {
        words(text).any(|word| match word.contains(is_ideograph) {
            true => self.list.split(' ').any(|own| own.starts_with(is_ideograph) && word.contains(own)),
            false => self.has(word),
        })
    }
}

/// The commands of LaTeX and Typst that print another file.
pub const INCLUDING: Words =
    Words::new("input include subfile lstinputlisting verbatiminput VerbatimInput inputminted");

pub const YES: Words = Words::new(
    "yes ja oui sí sì si sim da да так tak ano áno igen kyllä jah jā taip bai evet \
     ναι כן نعم بله はい 是 예 네 có ya ใช่",
);
pub const NO: Words = Words::new(
    "no nein nee nej nei non não nu ne nie nem не нет ні ei nē ez hayır \
     όχι לא لا خیر いいえ 否 아니오 아니요 không tidak ไม่ ไม่ใช่",
);

/// Numbers in words, from one up.
pub const NUMBERS: [&str; 2] = ["one two three four five six seven eight nine ten", "一 二 三 四 五 六 七 八 九 十"];

/// The first letters of other alphabets, which count the parts of a problem as a, b and c do.
const ALPHABETS: [&str; 4] = ["абвгдежзик", "αβγδ", "אבגדהוזחטי", "가나다라마바사"];

pub fn place_in_alphabet(letter: &str) -> Option<u32> {
    let letter: char = letter.parse().ok()?;
    ALPHABETS.iter().find_map(|alphabet| alphabet.chars().position(|own| own == letter)).map(|place| place as u32 + 1)
}

/// The value of `two`, `II` or `二`, where a number is expected.
pub fn spelled_number(word: &str) -> Option<u32> {
    let word = word.to_lowercase();
    let place = NUMBERS.iter().find_map(|list| list.split(' ').position(|own| own == word));
    place.map(|place| place as u32 + 1).or_else(|| super::Numeral::Roman.read(&word))
}

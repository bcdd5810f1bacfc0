//! Characters that word processors, PDFs and other keyboards put in the place of the plain ones.

use unicode_normalization::UnicodeNormalization;

use crate::document::lexer::{arrow, near};
use crate::notation::text::page::{Edit, Page};
use crate::notation::text::terminals::Terminals;

pub fn simplify(page: &mut Page, terminals: &Terminals) {
    let raised_primes = ["^{'}", "^{′}", "^'", "^′"];
    if raised_primes.iter().any(|prime| page.text().contains(prime)) && !terminals.use_char('^') {
        page.rewrite(|before, rest| {
            let prime = raised_primes.iter().find(|prime| rest.starts_with(**prime))?;
            // In `'^'`, the sign is a quoted terminal.
            Edit::new(prime.len(), "'").filter(|_| before.ends_with(|last: char| last.is_alphanumeric() || last == '}'))
        });
    }
    if page.text().contains("q ") && !terminals.use_char('q') {
        page.rewrite(|before, rest| Edit::new(1, "").filter(|_| splits_state(before, rest)));
    }
    if page.text().chars().all(|sign| sign.is_ascii_graphic() || matches!(sign, ' ' | '\n' | '\t' | 'ε' | '→')) {
        return;
    }
    page.rewrite(|before, rest| {
        let character = rest.chars().next().filter(|&c| !c.is_ascii_graphic() && !terminals.use_char(c))?;
        let after = &rest[character.len_utf8()..];
        if arrow::is_quoted_sign(before, rest) && !character.is_whitespace() {
            return None;
        }
        if let Some(accent) = after.chars().next().filter(|accent| ('\u{300}'..='\u{36f}').contains(accent)) {
            let length = character.len_utf8() + accent.len_utf8();
            return Edit::new(length, rest[..length].nfc().collect::<String>());
        }
        // Word's arrow is an `à` in the Wingdings font.
        if character == 'à' && follows_symbol(before) {
            return Edit::new(character.len_utf8(), "→");
        }
        // In its usual fonts, LaTeX prints a `>` in text so.
        if character == '¿' && before.ends_with(['-', '–', '=']) {
            return Edit::new(character.len_utf8(), ">");
        }
        if let Some(twin) = twin(character, before, after, terminals) {
            return Edit::new(character.len_utf8(), twin);
        }
        Edit::new(character.len_utf8(), plain(character)?)
    });
}

/// Whether this is the space in `(q 0, a, Z)`, as a formula has it when it is copied from a page.
fn splits_state(before: &str, rest: &str) -> bool {
    let opens_tuple = before.strip_suffix('q').is_some_and(|before| before.ends_with('(') || before.ends_with("( "));
    let Some(index) = rest.strip_prefix(' ').filter(|_| opens_tuple).map(|rest| near(rest, 4)) else { return false };
    let after = index.trim_start_matches(|digit: char| digit.is_ascii_digit());
    after.len() < index.len() && after.trim_start().starts_with(',')
}

/// Whether a left side ends here: a lone capital, or a lone symbol after a comma.
fn follows_symbol(before: &str) -> bool {
    let mut last = before.chars().rev().take(12).skip_while(|&c| c == ' ' || c == '\'');
    let Some(symbol) = last.find(|c| !c.is_numeric()) else { return false };
    let previous = last.clone().next();
    symbol == ')'
        || symbol.is_ascii_uppercase() && previous.is_none_or(|c| !c.is_alphabetic())
        || last.find(|&c| c != ' ') == Some(',')
}

/// The terminal or variable that a character is taken for: a lone Cyrillic letter, or a sign of multiplication.
fn twin(character: char, before: &str, after: &str, terminals: &Terminals) -> Option<String> {
    let is_cyrillic = |letter: char| ('А'..='я').contains(&letter);
    let twin = match character {
        '×' | '·' | '⋅' if terminals.has("*") => '*',
        '÷' if terminals.has("/") => '/',
        '·' | '⋅' | '∘' if terminals.are_known() && before.ends_with(|last: char| last != '\n') => ' ',
        _ if before.ends_with(is_cyrillic) || after.starts_with(is_cyrillic) => return None,
        _ => "асехАВСЕТХ".chars().zip("acexABCETX".chars()).find(|pair| pair.0 == character)?.1,
    };
    Some(twin.to_string())
}

fn plain(character: char) -> Option<String> {
    let plain = match character {
        ' ' | '\t' | '\n' => return None,
        '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => "\n",
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' => "",
        '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{1a}' => "",
        _ if character.is_whitespace() => " ",
        '∣' | '│' | '｜' | '¦' | '┃' | '❘' | 'ǀ' | '⏐' | '⎮' | '丨' | 'ㅣ' | '￨' => "|",
        '‐'..='―' | '−' | '─' | '﹣' | 'ー' => "-",
        '‘' | '’' | '′' | 'ʹ' | 'ʼ' | '´' | '‚' => "'",
        '″' => "''",
        '‴' => "'''",
        '“' | '”' | '„' | '«' | '»' => "\"",
        '⟨' | '〈' | '\u{2329}' | '‹' => "<",
        '⟩' | '〉' | '\u{232a}' | '›' | '》' => ">",
        '✓' | '✔' | '✅' | '☑' | '∎' => "",
        '、' => ",",
        '。' => ".",
        '∗' => "*",
        '∕' | '⁄' => "/",
        '∶' => ":",
        '≔' => ":=",
        '⩴' => "::=",
        '∷' => "::",
        '∑' => "Σ",
        '∂' | 'ẟ' | '\u{f064}' => "δ",
        '⟂' | '┴' => "⊥",
        '\u{f065}' => "ε",
        '\u{f06c}' => "λ",
        '☐' | '◻' | '▢' | '⬜' | '◽' | '▫' => "□",
        // Full-width forms, and the italic and bold letters of equation editors.
        '\u{ff01}'..='\u{ff5e}' | '\u{1d400}'..='\u{1d7ff}' | 'ℎ' => return Some(character.nfkc().collect()),
        _ => return None,
    };
    Some(plain.to_owned())
}

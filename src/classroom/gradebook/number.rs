//! Numbers as a gradebook writes them in any locale: `1,000.50`, `1.000,50`, `1 000,5`.

const MARKS: [char; 2] = ['.', ','];

fn without_gaps(text: &str) -> Option<String> {
    let text = text.replace(|c: char| c.is_whitespace() || c == '\'' || c == '’', "");
    let is_plain = text.trim_start_matches('-').chars().all(|c| c.is_ascii_digit() || MARKS.contains(&c));
    (is_plain && text.ends_with(|c: char| c.is_ascii_digit())).then_some(text)
}

/// The decimal mark that a number shows. `1,000` shows none, since its comma may be either.
pub fn decimal_mark(text: &str) -> Option<char> {
    let text = without_gaps(text)?;
    let at = text.rfind(MARKS)?;
    let (whole, mark, fraction) = (&text[..at], char::from(text.as_bytes()[at]), &text[at + 1..]);
    let may_group = fraction.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0');
    (!whole.contains(mark) && (whole.contains(MARKS) || !may_group)).then_some(mark)
}

/// `usual` is the decimal mark of the other numbers in the file, if they show one.
pub fn number(text: &str, usual: Option<char>) -> Option<f64> {
    let text = without_gaps(text)?;
    let Some(mark) = decimal_mark(&text).or(usual) else { return text.parse().ok().filter(|_| !text.contains(MARKS)) };
    text.replace(|c: char| MARKS.contains(&c) && c != mark, "").replace(mark, ".").parse().ok()
}

#[cfg(test)]
mod tests {
    use super::number;

    #[test]
    fn a_mark_that_may_be_either_needs_the_other_numbers() {
        for text in ["1,000.50", "1.000,50", "1\u{a0}000,5", "1'000.5", "1000,500"] {
            assert_eq!(number(text, None), Some(1000.5), "{text}");
        }
        assert_eq!([None, Some('.'), Some(',')].map(|usual| number("1,000", usual)), [None, Some(1000.0), Some(1.0)]);
        assert_eq!(["", "EX", "inf", "1e3", "85%"].map(|text| number(text, Some('.'))), [None; 5]);
    }
}

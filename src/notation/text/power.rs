//! Exponents: `a^3`, `a^{10}`, `(ab)²`.

const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const MOST_DIGITS: usize = 4;

/// The length and value of the exponent with which `text` starts. After a bare `^`, at most `bare_digits` count.
pub fn at_start(text: &str, bare_digits: usize) -> Option<(usize, usize)> {
    let digits =
        |text: &str, most: usize| text.bytes().take(most.min(MOST_DIGITS)).take_while(u8::is_ascii_digit).count();
    if let Some(inner) = text.strip_prefix("^{") {
        let (number, rest) = inner.split_at(digits(inner, MOST_DIGITS));
        return Some((number.len() + 3, number.parse().ok().filter(|_| rest.starts_with('}'))?));
    }
    if let Some(inner) = text.strip_prefix('^') {
        let number = &inner[..digits(inner, bare_digits)];
        return Some((number.len() + 1, number.parse().ok()?));
    }
    let value = |character| {
        RAISED_DIGITS.iter().position(|&digit| digit == character).map(|value| (char::len_utf8(character), value))
    };
    text.chars()
        .take(MOST_DIGITS)
        .map_while(value)
        .reduce(|(length, number), (more, digit)| (length + more, 10 * number + digit))
}

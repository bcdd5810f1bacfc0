//! Subscripts in names. `A₁`, `A_1`, `A_{1}` and `A1` are one name.

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
const ON_THE_LINE: &str = "0123456789aehijklmnoprstuvx";

/// `1` for `₁`.
pub fn raised(character: char) -> Option<char> {
    if character.is_ascii() {
        return None;
    }
    SUBSCRIPTS.chars().zip(ON_THE_LINE.chars()).find(|pair| pair.0 == character).map(|pair| pair.1)
}

/// `₁` for `1`.
pub fn lowered(character: char) -> Option<char> {
    SUBSCRIPTS.chars().zip(ON_THE_LINE.chars()).find(|pair| pair.1 == character).map(|pair| pair.0)
}

/// What all spellings of a name have in common.
pub fn name_key(name: &str) -> String {
    if name.len() == 1 || name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return name.to_owned();
    }
    let is_spacing = |character: &char| *character == ' ' && name.starts_with('[');
    let kept = name.chars().filter(|character| !matches!(character, '_' | '{' | '}') && !is_spacing(character));
    let key: String = kept.map(|character| raised(character).unwrap_or(character)).collect();
    if key.is_empty() { name.to_owned() } else { key }
}

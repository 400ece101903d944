//! The names of variables.

const GREEK: [(&str, &str); 24] = [
    ("α", "alpha"),
    ("β", "beta"),
    ("γ", "gamma"),
    ("δ", "delta"),
    ("ε", "epsilon"),
    ("ζ", "zeta"),
    ("η", "eta"),
    ("θ", "theta"),
    ("ι", "iota"),
    ("κ", "kappa"),
    ("λ", "lambda"),
    ("μ", "mu"),
    ("ν", "nu"),
    ("ξ", "xi"),
    ("π", "pi"),
    ("ρ", "rho"),
    ("σ", "sigma"),
    ("τ", "tau"),
    ("υ", "upsilon"),
    ("φ", "phi"),
    ("χ", "chi"),
    ("ψ", "psi"),
    ("ω", "omega"),
    ("ο", "omicron"),
];

/// The letter that a LaTeX command such as `theta` or `varphi` names.
pub(super) fn greek_command(command: &str) -> Option<&'static str> {
    let plain = command.strip_prefix("var").unwrap_or(command);
    GREEK.iter().map(|&(_, spelled)| spelled).find(|&spelled| spelled == plain)
}

/// Whether two spellings name one variable, as `ζ₈`, `zeta8` and `\zeta_8` do.
pub fn same_name(first: &str, second: &str) -> bool {
    let spell_out =
        |name: &str| GREEK.iter().fold(name.replace('_', ""), |name, (letter, spelled)| name.replace(letter, spelled));
    let is_plain = |name: &str| name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    first == second || (!(is_plain(first) && is_plain(second)) && spell_out(first) == spell_out(second))
}

/// Whether it is Magma's `$.1` or `$.2`, which say nothing of the structure whose generators they are.
pub fn is_anonymous(name: &str) -> bool {
    name.starts_with('$')
}

/// The stem and the digits of `x_12` or `x12`.
pub fn split_index(name: &str) -> (&str, &str) {
    let (stem, index) = name.split_at(name.trim_end_matches(|character: char| character.is_ascii_digit()).len());
    (stem.trim_end_matches('_'), index)
}

/// Whether it is one letter, perhaps Greek and spelt out, with or without an index.
pub(super) fn is_letter_name(name: &str) -> bool {
    let stem = split_index(name).0;
    stem.chars().count() == 1 || stem == "$." || greek_command(stem).is_some()
}

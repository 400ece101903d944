//! Text to tokens. The spellings of gp, Sage, Magma, Oscar, LaTeX and Unicode end here.

use super::names::greek_command;
use crate::error::{Error, Result, SyntaxError, abbreviate};
use crate::limits;
use std::borrow::Cow;
use unicode_normalization::UnicodeNormalization;

#[derive(Debug, Clone, PartialEq)]
pub enum Token<'a> {
    /// ASCII digits.
    Number(Cow<'a, str>),
    Name(Cow<'a, str>),
    /// One of `+ - * / ^ = ,` or a bracket.
    Symbol(char),
    /// Oscar's `//`.
    DoubleSlash,
    /// LaTeX's `\frac`.
    Fraction,
    /// √, ∛ or ∜, with its index.
    RootSign(u64),
    /// LaTeX's `\sqrt`.
    LatexRoot,
    End,
}

/// A token and the byte at which it starts.
pub type Located<'a> = (Token<'a>, usize);

pub fn error_at(text: &str, offset: usize, message: impl Into<String>) -> Error {
    Error::Syntax(Box::new(SyntaxError::new(text, offset, message.into())))
}

pub fn limit_at(text: &str, offset: usize, message: impl Into<String>) -> Error {
    Error::Limit(SyntaxError::new(text, offset, message.into()).to_string())
}

/// The byte at which a slice of `text` starts, if it is one.
pub fn offset_in(text: &str, part: &str) -> Option<usize> {
    part.as_ptr().addr().checked_sub(text.as_ptr().addr()).filter(|start| start + part.len() <= text.len())
}

pub fn check_length(text: &str) -> Result<()> {
    if text.len() > limits::TEXT_BYTES {
        return Err(Error::Limit(format!("the text is longer than the limit of {} bytes", limits::TEXT_BYTES)));
    }
    Ok(())
}

/// The tokens from a byte on, and what stands before Magma's `.1` in them.
pub fn tokens(text: &str, position: usize) -> Result<(Vec<Located<'_>>, Option<String>)> {
    check_length(text)?;
    let mut lexer =
        Lexer { text, position, tokens: Vec::with_capacity((text.len() - position).min(256)), owners: [None, None] };
    while let Some(character) = lexer.peek() {
        if lexer.tokens.len() >= limits::TOKENS {
            return Err(limit_at(text, lexer.position, format!("more than the limit of {} tokens", limits::TOKENS)));
        }
        // The commonest characters, in their plain form, need no more than this.
        match text.as_bytes()[lexer.position] {
            b' ' => lexer.position += 1,
            b'+' | b'-' | b'^' | b'(' | b')' => {
                lexer.tokens.push((Token::Symbol(character), lexer.position));
                lexer.position += 1;
            }
            _ => lexer.read(character)?,
        }
    }
    lexer.tokens.push((Token::End, text.len()));
    Ok((lexer.tokens, lexer.owners[0].take()))
}

struct Lexer<'a> {
    text: &'a str,
    position: usize,
    tokens: Vec<Located<'a>>,
    /// What has stood before Magma's `.1` and `.2`.
    owners: [Option<String>; 2],
}

/// The plain form of a character: 𝑥 and ｘ are x, and every dash is a minus sign.
fn plain(character: char) -> char {
    match character {
        _ if character.is_ascii() => character,
        '−' | '–' | '—' | '‐' | '‑' | '‒' => '-',
        '·' | '⋅' | '×' | '∙' | '∗' | '•' => '*',
        '÷' | '⁄' | '∕' => '/',
        'ˆ' => '^',
        '\u{200b}' | '\u{feff}' | '\u{2060}'..='\u{2062}' => ' ',
        _ if superscript(character).is_some() || is_subscript(character) || is_raised_letter(character) => character,
        _ => {
            let mut folded = std::iter::once(character).nfkc();
            // Circled and other decorated digits are not digits of a number.
            let is_decorated = |plain: char| plain.is_ascii_digit() && !matches!(character, '０'..='９' | '𝟎'..='𝟿');
            folded.next().filter(|&plain| folded.next().is_none() && !is_decorated(plain)).unwrap_or(character)
        }
    }
}

fn superscript(character: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺".chars().zip("0123456789-+".chars()).find(|&(raised, _)| raised == character).map(|(_, plain)| plain)
}

fn is_subscript(character: char) -> bool {
    matches!(character, '₀'..='₉')
}

/// Such as the ⁿ of 2ⁿ, which must not be read as a factor.
fn is_raised_letter(character: char) -> bool {
    matches!(character, 'ª' | 'º' | 'ʰ'..='ˤ' | 'ᴬ'..='ᶿ' | '⁰'..='ₜ')
}

#[inline]
fn is_letter(character: char) -> bool {
    character.is_ascii_alphabetic() || character == '_' || (character.is_alphabetic() && !is_raised_letter(character))
}

impl<'a> Lexer<'a> {
    #[inline]
    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    #[inline]
    fn peek(&self) -> Option<char> {
        match self.text.as_bytes().get(self.position)? {
            byte if byte.is_ascii() => Some(char::from(*byte)),
            _ => self.rest().chars().next().map(plain),
        }
    }

    #[inline]
    fn advance(&mut self) {
        // The first byte of a character gives its length.
        self.position += self.text.as_bytes().get(self.position).map_or(0, |byte| byte.leading_ones().max(1) as usize);
    }

    #[inline]
    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.position += if found { prefix.len() } else { 0 };
        found
    }

    /// The plain form of the longest run of accepted characters.
    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> Cow<'a, str> {
        let start = self.position;
        while self.peek().is_some_and(&accept) {
            self.advance();
        }
        let run = &self.text[start..self.position];
        if run.is_ascii() { run.into() } else { run.chars().map(plain).nfkc().collect::<String>().into() }
    }

    fn read(&mut self, character: char) -> Result<()> {
        let start = self.position;
        let token = match character {
            _ if character.is_whitespace() => {
                self.advance();
                return Ok(());
            }
            '0'..='9' | '.' => self.number()?,
            '*' if self.eat("**") => Token::Symbol('^'),
            '/' if self.eat("//") => Token::DoubleSlash,
            '=' if self.eat("==") => Token::Symbol('='),
            '+' | '-' | '*' | '/' | '^' | '=' | ',' | '(' | ')' | '[' | ']' | '{' | '}' => {
                self.advance();
                Token::Symbol(character)
            }
            _ if is_letter(character) => {
                let stem = self.take_while(|next| is_letter(next) || next.is_ascii_digit() || is_subscript(next));
                self.name(stem, start)?
            }
            '$' => {
                self.advance();
                // Otherwise it is LaTeX's delimiter.
                let Some(generator) = self.magma_generator("$", start)? else { return Ok(()) };
                generator
            }
            ';' if self.rest().chars().all(|next| matches!(plain(next), ';' | '$') || next.is_whitespace()) => {
                self.position = self.text.len();
                return Ok(());
            }
            '√' | '∛' | '∜' => {
                if self.text[..start].chars().next_back().and_then(superscript).is_some() {
                    let message = "the raised digit could be an exponent or the root's index: write * or ^(1/n)";
                    return Err(error_at(self.text, start, message));
                }
                self.advance();
                Token::RootSign(u64::from(character) - u64::from('√') + 2)
            }
            '\\' => return self.latex_command(),
            _ => return self.unusual(character),
        };
        self.tokens.push((token, start));
        Ok(())
    }

    fn number(&mut self) -> Result<Token<'a>> {
        let start = self.position;
        let is_digit = |character: char| character.is_ascii_digit();
        let mut digits = self.take_while(is_digit);
        // Magma breaks long numbers with a backslash.
        while self.eat("\\\n") || self.eat("\\\r\n") {
            digits.to_mut().push_str(&self.take_while(is_digit));
        }
        if self.peek() == Some('.') {
            self.advance();
            return Err(error_at(self.text, start, refuse_decimal(&digits, &self.take_while(is_digit))));
        }
        if let [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0', b'0'..=b'9', ..] =
            self.rest().as_bytes()
        {
            let message =
                "this could be a floating-point number or a product with a name: write a power of 10, or use *";
            return Err(error_at(self.text, start, message));
        }
        if digits.len() as u64 > limits::INTEGER_BITS * 3 / 10 {
            return Err(limit_at(
                self.text,
                start,
                format!("a number is past the limit of {} bits", limits::INTEGER_BITS),
            ));
        }
        Ok(Token::Number(digits))
    }

    /// Magma's `$.1` or `K.1`, after the part before the dot. The token forgets that part, so a text may have only one.
    fn magma_generator(&mut self, owner: &str, start: usize) -> Result<Option<Token<'a>>> {
        let [b'.', digit @ (b'1' | b'2'), after @ ..] = self.rest().as_bytes() else { return Ok(None) };
        if after.first().is_some_and(u8::is_ascii_digit) {
            return Ok(None);
        }
        let index = usize::from(digit - b'0');
        let earlier = self.owners[index - 1].get_or_insert_with(|| owner.into());
        if earlier != owner {
            let (earlier, owner) = (abbreviate(earlier), abbreviate(owner));
            let message = format!("{earlier}.{index} and {owner}.{index} may differ: give each a name, such as a or x");
            return Err(error_at(self.text, start, message));
        }
        self.position += 2;
        Ok(Some(Token::Name(["$.1", "$.2"][index - 1].into())))
    }

    /// Completes a name with a LaTeX subscript in braces.
    fn name(&mut self, mut stem: Cow<'a, str>, start: usize) -> Result<Token<'a>> {
        if let Some(generator) = self.magma_generator(&stem, start)? {
            return Ok(generator);
        }
        if stem.ends_with('_')
            && let Some(inside) = self.rest().strip_prefix('{')
            && let length = inside.bytes().take_while(u8::is_ascii_alphanumeric).count()
            && inside[length..].starts_with('}')
        {
            stem.to_mut().push_str(&inside[..length]);
            self.position += length + 2;
        }
        Ok(Token::Name(stem))
    }

    fn latex_command(&mut self) -> Result<()> {
        let start = self.position;
        self.advance();
        let command = self.take_while(|character| character.is_ascii_alphabetic());
        let token = match &*command {
            "" if self.peek().is_some_and(|next| next.is_whitespace() || ",;:!()[]".contains(next)) => {
                self.advance();
                return Ok(());
            }
            "" if matches!(self.peek(), Some('{' | '}')) => return Ok(()),
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "bigg" | "Bigg" | "quad"
            | "qquad" | "displaystyle" | "textstyle" | "mathrm" | "mathit" => return Ok(()),
            "cdot" | "times" | "ast" => Token::Symbol('*'),
            "sqrt" => Token::LatexRoot,
            "cos" | "sin" => Token::Name(command),
            "div" => Token::Symbol('/'),
            "frac" | "dfrac" | "tfrac" => Token::Fraction,
            _ => {
                let refusal = || {
                    error_at(self.text, start, format!("the LaTeX command \\{} is not supported", abbreviate(&command)))
                };
                let mut stem = String::from(greek_command(&command).ok_or_else(refusal)?);
                if self.eat("_") {
                    stem = stem + "_" + &self.take_while(|character| character.is_ascii_digit());
                }
                self.name(stem.into(), start)?
            }
        };
        self.tokens.push((token, start));
        Ok(())
    }

    /// Superscripts and fractions such as ½, which become the tokens that they abbreviate.
    fn unusual(&mut self, character: char) -> Result<()> {
        let start = self.position;
        let mut expansion = Vec::new();
        let folded: String = std::iter::once(character).nfkc().collect();
        if superscript(character).is_some() {
            expansion.push(Token::Symbol('^'));
            let mut digits = String::new();
            while let Some(next) =
                self.peek().and_then(superscript).filter(|next| digits.is_empty() || next.is_ascii_digit())
            {
                if next.is_ascii_digit() {
                    digits.push(next)
                } else {
                    expansion.push(Token::Symbol(next))
                }
                self.advance();
            }
            if digits.is_empty() || digits.len() > 18 || expansion.len() > 2 {
                return Err(error_at(self.text, start, "this superscript is not a usable exponent"));
            }
            expansion.push(Token::Number(digits.into()));
        } else if let Some((top, bottom)) = folded.split_once('⁄').filter(|(_, bottom)| !bottom.is_empty()) {
            self.advance();
            expansion.push(Token::Fraction);
            for part in [top, bottom] {
                expansion.extend([Token::Symbol('{'), Token::Number(part.to_owned().into()), Token::Symbol('}')]);
            }
        } else {
            let hint = match character {
                '~' => ": a gp column refers to an integral basis, so convert it with nfbasistoalg",
                _ => "",
            };
            return Err(error_at(self.text, start, format!("unexpected character {character:?}{hint}")));
        }
        self.tokens.extend(expansion.into_iter().map(|token| (token, start)));
        Ok(())
    }
}

/// Names both readings of a decimal: the exact one, and the simplest fraction that rounds to it.
fn refuse_decimal(whole: &str, fraction: &str) -> String {
    if whole.is_empty() && fraction.is_empty() {
        return "unexpected character '.'".into();
    }
    let Some(scaled) = format!("{whole}{fraction}").parse::<u64>().ok().filter(|_| fraction.len() < 19) else {
        return "a decimal could be exact or rounded: write a fraction".into();
    };
    let (scaled, unit) = (u128::from(scaled), 10_u128.pow(fraction.len() as u32));
    let simplest = (1..unit.min(1000)).find_map(|bottom| {
        let top = (2 * scaled * bottom + unit) / (2 * unit);
        (2 * (top * unit).abs_diff(scaled * bottom) < bottom).then_some((top, bottom))
    });
    let rounded = match simplest {
        Some((top, bottom)) if top * unit != scaled * bottom => format!("a rounded {top}/{bottom}"),
        _ => "a rounded value".into(),
    };
    format!("{whole}.{fraction} could be exactly {scaled}/{unit} or {rounded}: write a fraction")
}

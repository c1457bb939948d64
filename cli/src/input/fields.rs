//! Cutting text into fields. It never holds a whole line, since one line may be the whole file.

use std::io::{BufRead, Bytes};

use anyhow::{Context, Result, ensure};

use super::values::Scale;

/// No number or heading is longer than this many bytes.
const MAX_FIELD: usize = 4096;

/// What commas and blanks mean in one file.
#[derive(Clone, Copy, Debug)]
pub struct Punctuation {
    /// Whether a comma ends a field, and is not a decimal mark or a thousands separator.
    comma_separates: bool,
    /// What ends a column. With none, any separator does, and a run of them counts once.
    delimiter: Option<u8>,
}

impl Punctuation {
    /// Goes by the majority, so that a title or a stray line does not decide.
    pub fn of(sample: &[u8], scale: Scale) -> Self {
        let text = String::from_utf8_lossy(sample);
        let words = text.split(|c: char| c.is_whitespace() || ";|".contains(c));
        let with_commas: Vec<&str> = words.filter(|word| word.contains(',')).collect();
        let within_numbers = with_commas.iter().filter(|word| scale.has_own_commas(word)).count();
        let comma_separates = 2 * within_numbers <= with_commas.len();

        let lines: Vec<&str> =
            text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).collect();
        let marks = b"|\t;,".iter().copied().filter(|&mark| mark != b',' || comma_separates);
        let counted =
            marks.map(|mark| (lines.iter().filter(|line| line.as_bytes().contains(&mark)).count(), mark));
        let delimiter = counted.max().filter(|(count, _)| 2 * count > lines.len()).map(|(_, mark)| mark);
        Self { comma_separates, delimiter }
    }
}

#[derive(Clone, Default)]
pub struct Field {
    /// Both count from 1.
    pub line: u64,
    pub column: u64,
    bytes: Vec<u8>,
}

impl Field {
    /// The text, without the brackets of a list or the call in front of one, as in `array([0.5`.
    pub fn text(&self) -> std::borrow::Cow<'_, str> {
        let start = self.bytes.iter().rposition(|byte| b"[({".contains(byte)).map_or(0, |at| at + 1);
        let end = self.bytes.iter().rposition(|byte| !b"])}".contains(byte)).map_or(0, |at| at + 1);
        String::from_utf8_lossy(&self.bytes[start..end.max(start)])
    }

    /// A spreadsheet's `#N/A` or `#DIV/0!` is a fault to report, and no comment.
    fn opens_comment(&self) -> bool {
        matches!(self.bytes[..], [b'#', ..])
            && !matches!(self.bytes[..], [_, b'N', b'/', b'A'] | [.., b'!' | b'?'])
    }

    /// R starts each line that it prints with the place of its first value: `[17]`.
    fn is_row_label(&self) -> bool {
        let inner = self.bytes.strip_prefix(b"[").and_then(|rest| rest.strip_suffix(b"]"));
        self.column == 1 && inner.is_some_and(|digits| digits.iter().all(u8::is_ascii_digit))
    }
}

pub struct Fields<R> {
    source: Bytes<R>,
    punctuation: Punctuation,
    line: u64,
    column: u64,
    previous: u8,
    in_comment: bool,
    field: Field,
}

impl<R: BufRead> Fields<R> {
    pub fn new(source: R, punctuation: Punctuation) -> Self {
        let field = Field::default();
        Self {
            source: source.bytes(),
            punctuation,
            line: 1,
            column: 1,
            previous: 0,
            in_comment: false,
            field,
        }
    }

    /// The next field that is not empty.
    pub fn next(&mut self) -> Result<Option<&Field>> {
        loop {
            let more = self.cut()?;
            let label = self.punctuation.delimiter.is_none() && self.field.is_row_label();
            if self.field.opens_comment() {
                self.in_comment = self.line == self.field.line;
            } else if !label && !self.field.text().trim().is_empty() {
                return Ok(Some(&self.field));
            }
            if !more {
                return Ok(None);
            }
        }
    }

    /// Reads up to the next separator, and says whether there was one.
    fn cut(&mut self) -> Result<bool> {
        self.field.bytes.clear();
        (self.field.line, self.field.column) = (self.line, self.column);
        let mut quote = None;
        for byte in self.source.by_ref() {
            let byte = byte.context("cannot read the numbers")?;
            let previous = std::mem::replace(&mut self.previous, byte);
            let empty = self.field.bytes.is_empty();
            match byte {
                b'\n' | b'\r' => {
                    self.line += u64::from((previous, byte) != (b'\r', b'\n'));
                    if quote != Some(b'"') {
                        (self.column, self.in_comment) = (1, false);
                        return Ok(true);
                    }
                }
                _ if self.in_comment => continue,
                _ if quote == Some(byte) => quote = None,
                _ if quote.is_some() => self.field.bytes.push(byte),
                b'"' | b'\'' if empty || previous == b'[' || previous == byte => quote = Some(byte),
                b',' if !self.punctuation.comma_separates => self.field.bytes.push(byte),
                // DOS ends a file with Ctrl-Z.
                b',' | b';' | b'|' | b'\t' | b' ' | b'\x0c' | b'\x1a' => {
                    self.column += u64::from(self.punctuation.delimiter.map_or(!empty, |mark| mark == byte));
                    return Ok(true);
                }
                _ => self.field.bytes.push(byte),
            }
            ensure!(
                self.field.bytes.len() <= MAX_FIELD,
                "line {} has a field of over {MAX_FIELD} bytes",
                self.field.line
            );
        }
        Ok(false)
    }
}

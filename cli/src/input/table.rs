//! Which fields are the data: past any headings, and apart from a column of row numbers.

use std::convert::Infallible;
use std::str::FromStr;

use anyhow::{Context, Result, bail, ensure};

use super::fields::{Field, Fields};
use super::values::real;
use crate::terminal::quoted;

/// A column that counts up for this many rows is taken for row numbers.
const COUNTED_ROWS: usize = 20;
/// No title holds more numbers than this.
const TITLE_NUMBERS: usize = 50;
/// What programs write where a number went wrong.
const MISSING: [&str; 7] = ["nan", "inf", "infinity", "na", "n/a", "null", "none"];

/// A column, by its number from 1 or by its heading.
#[derive(Clone)]
pub enum Column {
    Number(u64),
    Heading(String),
}

impl FromStr for Column {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(text.parse().map_or_else(|_| Self::Heading(text.to_owned()), Self::Number))
    }
}

pub struct Table {
    first_line: u64,
    /// Whether there was text before that line.
    headed: bool,
    column: Option<u64>,
    /// The column that only numbers the rows.
    numbering: Option<u64>,
    several_columns: bool,
}

impl Table {
    pub fn of(mut sample: Fields<&[u8]>, wanted: Option<&Column>) -> Result<Self> {
        let mut fields = Vec::new();
        while let Some(field) = sample.next()? {
            fields.push(field.clone());
        }
        ensure!(!fields.is_empty(), "the input holds no numbers");
        let lines: Vec<&[Field]> = fields.chunk_by(|a, b| a.line == b.line).collect();
        let (column, start) = match wanted {
            None => (None, 0),
            Some(Column::Number(number)) => (Some(*number), 0),
            Some(Column::Heading(name)) => {
                let found = lines
                    .iter()
                    .enumerate()
                    .find_map(|(index, line)| Some((Some(headed(line, name)?), index + 1)));
                found.with_context(|| {
                    format!("no column is headed {}; give its number instead", quoted(name))
                })?
            }
        };

        let chosen = |field: &&Field| column.is_none_or(|column| field.column == column);
        let is_text = |field: &&Field| real(&field.text()).is_none();
        let Some(mut first) = (start..lines.len()).find(|&index| is_data(lines[index].iter().filter(chosen)))
        else {
            let body = lines[(lines.len() / 2).max(start).min(lines.len() - 1)];
            match (body.iter().filter(chosen).find(is_text), column) {
                (Some(field), _) => bail!(
                    "line {}: {} is not a number{}",
                    field.line,
                    quoted(&field.text()),
                    if body.len() > 1 { "; choose the column of numbers with --column" } else { "" }
                ),
                (None, column) => {
                    bail!("column {} holds no numbers; columns count from 1", column.unwrap_or(1))
                }
            }
        };
        // pandas heads unnamed columns 0, 1, … and leaves the corner above the row numbers empty.
        let counts_columns = |line: &[Field]| {
            line.iter().all(|field| field.text() == field.column.wrapping_sub(2).to_string())
        };
        first += usize::from(first + 1 < lines.len() && counts_columns(lines[first]));

        let rows = &lines[first..];
        Ok(Self {
            first_line: rows[0][0].line,
            headed: first > 0,
            column,
            numbering: row_numbers(rows).filter(|_| column.is_none()),
            several_columns: rows[0].len() > 1,
        })
    }

    pub fn selects(&self, field: &Field) -> bool {
        field.line >= self.first_line
            && self.numbering != Some(field.column)
            && self.column.is_none_or(|column| field.column == column)
    }

    /// Whether `--column` might mend a bad value.
    pub fn has_choice(&self) -> bool {
        self.several_columns && self.column.is_none()
    }

    /// What is being left out.
    pub fn remark(&self) -> Option<String> {
        let start = self.headed.then(|| format!("the numbers start on line {}", self.first_line));
        let numbering =
            self.numbering.map(|column| format!("column {column} only numbers the rows, and is left out"));
        [start, numbering].into_iter().flatten().reduce(|one, other| format!("{one}; {other}"))
    }
}

/// Tells a row of data from a title or a heading. A damaged row counts as data, so that it is reported.
fn is_data<'a>(fields: impl Iterator<Item = &'a Field>) -> bool {
    let (mut count, mut numbers, mut fractions, mut leads) = (0, 0, 0, false);
    for text in fields.map(Field::text) {
        let number = real(&text);
        leads |= count == 0 && number.is_some();
        let missing = MISSING.contains(&text.to_lowercase().trim_start_matches('-')) || text.starts_with('#');
        let foreign = text.contains(char::is_numeric)
            && !text.contains(|c: char| c.is_alphabetic() || c.is_ascii_digit());
        count += 1;
        numbers += usize::from(number.is_some() || missing || foreign);
        fractions += usize::from(number.is_some_and(|u| u > 0.0 && u < 1.0));
    }
    let damaged = 2 * fractions >= count || leads && fractions > 0;
    count > 0 && (numbers == count || damaged || numbers > TITLE_NUMBERS)
}

/// The column of this line whose words make up `name`.
fn headed(line: &[Field], name: &str) -> Option<u64> {
    let letters = |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let heading = |cell: &[Field]| letters(&cell.iter().map(Field::text).collect::<String>());
    let mut cells = line.chunk_by(|a, b| a.column == b.column);
    cells.find(|cell| heading(cell) == letters(name)).map(|cell| cell[0].column)
}

/// The column that counts up, if there are others beside it.
fn row_numbers(rows: &[&[Field]]) -> Option<u64> {
    let rows = &rows[..rows.len().min(COUNTED_ROWS)];
    let counts_up = |&column: &u64| {
        let number = |row: &&[Field]| real(&row.iter().find(|field| field.column == column)?.text());
        let numbers: Option<Vec<f64>> = rows.iter().map(number).collect();
        numbers.is_some_and(|numbers| numbers.windows(2).all(|pair| pair[1] == pair[0] + 1.0))
    };
    let is_table = rows.len() > 2 && rows.iter().any(|row| row.len() > 1);
    rows[0].iter().map(|field| field.column).find(counts_up).filter(|_| is_table)
}

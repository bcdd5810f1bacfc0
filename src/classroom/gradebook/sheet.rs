//! A table of separated values in which single cells can be changed, and every other byte stays.
//!
//! The `csv` crate would write the cells anew, with its own quotes and line ends.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use crate::classroom::identity::IdKind;

/// What a spreadsheet saves "CSV" in, by the system's language.
pub const CODE_PAGES: [&encoding_rs::Encoding; 14] = [
    encoding_rs::WINDOWS_1252,
    encoding_rs::WINDOWS_1250,
    encoding_rs::WINDOWS_1251,
    encoding_rs::WINDOWS_1253,
    encoding_rs::WINDOWS_1254,
    encoding_rs::WINDOWS_1255,
    encoding_rs::WINDOWS_1256,
    encoding_rs::WINDOWS_1257,
    encoding_rs::WINDOWS_874,
    encoding_rs::MACINTOSH,
    encoding_rs::SHIFT_JIS,
    encoding_rs::GB18030,
    encoding_rs::BIG5,
    encoding_rs::EUC_KR,
];
const DELIMITERS: [u8; 4] = [b',', b'\t', b';', b'|'];
/// The header may have a title or a `sep=;` line above it.
const MAX_LINES_ABOVE_HEADER: usize = 20;

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    /// UTF-8, or any code page that agrees with ASCII.
    Bytes,
    Utf16 {
        is_big_endian: bool,
    },
}

pub struct Sheet {
    /// UTF-16 is held as UTF-8.
    bytes: Vec<u8>,
    encoding: Encoding,
    /// For cells that are not in UTF-8.
    code_page: &'static encoding_rs::Encoding,
    delimiter: u8,
    /// From the header on. Each cell takes in its quotes.
    rows: Vec<Vec<Range<usize>>>,
}

impl Sheet {
    /// Finds the first row, under any delimiter, in which `recognise` sees a header.
    pub fn parse<T>(
        file: &[u8],
        code_page: &'static encoding_rs::Encoding,
        recognise: impl Fn(&Sheet) -> Option<T>,
    ) -> Result<Option<(Sheet, T)>, String> {
        let (bytes, encoding) = decode(file)?;
        let mut sheet = Sheet { bytes, encoding, code_page, delimiter: b',', rows: Vec::new() };
        let mut start = if sheet.bytes.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
        for _ in 0..MAX_LINES_ABOVE_HEADER {
            for delimiter in DELIMITERS {
                let (rows, unclosed) = scan(&sheet.bytes, start, delimiter);
                (sheet.rows, sheet.delimiter) = (rows, delimiter);
                let Some(found) = Some(&sheet).filter(|sheet| sheet.width() > 1).and_then(&recognise) else { continue };
                if let Some(quote) = unclosed {
                    let line = sheet.bytes[..quote].iter().filter(|&&byte| byte == b'\n').count() + 1;
                    return Err(format!("the quote on line {line} is never closed. Export the gradebook again."));
                }
                return Ok(Some((sheet, found)));
            }
            let Some(length) = sheet.bytes[start..].iter().position(|byte| b"\r\n".contains(byte)) else { break };
            start += length + sheet.bytes[start + length..].iter().take_while(|byte| b"\r\n".contains(byte)).count();
        }
        Ok(None)
    }

    pub fn width(&self) -> usize {
        self.rows.first().map_or(0, Vec::len)
    }

    /// The rows below the header, which is row 0.
    pub fn body(&self) -> Range<usize> {
        1..self.rows.len()
    }

    /// The column with this header, whatever its case, spaces and punctuation.
    pub fn column(&self, header: &str) -> Option<usize> {
        let letters = |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        (0..self.width()).find(|&column| letters(&self.cell(0, column)) == letters(header))
    }

    pub fn columns(&self, headers: &[&str]) -> Vec<usize> {
        headers.iter().filter_map(|header| self.column(header)).collect()
    }

    pub fn id_columns(&self, headers: &[(&str, IdKind)]) -> Vec<(usize, IdKind)> {
        headers.iter().filter_map(|&(header, kind)| Some((self.column(header)?, kind))).collect()
    }

    /// A column's cells below the header, in the rows that are not blank.
    pub fn values(&self, column: usize) -> impl Iterator<Item = String> {
        let has_text = |&row: &usize| (0..self.rows[row].len()).any(|column| !self.cell(row, column).is_empty());
        self.body().filter(has_text).map(move |row| self.cell(row, column))
    }

    /// A cell's text, trimmed. Past the end of a row it is empty.
    pub fn cell(&self, row: usize, column: usize) -> String {
        let bytes = self.bytes_of(row, column);
        unquoted(&str::from_utf8(bytes).map_or_else(|_| self.code_page.decode(bytes).0, Cow::Borrowed))
    }

    /// All that a cell may say. The file does not name its code page, and a few names are too little to guess it from.
    pub fn readings(&self, row: usize, column: usize) -> Vec<String> {
        self.joined_readings(row, &[column])
    }

    /// The same for several cells, with spaces between them.
    pub fn joined_readings(&self, row: usize, columns: &[usize]) -> Vec<String> {
        let cells: Vec<&[u8]> = columns.iter().map(|&column| self.bytes_of(row, column)).collect();
        let is_unicode = cells.iter().all(|bytes| str::from_utf8(bytes).is_ok());
        let read = |encoding: &&'static encoding_rs::Encoding| {
            let texts = cells.iter().map(|bytes| unquoted(&encoding.decode_without_bom_handling(bytes).0));
            texts.collect::<Vec<_>>().join(" ").trim().to_owned()
        };
        if is_unicode { vec![read(&encoding_rs::UTF_8)] } else { CODE_PAGES.iter().map(read).collect() }
    }

    fn bytes_of(&self, row: usize, column: usize) -> &[u8] {
        &self.bytes[self.rows.get(row).and_then(|cells| cells.get(column)).cloned().unwrap_or_default()]
    }

    /// The file with new numbers, by row, in one column.
    pub fn with_column(&self, column: usize, values: &BTreeMap<usize, String>) -> Vec<u8> {
        let mut out = Vec::with_capacity(self.bytes.len() + 8 * values.len());
        let mut copied = 0;
        for (&row, value) in values {
            let cells = &self.rows[row];
            let row_end = cells.last().map_or(copied, |last| last.end);
            let cell = cells.get(column).cloned().unwrap_or(row_end..row_end);
            out.extend_from_slice(&self.bytes[copied..cell.start]);
            out.extend(std::iter::repeat_n(self.delimiter, (column + 1).saturating_sub(cells.len())));
            let is_quoted = self.bytes[cell.clone()].contains(&b'"') || value.as_bytes().contains(&self.delimiter);
            out.extend_from_slice(if is_quoted { format!("\"{value}\"") } else { value.clone() }.as_bytes());
            copied = cell.end;
        }
        out.extend_from_slice(&self.bytes[copied..]);
        let Encoding::Utf16 { is_big_endian } = self.encoding else { return out };
        let text = String::from_utf8_lossy(&out);
        text.encode_utf16().flat_map(if is_big_endian { u16::to_be_bytes } else { u16::to_le_bytes }).collect()
    }
}

fn unquoted(cell: &str) -> String {
    let quoted = cell.trim().strip_prefix('"').and_then(|text| text.strip_suffix('"'));
    quoted.map_or_else(|| cell.trim().to_owned(), |text| text.replace("\"\"", "\"").trim().to_owned())
}

fn decode(file: &[u8]) -> Result<(Vec<u8>, Encoding), String> {
    let remedy = "Save it as CSV in UTF-8, or export it again as CSV.";
    let is_big_endian = match file {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err(format!("this is a workbook, not a text file. {remedy}"));
        }
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            return Err(format!("this file is in UTF-32. {remedy}"));
        }
        [0xfe, 0xff, ..] | [0, _, ..] => true,
        [0xff, 0xfe, ..] | [_, 0, ..] => false,
        _ => return Ok((file.to_vec(), Encoding::Bytes)),
    };
    let encoding = if is_big_endian { encoding_rs::UTF_16BE } else { encoding_rs::UTF_16LE };
    let text = encoding.decode_without_bom_handling_and_without_replacement(file);
    let text = text.ok_or_else(|| format!("this file starts as UTF-16 but is damaged. {remedy}"))?;
    Ok((text.into_owned().into_bytes(), Encoding::Utf16 { is_big_endian }))
}

/// The cells of each row, and the place of a quote that is never closed.
fn scan(bytes: &[u8], start: usize, delimiter: u8) -> (Vec<Vec<Range<usize>>>, Option<usize>) {
    let (mut rows, mut cells) = (Vec::new(), Vec::new());
    let mut cell_start = start;
    let (mut is_quoted_cell, mut is_in_quotes, mut is_blank) = (false, false, true);
    for (at, &byte) in bytes.iter().enumerate().skip(start) {
        if byte == b'"' && (is_blank || is_quoted_cell) {
            (is_quoted_cell, is_in_quotes) = (true, !is_in_quotes);
        } else if !is_in_quotes && (byte == delimiter || byte == b'\r' || byte == b'\n') {
            if byte == delimiter || at > cell_start || !cells.is_empty() {
                cells.push(cell_start..at);
            }
            if byte != delimiter && !cells.is_empty() {
                rows.push(std::mem::take(&mut cells));
            }
            (cell_start, is_quoted_cell, is_blank) = (at + 1, false, true);
            continue;
        }
        is_blank &= byte == b' ';
    }
    if cell_start < bytes.len() || !cells.is_empty() {
        cells.push(cell_start..bytes.len());
        rows.push(cells);
    }
    (rows, is_in_quotes.then_some(cell_start))
}
